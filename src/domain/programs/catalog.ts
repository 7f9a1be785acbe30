import { BadInput } from '../bad-input.js';
import type { Program } from './program.js';
// `npm run build` writes it.
import { DEFINED } from './programs.generated.js';

/** Each `defineProgram` that a file under this folder exports: by folder, then by name. */
export const PROGRAMS: readonly Program[] = DEFINED;

/** By its plain name or its Classic one, in any letter case. */
export function programNamed(name: string, programs = PROGRAMS): Program {
  const wanted = name.toLowerCase();
  const program = programs.find((known) => known.name === wanted || known.classic?.toLowerCase() === wanted);
  if (program) return program;
  throw new BadInput(`There is no program named "${name}". "closebell programs" lists them.`);
}

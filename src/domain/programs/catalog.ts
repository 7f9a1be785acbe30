import { BadInput } from '../bad-input.js';
import { odjfsReport } from './odjfs/wage-report.js';
import type { Program } from './program.js';
import { quarterReport } from './quarter/quarter-report.js';
import { yearTotals } from './quarter/year-totals.js';
import { sersSurcharge } from './sers/surcharge.js';
import { strsAdvance } from './strs/advance.js';
import { checkStrsAdvance } from './strs/check-advance.js';
import { lifeInsurance } from './w2/life-insurance.js';

export const PROGRAMS: readonly Program[] = [
  strsAdvance,
  checkStrsAdvance,
  sersSurcharge,
  lifeInsurance,
  quarterReport,
  odjfsReport,
  yearTotals,
];

export const PROGRAM_NAMES = PROGRAMS.map(({ name, classic }) =>
  classic ? `${name} (${classic})` : name,
).join(', ');

/** By its plain name or its Classic one, in any letter case. */
export function programNamed(name: string): Program {
  const wanted = name.toLowerCase();
  const program = PROGRAMS.find((known) => known.name === wanted || known.classic?.toLowerCase() === wanted);
  if (program) return program;
  throw new BadInput(`There is no program named "${name}". There are: ${PROGRAM_NAMES}.`);
}

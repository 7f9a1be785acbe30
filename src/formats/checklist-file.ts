import { readdir, readFile } from 'node:fs/promises';
import { z } from 'zod';
import {
  borrowing,
  checklistDefinition,
  included,
  inclusion,
  phase,
  type ChecklistDefinition,
} from '../domain/checklist/definition.js';
import type { SuppliedFile } from './books/read-books.js';
import { YamlFile } from './yaml.js';

const BUILT_IN = new URL('../../checklists/', import.meta.url);

type Phase = z.infer<typeof phase>;
type Path = readonly PropertyKey[];

const anyKeys = z.looseObject({});
const outline = checklistDefinition.extend({ phases: z.array(anyKeys).min(1) });
const phaseOutline = phase.extend({ steps: z.array(anyKeys).min(1) });

function opened(file: SuppliedFile): YamlFile {
  return new YamlFile('The checklist', file);
}

/** Checklists borrow from the same few files many times, and a server reads them once as it starts. */
const sharedPhases = new Map<string, Phase>();

/** @param at where the checklist asks for it */
async function sharedPhase(name: string, file: YamlFile, at: Path): Promise<Phase> {
  const known = sharedPhases.get(name);
  if (known) return known;
  const path = `phases/${name}.yaml`;
  const bytes = await readFile(new URL(path, BUILT_IN)).catch(() => {
    throw file.refusalAt(at, `there is no shared phase ${name}`);
  });
  const shared = opened({ name: path, bytes }).read(phase);
  sharedPhases.set(name, shared);
  return shared;
}

async function stepAt(file: YamlFile, at: Path, isBorrowed: boolean): Promise<Phase['steps'][number]> {
  const step = phase.shape.steps.element;
  if (!isBorrowed) return file.read(step, at);
  const { use } = file.read(borrowing, at);
  const [name = '', id] = use.split('/');
  const shared = (await sharedPhase(name, file, at)).steps.find((one) => one.id === id);
  if (!shared) throw file.refusalAt(at, `there is no shared step ${use}`);
  return file.read(step, at, (written) => ({
    ...shared,
    ...Object.fromEntries(Object.entries(written ?? {}).filter(([key]) => key !== 'use')),
  }));
}

async function phaseAt(file: YamlFile, at: Path, isIncluded: boolean): Promise<Phase> {
  if (isIncluded) {
    const how = file.read(inclusion, at);
    return included(await sharedPhase(how.include, file, at), how);
  }
  const { title, steps: written } = file.read(phaseOutline, at);
  const steps: Phase['steps'] = [];
  for (const [index, one] of written.entries())
    steps.push(await stepAt(file, [...at, 'steps', index], 'use' in one));
  return { title, steps };
}

export async function readChecklist(supplied: SuppliedFile): Promise<ChecklistDefinition> {
  const file = opened(supplied);
  const written = file.read(outline);
  const phases: Phase[] = [];
  for (const [at, one] of written.phases.entries())
    phases.push(await phaseAt(file, ['phases', at], 'include' in one));
  return { ...written, phases };
}

export async function builtInChecklists(): Promise<ChecklistDefinition[]> {
  // Editors and macOS leave hidden files beside a real one.
  const names = (await readdir(BUILT_IN)).filter((name) => /^[^.~].*\.ya?ml$/i.test(name)).sort();
  return Promise.all(
    names.map(async (name) => readChecklist({ name, bytes: await readFile(new URL(name, BUILT_IN)) })),
  );
}

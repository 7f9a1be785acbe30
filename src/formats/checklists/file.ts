import { readdir, readFile } from 'node:fs/promises';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import {
  borrowing,
  checklistDefinition,
  included,
  inclusion,
  MOST_STEPS,
  phase,
  step,
  type ChecklistDefinition,
  type StepDefinition,
} from '../../domain/checklist/definition.js';
import type { Layer } from '../../domain/checklist/layers.js';
import { overlayDefinition } from '../../domain/checklist/overlay.js';
import { counted } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { YamlFile } from '../yaml.js';

const BUILT_IN = new URL('../../../checklists/', import.meta.url);
const MOST_TOLD = 25;

type Phase = z.infer<typeof phase>;
type Path = readonly PropertyKey[];
type Whole = Extract<Layer, { whole: unknown }>;

const anyKeys = z.looseObject({});
const outline = checklistDefinition.extend({ phases: z.array(anyKeys).min(1).max(MOST_STEPS) });
const phaseOutline = phase.extend({ steps: z.array(anyKeys).min(1).max(MOST_STEPS) });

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

async function stepAt(file: YamlFile, at: Path, isBorrowed: boolean): Promise<StepDefinition> {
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

/** Reads on past a part that is wrong, so that one attempt shows them all. */
async function each<Part>(
  written: readonly object[],
  read: (one: object, at: number) => Promise<Part>,
): Promise<Part[]> {
  const [parts, problems]: [Part[], string[]] = [[], []];
  for (const [at, one] of written.entries()) {
    try {
      if (problems.length < MOST_TOLD) parts.push(await read(one, at));
    } catch (cause) {
      if (!(cause instanceof BadInput)) throw cause;
      problems.push(...cause.problems);
    }
  }
  if (problems.length === 0) return parts;
  throw new BadInput(`The checklist cannot be read: ${counted(problems.length, 'problem')}.`, problems);
}

async function phaseAt(
  file: YamlFile,
  at: Path,
  isIncluded: boolean,
): Promise<{ phase: Phase; places: Path[] }> {
  if (isIncluded) {
    const how = file.read(inclusion, at);
    const shared = included(await sharedPhase(how.include, file, at), how);
    return { phase: shared, places: shared.steps.map(() => at) };
  }
  const { title, steps: written } = file.read(phaseOutline, at);
  const steps = await each(written, (one, index) => stepAt(file, [...at, 'steps', index], 'use' in one));
  return { phase: { title, steps }, places: steps.map((_, index) => [...at, 'steps', index]) };
}

async function wholeIn(file: YamlFile): Promise<Whole> {
  const written = file.read(outline);
  const phases = await each(written.phases, (one, at) => phaseAt(file, ['phases', at], 'include' in one));
  const steps = phases.flatMap(({ places }) => places);
  if (steps.length > MOST_STEPS) throw file.refusalAt(['phases'], `they have over ${MOST_STEPS} steps`);
  return {
    whole: { ...written, phases: phases.map((one) => one.phase) },
    steps,
    placeOf: (path) => file.placeOf(path),
  };
}

export async function readChecklist(supplied: SuppliedFile): Promise<ChecklistDefinition> {
  return (await wholeIn(opened(supplied))).whole;
}

/** A whole checklist, or an overlay on one. An overlay that lacks its first line is still known by its others. */
export async function readLayer(supplied: SuppliedFile): Promise<Layer> {
  const file = opened(supplied);
  const has = (key: string): boolean => file.value([key]) !== undefined;
  if (!has('overlay') && (has('phases') || !['add', 'remove', 'move', 'change', 'gates'].some(has)))
    return wholeIn(file);
  // A heading with nothing under it yet is no fault.
  const filledIn = (written: unknown): unknown =>
    Object.fromEntries(
      Object.entries(written ?? {}).filter(([key, value]) => value !== null || key === 'district'),
    );
  return { overlay: file.read(overlayDefinition, [], filledIn), placeOf: (path) => file.placeOf(path) };
}

async function readBuiltIn(): Promise<ChecklistDefinition[]> {
  // Editors and macOS leave hidden files beside a real one.
  const names = (await readdir(BUILT_IN)).filter((name) => /^[^.~].*\.ya?ml$/i.test(name)).sort();
  return Promise.all(
    names.map(async (name) => readChecklist({ name, bytes: await readFile(new URL(name, BUILT_IN)) })),
  );
}

let builtIn: Promise<readonly ChecklistDefinition[]> | undefined;

export function builtInChecklists(): Promise<readonly ChecklistDefinition[]> {
  return (builtIn ??= readBuiltIn());
}

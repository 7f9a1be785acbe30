import { BadInput } from '../../domain/bad-input.js';
import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import { Checklists, isSameSlot, slotOf, type Slot } from '../../domain/checklist/in-force.js';
import type { StepKind } from '../../domain/checklist/step-kind.js';
import { LIMITS } from '../../domain/limits.js';
import { counted } from '../../domain/shown.js';
import { fileAt } from '../../formats/books/from-disk.js';
import { builtInChecklists, readLayer } from '../../formats/checklists/file.js';

/** Checklists that are named on the command line, with no server. */

export interface Found {
  readonly definition: ChecklistDefinition;
  /** What the files change, if they are overlays or take the place of one of Closebell's own. */
  readonly before: ChecklistDefinition | null;
  readonly irn: string | null;
}

function isFileName(typed: string): boolean {
  return /[./\\]/.test(typed);
}

/**
 * One for each checklist and district that the files are for.
 * @param typed files, in any order, or the names of Closebell's own checklists
 * @throws BadInput with all that is wrong
 */
export async function checklistsAt(typed: readonly string[], kinds: readonly StepKind[]): Promise<Found[]> {
  const original = new Checklists(await builtInChecklists(), kinds);
  let checklists = original;
  const [slots, problems]: [(Slot & { path: string })[], string[]] = [[], []];
  for (const path of typed.filter(isFileName)) {
    const file = await fileAt(path, LIMITS.yamlMb);
    try {
      const layer = await readLayer(file);
      const slot = { ...slotOf(layer), path };
      const twin = slots.find((other) => isSameSlot(other, slot));
      if (twin) problems.push(`${path}: it would take the place of ${twin.path}. Put the two in one file`);
      slots.push(slot);
      checklists = checklists.with(slot, layer);
    } catch (cause) {
      if (!(cause instanceof BadInput)) throw cause;
      problems.push(...cause.problems);
    }
  }
  if (problems.length === 0)
    problems.push(...new Set(slots.flatMap(({ checklist }) => checklists.problemsOf(checklist))));
  if (problems.length > 0)
    throw new Unfit(`The checklist cannot be used: ${counted(problems.length, 'problem')}.`, problems);
  const wanted = [
    ...typed.filter((name) => !isFileName(name)).map((checklist) => ({ checklist, irn: null })),
    ...slots,
  ];
  return [...new Map(wanted.map((one) => [`${one.checklist} ${one.irn ?? ''}`, one])).values()].map(
    ({ checklist, irn }) => ({
      definition: checklists.toStart(checklist, irn),
      before: original.original(checklist),
      irn,
    }),
  );
}

/** The files could be opened, and something in them is wrong. */
export class Unfit extends BadInput {}

/** The one checklist that the files make together: a district's, if one of them is for a district. */
export async function checklistAt(typed: readonly string[], kinds: readonly StepKind[]): Promise<Found> {
  const all = await checklistsAt(typed, kinds);
  const ofDistricts = all.filter(({ irn }) => irn !== null);
  const [found] = ofDistricts.length > 0 ? ofDistricts : all;
  if (
    found &&
    ofDistricts.length < 2 &&
    all.every(({ definition }) => definition.name === found.definition.name)
  )
    return found;
  throw new BadInput('Name the files of one checklist, for one district at the most.');
}

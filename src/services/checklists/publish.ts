import { BadInput } from '../../domain/bad-input.js';
import { Checklists, isSameSlot, slotOf, type Slot } from '../../domain/checklist/in-force.js';
import type { Layer } from '../../domain/checklist/layers.js';
import { previewOf, type Preview } from '../../domain/checklist/preview.js';
import { counted } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { readLayer } from '../../formats/checklists/file.js';
import { plainText } from '../../formats/yaml.js';
import { roundsIn } from '../../store/closes/closes.js';
import { outdateRehearsals } from '../../store/closes/rehearsals.js';
import { findDistrict, type District } from '../../store/districts.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { addChecklistFile, checklistFiles, type ChecklistFile } from '../../store/set-up/checklist-files.js';
import { deleteRecurrence } from '../../store/set-up/recurrences.js';
import { must, runsTheItc } from '../access.js';
import { plainFileName } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { isInForce, publishedIn } from './in-force.js';

export const ITC_ONLY = 'Only the ITC can change a checklist.';
const MOVED_ON = 'This is not what was previewed, or somebody has published since. Check it again.';

/** What publishing a file would do. */
export interface Proposal extends Slot {
  readonly district: District | null;
  /** Compared with the checklist that is in force. */
  readonly preview: Preview;
  /** The version whose place it takes. */
  readonly replaces: number | null;
  /** Closes under way, which keep the checklist that they began with. */
  readonly underWay: number;
  /** Of the text, and of the files that it was checked against. */
  readonly digest: string;
  readonly file: SuppliedFile;
  /** The latest version of any file when it was checked. */
  readonly latest: number;
}

export function textOf({ bytes }: SuppliedFile): string {
  return plainText(bytes);
}

/** A close is known by its checklist's name and its period, so that name keeps its kind of period. */
function problemsOfWhole(layer: Layer, now: Checklists): string[] {
  const was = 'whole' in layer ? now.laid(layer.whole.name)?.definition : undefined;
  return was && 'whole' in layer && was.period !== layer.whole.period
    ? [
        `${layer.placeOf(['period'])}: the checklist "${was.name}" is for a ${was.period}. Give this one another name`,
      ]
    : [];
}

/** It changes nothing. */
export async function checkFile(services: Services, person: Person, file: SuppliedFile): Promise<Proposal> {
  must(runsTheItc(person), ITC_ONLY);
  const { store, kinds } = services;
  const [layer, { version, checklists }] = [await readLayer(file), await publishedIn(services)];
  const slot = slotOf(layer);
  const { checklist: name, irn } = slot;
  const district = irn === null ? null : await findDistrict(store, irn);
  const next = checklists.with(slot, layer);
  const own = next.laid(name, irn);
  // What is wrong already with another's file must not keep this one from being put right.
  const problems = new Set([
    ...(irn !== null && !district ? [`${layer.placeOf(['district'])}: no district has the IRN ${irn}`] : []),
    ...problemsOfWhole(layer, checklists),
    ...(slot.isOverlay
      ? (own?.problems ?? [])
      : (new Checklists([], kinds).with(slot, layer).laid(name)?.problems ?? [])),
    ...(own ? checklists.spoiledIn(next, name) : next.problemsOf(name)),
  ]);
  if (!own || problems.size > 0)
    throw new BadInput(`The checklist cannot be used: ${counted(problems.size, 'problem')}.`, [...problems]);
  const preview = previewOf(own.definition, kinds, { before: checklists.laid(name, irn)?.definition });
  const isFork = !slot.isOverlay && checklists.original(name) !== null;
  const fork =
    "It takes the place of Closebell's own, so what later releases change in that will not reach you. An overlay would keep them.";
  const rounds = await roundsIn(store, irn === null ? 'all' : [irn]);
  return {
    ...slot,
    district,
    preview: { ...preview, warnings: [...(isFork ? [fork] : []), ...preview.warnings] },
    replaces: checklists.files.find((other) => isSameSlot(other, slot))?.version ?? null,
    underWay: rounds.reduce((count, round) => count + (round.checklist === name ? round.open : 0), 0),
    digest: digestOf(`${version}\n${textOf(file).trimEnd()}`),
    file,
    latest: version,
  };
}

async function record(services: Services, file: Omit<ChecklistFile, 'publishedAt'>): Promise<void> {
  if (!(await addChecklistFile(services.store, file))) throw new Refused('moment', MOVED_ON);
  await outdateRehearsals(services.store, file.irn);
  // It is published either way, and the next round makes the rehearsals if this one cannot be asked for.
  await services.engine.runNow('catchUp').catch(() => undefined);
}

/**
 * Publishes what `checkFile` has passed, unless somebody has published since.
 * @param digest that of the preview, if the person was shown one
 * @returns its version
 */
export async function publish(
  services: Services,
  person: Person,
  proposal: Proposal,
  digest?: string,
): Promise<number> {
  must(runsTheItc(person), ITC_ONLY);
  const { checklist, isOverlay, irn, replaces, file } = proposal;
  const text = textOf(file);
  const before = (await checklistFiles(services.store)).find(({ version }) => version === replaces);
  // A request that is repeated, or a job that publishes each night, adds nothing.
  if (before?.text?.trimEnd() === text.trimEnd()) return before.version;
  if (digest !== undefined && digest !== proposal.digest) throw new Refused('moment', MOVED_ON);
  const version = proposal.latest + 1;
  await record(services, {
    checklist,
    isOverlay,
    irn,
    version,
    name: plainFileName(file.name),
    text,
    publishedBy: person.id,
  });
  return version;
}

export async function withdrawFile(services: Services, person: Person, typed: string): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  const [{ version, checklists }, all] = [await publishedIn(services), await checklistFiles(services.store)];
  const file = all.find((one) => String(one.version) === typed);
  if (!file) throw new Refused('unknown', 'There is no such version.');
  if (!isInForce(file, all)) throw new Refused('moment', 'That version is no longer in force.');
  const { checklist, isOverlay, irn, name } = file;
  const next = checklists.with(file, null);
  const problems = checklists.spoiledIn(next, checklist);
  if (problems.length > 0)
    throw new BadInput('Other overlays rest on it. Change or withdraw those first.', problems);
  await record(services, {
    checklist,
    isOverlay,
    irn,
    version: version + 1,
    name,
    text: null,
    publishedBy: person.id,
  });
  if (!next.names.includes(checklist)) await deleteRecurrence(services.store, checklist);
}

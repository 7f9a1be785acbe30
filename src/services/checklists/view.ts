import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import type { Checklists } from '../../domain/checklist/in-force.js';
import { previewOf, type Preview } from '../../domain/checklist/preview.js';
import { parsePeriod } from '../../domain/period.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { pdfOfChecklist } from '../../formats/checklists/pdf.js';
import { checklistSchema } from '../../formats/checklists/schema.js';
import type { Close } from '../../store/closes/closes.js';
import { listDistricts, type District } from '../../store/districts.js';
import { peopleWithIds } from '../../store/people/people.js';
import { checklistFiles, type ChecklistFile } from '../../store/set-up/checklist-files.js';
import type { Store } from '../../store/store.js';
import { districtFor, must, runsTheItc } from '../access.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { checklistsOf, isInForce } from './in-force.js';
import { ITC_ONLY } from './publish.js';

export interface Published extends ChecklistFile {
  readonly inForce: boolean;
  readonly by: string;
  readonly district: District | null;
}

export interface ChecklistLine extends Pick<ChecklistDefinition, 'name' | 'title'> {
  readonly isBuiltIn: boolean;
  /** Those in force. */
  readonly files: readonly Published[];
  readonly problems: readonly string[];
}

export async function withPublishers(
  store: Store,
  files: readonly ChecklistFile[],
): Promise<(ChecklistFile & { by: string })[]> {
  const people = await peopleWithIds(
    store,
    files.map(({ publishedBy }) => publishedBy),
  );
  return files.map((file) => ({ ...file, by: people.get(file.publishedBy)?.name ?? 'someone' }));
}

/** Every version, the latest first. */
export async function publishedFiles({ store }: Services, person: Person): Promise<Published[]> {
  must(runsTheItc(person), ITC_ONLY);
  const [files, districts] = await Promise.all([checklistFiles(store), listDistricts(store, 'all')]);
  return (await withPublishers(store, files)).map((file, _, all) => ({
    ...file,
    inForce: isInForce(file, all),
    district: districts.find(({ irn }) => irn === file.irn) ?? null,
  }));
}

export async function publishedFile(
  services: Services,
  person: Person,
  version: string,
): Promise<{ name: string; text: string }> {
  const file = (await publishedFiles(services, person)).find((one) => String(one.version) === version);
  if (typeof file?.text !== 'string') throw new Refused('unknown', 'There is no such version.');
  return { name: file.name, text: file.text };
}

export async function listChecklists(
  services: Services,
  person: Person,
): Promise<{ lines: ChecklistLine[]; history: Published[] }> {
  const [history, checklists] = [await publishedFiles(services, person), await checklistsOf(services)];
  const names = new Set([...checklists.names, ...checklists.files.map(({ checklist }) => checklist)]);
  const lines = [...names].map((name) => ({
    name,
    title: checklists.laid(name)?.definition.title ?? name,
    isBuiltIn: checklists.original(name) !== null,
    files: history.filter(({ checklist, inForce }) => checklist === name && inForce).reverse(),
    problems: checklists.problemsOf(name),
  }));
  return { lines, history };
}

export interface Which {
  readonly name: string;
  /** Blank for the ITC's own. */
  readonly irn?: string;
  /** Blank for due dates as rules. */
  readonly period?: string;
}

export interface ChecklistView {
  readonly district: District | null;
  readonly period: string | null;
  /** Compared with Closebell's own. */
  readonly preview: Preview;
  readonly problems: readonly string[];
}

async function viewAmong(
  checklists: Checklists,
  services: Services,
  person: Person,
  { name, irn, period: typed }: Which,
): Promise<ChecklistView> {
  const district = irn ? (await districtFor(services.store, person, irn)).district : null;
  const laid = checklists.laid(name, district?.irn);
  if (!laid) throw new Refused('unknown', 'There is no such checklist.');
  const period = typed ? parsePeriod(typed, laid.definition.period) : null;
  const preview = previewOf(laid.definition, services.kinds, { before: checklists.original(name), period });
  return { district, period: period?.name ?? null, preview, problems: laid.problems };
}

/** The checklist that a close would begin with now. */
export async function viewChecklist(
  services: Services,
  person: Person,
  which: Which,
): Promise<ChecklistView> {
  return viewAmong(await checklistsOf(services), services, person, which);
}

export async function printChecklist(
  services: Services,
  person: Person,
  which: Which,
): Promise<SuppliedFile> {
  const checklists = await checklistsOf(services);
  const { district, period, preview } = await viewAmong(checklists, services, person, which);
  // One that no close could start from is refused here.
  checklists.toStart(preview.name, district?.irn);
  const about = [district?.name, period].filter((part) => typeof part === 'string');
  return { name: `${preview.name}.pdf`, bytes: await pdfOfChecklist(preview, about) };
}

/** Whether a close began with another version than a new one would. */
export async function hasChangedSince(
  services: Services,
  { checklist, irn, frozen }: Close,
): Promise<boolean> {
  const versions = (await checklistsOf(services)).filesOf(checklist, irn).map(({ version }) => version);
  return String(versions) !== String(frozen.versions ?? []);
}

export function schemaFile(services: Services): SuppliedFile {
  return { name: 'checklist.schema.json', bytes: Buffer.from(checklistSchema(services)) };
}

export interface PluginLine extends Record<'kinds' | 'programs' | 'channels', string[]> {
  readonly name: string;
}

export function listPlugins({ plugins }: Services, person: Person): PluginLine[] {
  must(runsTheItc(person), ITC_ONLY);
  return plugins.map(({ name, steps = [], programs = [], channels = [] }) => ({
    name,
    kinds: steps.map(({ kind }) => kind),
    programs: programs.map((program) => program.name),
    channels: channels.map(({ channel }) => channel),
  }));
}

import { BadInput } from '../../domain/bad-input.js';
import { Checklists, isSameSlot, type InForce } from '../../domain/checklist/in-force.js';
import { readLayer } from '../../formats/checklists/file.js';
import { checklistFiles, latestVersion, type ChecklistFile } from '../../store/set-up/checklist-files.js';
import type { Services } from '../services.js';

interface Known {
  readonly version: number;
  readonly checklists: Checklists;
}

/** Another process may publish, so the version is asked for each time. The files are read only when it has changed. */
const known = new WeakMap<Services['store'], Known>();

export function isInForce(file: ChecklistFile, latestFirst: readonly ChecklistFile[]): boolean {
  return file.text !== null && latestFirst.find((other) => isSameSlot(other, file)) === file;
}

async function opened({ checklist, isOverlay, irn, version, name, text }: ChecklistFile): Promise<InForce> {
  const layer = await readLayer({ name, bytes: Buffer.from(text ?? '') }).catch((cause: unknown) => {
    if (cause instanceof BadInput) return cause;
    throw cause;
  });
  return { checklist, isOverlay, irn, version, layer };
}

export async function checklistsFrom(
  builtIn: Services['builtIn'],
  kinds: Services['kinds'],
  latestFirst: readonly ChecklistFile[],
): Promise<Checklists> {
  const files = latestFirst.filter((file) => isInForce(file, latestFirst));
  return new Checklists(builtIn, kinds, await Promise.all(files.map(opened)));
}

export async function publishedIn({ store, builtIn, kinds }: Services): Promise<Known> {
  const last = known.get(store);
  if (last?.version === (await latestVersion(store))) return last;
  const all = await checklistFiles(store);
  const now = { version: all[0]?.version ?? 0, checklists: await checklistsFrom(builtIn, kinds, all) };
  known.set(store, now);
  return now;
}

export async function checklistsOf(services: Services): Promise<Checklists> {
  return (await publishedIn(services)).checklists;
}

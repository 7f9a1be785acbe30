import { BadInput } from '../../domain/bad-input.js';
import type { Actor } from '../../domain/checklist/roles.js';
import { threadFor } from '../../store/books/threads.js';
import { addSnapshot, type Snapshot } from '../../store/books/snapshots.js';
import { actorIn } from '../access.js';
import { closesUnderWay, refresh, settle } from '../closes/catch-up.js';
import { compareWithFilings } from '../closes/drift.js';
import { Refused } from '../refused.js';
import { tryRehearsing } from '../rehearsal/readiness.js';
import type { Person, Services } from '../services.js';
import {
  admitSupply,
  noticesOf,
  previewSupply,
  putNewTables,
  rowsSupplied,
  type Preview,
  type Readable,
  type Supply,
} from './preview.js';

export type { Snapshot };

const PATIENCE_MS = 10_000;

export function readable(preview: Preview): Readable {
  if (preview.refusal) throw new BadInput(preview.refusal.headline, preview.refusal.problems);
  return preview;
}

/** Has the district's open closes rerun on its latest books. */
export async function takeUpBooks(services: Services, irn: string, actor: Actor): Promise<void> {
  const closes = await closesUnderWay(services, [irn]);
  for (const close of closes) await refresh(services, close, actor);
  await compareWithFilings(services, irn);
  await tryRehearsing(services, irn);
  await Promise.all(closes.map((close) => settle(services, close.id, PATIENCE_MS)));
}

/** What an import of these files would be. Nothing is kept. */
export async function previewBooks(
  services: Services,
  person: Person,
  irn: string,
  supply: Supply,
): Promise<Readable> {
  const { district, basis } = await admitSupply(services.store, person, irn, supply);
  const thread = await threadFor(services.store, irn, rowsSupplied(supply.files));
  if (thread) return thread.run(import.meta.url, previewBooks, person, irn, supply);
  return readable((await previewSupply(services, district, supply, basis)).preview);
}

/** @public to the threads for the books */
export async function storeBooks(
  services: Services,
  person: Person,
  irn: string,
  supply: Supply,
): Promise<Snapshot> {
  const { store } = services;
  const { district, basis } = await admitSupply(store, person, irn, supply);
  const thread = await threadFor(store, irn, rowsSupplied(supply.files));
  if (thread) return thread.run(import.meta.url, storeBooks, person, irn, supply);
  const read = await previewSupply(services, district, supply, basis);
  const [preview, tables] = [readable(read.preview), read.tables ?? {}];
  const index = await putNewTables(store, tables, basis);
  const snapshot = await addSnapshot(
    store,
    { irn, asOf: preview.asOf, tables: index, notices: noticesOf(preview), importedBy: person.id },
    { after: supply.keepsOthers ? basis.last?.id : undefined },
  );
  if (!snapshot)
    throw new Refused(
      'moment',
      'Other books were imported meanwhile, so nothing was replaced. Send the files again.',
    );
  // Its programs are about to run, and need not read it back.
  store.shelf.open(snapshot.id, index, () => Promise.resolve(tables));
  return snapshot;
}

/** For a program, which cannot be asked: stores a new snapshot at once, all of it or none. */
export async function importBooks(
  services: Services,
  person: Person,
  irn: string,
  supply: Supply,
): Promise<Snapshot> {
  const snapshot = await storeBooks(services, person, irn, supply);
  await takeUpBooks(services, irn, actorIn(person, irn));
  return snapshot;
}

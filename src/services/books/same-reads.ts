import type { Reads } from '../../domain/checklist/state.js';
import { booksOf } from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import { isUnchangedIn } from '../../store/books/reads.js';
import type { Close } from '../../store/closes/closes.js';
import type { Services } from '../services.js';

/** @public to the threads for the books */
export async function unchangedAmong(
  { store }: Services,
  irn: string,
  snapshot: number,
  reads: readonly Reads[],
): Promise<string[]> {
  const thread = await threadFor(store, irn);
  if (thread) return thread.run(import.meta.url, unchangedAmong, irn, snapshot, reads);
  const books = await booksOf(store, snapshot);
  return [...new Set(reads.filter((one) => isUnchangedIn(books, one)).map(({ digest }) => digest))];
}

/** Of what a close's steps have read, the digests of all that is the same in books that the close has yet to see. */
export async function sameReadsIn(
  services: Services,
  { irn, state }: Close,
  snapshot: number,
): Promise<string[]> {
  const reads = Object.values(state.steps).flatMap(({ report }) => report?.reads ?? []);
  if (state.status !== 'open' || reads.length === 0 || snapshot <= (state.books ?? 0)) return [];
  // The close must hear of the import even so. Its steps then run, and say what is wrong.
  return unchangedAmong(services, irn, snapshot, reads).catch(() => []);
}

import type { Store } from '../store.js';
import { snapshotsOf } from './snapshots.js';
import { rowsIn } from './tables.js';

/**
 * A large district's programs take seconds each, during which no page would be served and no heartbeat sent. So all but
 * small books are opened in a thread for their size, and whatever reads them begins by sending itself there:
 *
 *     const thread = await threadFor(store, irn);
 *     if (thread) return thread.run(import.meta.url, viewPay, person, request);
 *
 * The thread has no thread of its own, so there the same function goes on to do the work.
 */
export interface BooksThread {
  /** It takes books of so many rows, up to where the next thread does. */
  readonly fromRows: number;
  /**
   * The job gets the thread's own services as its first argument. The others, and its answer, must be plain data.
   * @param module the address of the module that exports it
   */
  run<Args extends unknown[], Answer>(
    module: string,
    job: (services: never, ...args: Args) => Promise<Answer>,
    ...args: Args
  ): Promise<Answer>;
}

/** Null if work on so many rows is best done where it is. */
export function threadForRows({ threads }: Store, rows: number): BooksThread | null {
  return threads?.findLast(({ fromRows }) => rows >= fromRows) ?? null;
}

/** @param rowsSupplied about how many rows there are in files that it is about to read */
export async function threadFor(store: Store, irn: string, rowsSupplied = 0): Promise<BooksThread | null> {
  // PostgreSQL cannot be asked for a NUL, and this may come before the district is known to be one.
  const [latest] = store.threads && !irn.includes('\0') ? await snapshotsOf(store, irn, 1) : [];
  return threadForRows(store, Math.max(rowsSupplied, rowsIn(latest?.tables ?? {})));
}

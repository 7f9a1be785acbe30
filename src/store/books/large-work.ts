import type { Store } from '../store.js';
import { snapshotsOf } from './snapshots.js';
import { rowsIn } from './tables.js';

/**
 * A large district's programs take seconds each, during which no page would be served and no heartbeat sent. So its books
 * are opened in a thread of their own, and whatever reads them begins by sending itself there:
 *
 *     const thread = await threadFor(store, irn);
 *     if (thread) return thread.run(import.meta.url, viewPay, person, request);
 *
 * The thread has no thread of its own, so there the same function goes on to do the work.
 */
export interface LargeWork {
  /** The rows of books from which a district counts as large. */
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
export function threadForRows({ largeWork }: Store, rows: number): LargeWork | null {
  return largeWork && rows >= largeWork.fromRows ? largeWork : null;
}

/** @param rowsSupplied about how many rows there are in files that it is about to read */
export async function threadFor(store: Store, irn: string, rowsSupplied = 0): Promise<LargeWork | null> {
  // PostgreSQL cannot be asked for a NUL, and this may come before the district is known to be one.
  const [latest] = store.largeWork && !irn.includes('\0') ? await snapshotsOf(store, irn, 1) : [];
  return threadForRows(store, Math.max(rowsSupplied, rowsIn(latest?.tables ?? {})));
}

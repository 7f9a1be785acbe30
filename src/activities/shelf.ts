import { Books } from '../domain/books/books.js';
import type { Tables } from '../domain/books/tables.js';
import { withPostings } from '../domain/postings.js';
import { actsIn, postedBy } from '../store/acts.js';
import { getSnapshot, getTables } from '../store/snapshots.js';
import type { Store } from '../store/store.js';

const SNAPSHOTS_KEPT = 3;

/** Keeps the last few snapshots open, since an import sets several of a close's programs going at once. */
export class Shelf {
  readonly #open = new Map<number, Promise<Tables>>();

  constructor(private readonly store: Store) {}

  async books(snapshotId: number): Promise<Books> {
    const snapshot = await getSnapshot(this.store, snapshotId);
    const tables = this.#open.get(snapshotId) ?? getTables(this.store, snapshot.tables);
    this.#open.delete(snapshotId);
    this.#open.set(snapshotId, tables);
    for (const id of [...this.#open.keys()].slice(0, -SNAPSHOTS_KEPT)) this.#open.delete(id);
    tables.catch(() => this.#open.delete(snapshotId));

    const acts = await actsIn(this.store, [snapshot.irn]);
    const postings = await Promise.all(acts.map((act) => postedBy(this.store, act)));
    return new Books(
      withPostings(
        await tables,
        postings.filter((posted) => posted !== null),
      ),
      snapshot.asOf,
    );
  }
}

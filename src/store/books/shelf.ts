import { getHeapStatistics } from 'node:v8';
import { LRUCache } from 'lru-cache';
import type { Books } from '../../domain/books/books.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import { noteVersion } from './reads.js';
import { rowsIn, type TableIndex } from './tables.js';

interface Opened {
  readonly index: TableIndex;
  readonly tables: Promise<Tables>;
  /** By what is laid over it: as it stands now, and as it stood at a filing. */
  readonly books: LRUCache<string, Promise<Books>>;
}

/** With the indexes that programs make of it. */
const BYTES_OF_A_ROW = 200;
const ROWS_THAT_FIT = Math.floor(getHeapStatistics().heap_size_limit / BYTES_OF_A_ROW / 1.5);
/** About seventeen districts of 300. With more, collecting garbage costs more than reading them again does. */
const ROOM = Math.min(2_000_000, ROWS_THAT_FIT);
const [MOST_SNAPSHOTS, MOST_POSTINGS] = [100, 200];

/** A large district's import is compared with its last, so two are kept, unless two would not fit in memory. */
function roomFor({ index }: Opened): number {
  const rows = rowsIn(index);
  return rows * 2 > ROWS_THAT_FIT ? ROOM : Math.max(1, Math.min(rows, Math.floor(ROOM / 2)));
}

/** What is being loaded is kept too, so that it is loaded once. A failure is not. */
export function keptIn<Value>(
  kept: LRUCache<string, Promise<Value>>,
  key: string,
  load: () => Promise<Value>,
): Promise<Value> {
  const known = kept.get(key);
  if (known) return known;
  const value = load();
  kept.set(key, value);
  value.catch(() => kept.delete(key));
  return value;
}

/** Gives the tables that no open snapshot has. */
type Load = (lacking: TableIndex) => Promise<Tables>;

/** A table that an import left as it was is shared, and so are its indexes. */
async function gathered(index: TableIndex, others: readonly Opened[], load: Load): Promise<Tables> {
  const places = TABLE_NAMES.flatMap((name) => {
    const blob = index[name]?.blob;
    const holder = others.find((other) => other.index[name]?.blob === blob);
    return blob === undefined ? [] : { name, blob, shared: holder?.tables.then((all) => all[name]) };
  });
  const shared = await Promise.all(places.map(async (place) => place.shared));
  const lacking = places.filter((_, at) => !shared[at]).map(({ name }) => [name, index[name]]);
  const loaded = await load(Object.fromEntries(lacking) as TableIndex);
  const tables: Partial<Record<TableName, Table>> = {};
  for (const [at, { name, blob }] of places.entries()) {
    const table = (tables[name] = shared[at] ?? loaded[name]);
    if (table) noteVersion(table, blob);
  }
  return tables as Tables;
}

/** The snapshots that were used last are kept open, since a close runs dozens of programs on each. */
export class Shelf {
  readonly #opened = new LRUCache<number, Opened>({
    max: MOST_SNAPSHOTS,
    maxSize: ROOM,
    sizeCalculation: roomFor,
  });

  readonly #laid = new LRUCache<string, Promise<unknown>>({ max: MOST_POSTINGS });

  /** What a posting lays over the books, by its digest. It is wanted again after each later posting. */
  laid<Value>(digest: string, load: () => Promise<Value>): Promise<Value> {
    return keptIn(this.#laid, digest, load) as Promise<Value>;
  }

  open(id: number, index: TableIndex, load: Load): Opened {
    const known = this.#opened.get(id);
    if (known) return known;
    const opened: Opened = {
      index,
      tables: gathered(index, [...this.#opened.values()], load),
      books: new LRUCache({ max: 3 }),
    };
    this.#opened.set(id, opened);
    opened.tables.catch(() => this.#opened.delete(id));
    return opened;
  }
}

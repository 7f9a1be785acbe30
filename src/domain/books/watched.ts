import { Books } from './books.js';
import { TABLE_NAMES, type TableName, type Tables } from './tables.js';

/** What has been read through one view of some books. */
export interface Watch {
  readonly names: Set<string | symbol>;
  /** The watches of the work that it has drawn on. They may yet grow, since what that work gave may read on. */
  readonly drawnOn: Set<Watch>;
}

const views = new WeakMap<Books, { readonly original: Books; readonly watch: Watch }>();

function recording(tables: Tables, { names }: Watch): Tables {
  const noted = <Name extends string | symbol>(name: Name): Name => {
    names.add(name);
    return name;
  };
  return new Proxy(tables, {
    get: (all, name): unknown => Reflect.get(all, noted(name)),
    has: (all, name) => Reflect.has(all, noted(name)),
    getOwnPropertyDescriptor: (all, name) => Reflect.getOwnPropertyDescriptor(all, noted(name)),
    ownKeys(all) {
      TABLE_NAMES.forEach(noted);
      return Reflect.ownKeys(all);
    },
  });
}

/** The books themselves, if these are a view of them. */
export function originalOf(books: Books): Books {
  return views.get(books)?.original ?? books;
}

/** Whoever watches these books depends from now on on all that another watch sees. */
export function drawOn(books: Books, watch: Watch): void {
  views.get(books)?.watch.drawnOn.add(watch);
}

export function viewOf(books: Books): { view: Books; watch: Watch } {
  const original = originalOf(books);
  const watch: Watch = { names: new Set(), drawnOn: new Set() };
  const view = new Books(recording(original.tables, watch), original.asOf);
  views.set(view, { original, watch });
  drawOn(books, watch);
  return { view, watch };
}

/**
 * The same books, with the same indexes and the same work already done, which record what is read through them.
 * `read` gives the tables on which all that has been read so far depends, whether the books have them or not.
 * Books that have the same of those, and the same as-of date, would have given the same answers.
 */
export function watched(books: Books): { books: Books; read: () => ReadonlySet<TableName> } {
  const { view, watch } = viewOf(books);
  const read = (): Set<TableName> => {
    const watches = new Set([watch]);
    // A set visits what is added while it is being walked, and never twice.
    for (const { drawnOn } of watches) for (const other of drawnOn) watches.add(other);
    return new Set(TABLE_NAMES.filter((name) => [...watches].some(({ names }) => names.has(name))));
  };
  return { books: view, read };
}

import { remembered } from '../remembered.js';
import type { Books } from './books.js';
import type { Employee } from './tables.js';
import { drawOn, originalOf, viewOf, type Watch } from './watched.js';

/** More than any close asks for. People may go on to ask for reports on any number of other spans. */
const MOST_KEPT = 12;

interface Kept<Found> {
  readonly found: Found;
  readonly watch: Watch;
}

/**
 * For work that several steps of one close need, and that takes a pass over every line. Books never change, so it is
 * kept for as long as they are. The other arguments must be plain data.
 */
export function oncePerBooks<Rest extends unknown[], Found>(
  find: (books: Books, ...rest: Rest) => Found,
): (books: Books, ...rest: Rest) => Found {
  const kept = new WeakMap<Books, Map<string, Kept<Found>>>();
  return (books, ...rest) => {
    const [original, key] = [originalOf(books), JSON.stringify(rest)];
    const all = kept.get(original) ?? new Map<string, Kept<Found>>();
    kept.set(original, all);
    const known = all.get(key);
    if (known) {
      drawOn(books, known.watch);
      return known.found;
    }
    // It is always watched, for the sake of whoever asks next.
    const { view, watch } = viewOf(books);
    const found = find(view, ...rest);
    if (all.size >= MOST_KEPT) all.clear();
    all.set(key, { found, watch });
    return found;
  };
}

/** `oncePerBooks`, for work that is done for each employee when it is first wanted. */
export function oncePerEmployee<Rest extends unknown[], Found>(
  find: (books: Books, employee: Employee, ...rest: Rest) => Found,
): (books: Books, employee: Employee, ...rest: Rest) => Found {
  const finderFor = oncePerBooks((books, ...rest: Rest) =>
    remembered((employee: Employee) => find(books, employee, ...rest), Infinity),
  );
  // A program asks the same for one employee after another, and to spell out the question takes longer than to answer it.
  const lastAsked = new WeakMap<Books, { rest: Rest; finder: (employee: Employee) => Found }>();
  return (books, employee, ...rest) => {
    const last = lastAsked.get(books);
    if (last?.rest.length === rest.length && last.rest.every((one, at) => one === rest[at]))
      return last.finder(employee);
    const finder = finderFor(books, ...rest);
    lastAsked.set(books, { rest, finder });
    return finder(employee);
  };
}

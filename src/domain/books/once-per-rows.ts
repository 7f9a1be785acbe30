interface Kept<Found> {
  next?: WeakMap<object, Kept<Found>>;
  known?: { readonly found: Found };
}

/**
 * For an index of some tables' rows. Rows never change, so it is kept for as long as they are, and serves all the
 * books that have them: a posting or an import leaves most tables as they were.
 */
export function oncePerRows<Lists extends (readonly object[])[], Found>(
  find: (...lists: Lists) => Found,
): (...lists: Lists) => Found {
  const all: Kept<Found> = {};
  return (...lists) => {
    let kept = all;
    for (const rows of lists) {
      kept.next ??= new WeakMap();
      const next = kept.next.get(rows) ?? {};
      kept.next.set(rows, next);
      kept = next;
    }
    return (kept.known ??= { found: find(...lists) }).found;
  };
}

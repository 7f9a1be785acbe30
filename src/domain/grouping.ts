/** It has a first item, which stands for what they all share. */
export type Group<T> = [T, ...T[]];

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, Group<T>> {
  const groups = new Map<K, Group<T>>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** `groupBy`, as a list in order of first appearance. It is quick where all are alike, as one payment's lines mostly are. */
export function alike<T>(items: readonly T[], keyOf: (item: T) => unknown): Readonly<Group<T>>[] {
  if (items.length === 0) return [];
  const key = keyOf(items[0] as T);
  return items.every((item) => keyOf(item) === key)
    ? [items as Group<T>]
    : [...groupBy(items, keyOf).values()];
}

/** `groupBy`, as a list in order of key. */
export function groupsOf<T>(items: Iterable<T>, keyOf: (item: T) => string): Group<T>[] {
  const groups = groupBy(items, keyOf);
  return sorted([...groups.keys()], (key) => key).map((key) => groups.get(key) as Group<T>);
}

/** `Array.flatMap`, which takes twenty times as long in Node 20. For lists that grow with the payrolls or the staff. */
export function flatMap<T, Each>(items: Iterable<T>, listOf: (item: T) => Each | readonly Each[]): Each[] {
  const all: Each[] = [];
  for (const item of items) {
    const some = listOf(item);
    if (!Array.isArray(some)) all.push(some as Each);
    else for (let at = 0; at < some.length; at++) all.push(some[at] as Each);
  }
  return all;
}

/** In order of key. A list that is so already comes back itself: to start a sort takes longer than to check a few items. */
export function sorted<T>(items: readonly T[], keyOf: (item: T) => string): readonly T[] {
  const isInOrder = items.every((item, at) => at === 0 || keyOf(items[at - 1] as T) <= keyOf(item));
  return isInOrder ? items : items.toSorted(by(keyOf));
}

/** Orders by code unit, so that results come out the same under every locale. */
export function by<T>(keyOf: (item: T) => string): (one: T, other: T) => number {
  return (one, other) => {
    const first = keyOf(one);
    const second = keyOf(other);
    return first < second ? -1 : first > second ? 1 : 0;
  };
}

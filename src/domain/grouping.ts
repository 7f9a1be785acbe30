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

/** `groupBy`, as a list in order of key. */
export function groupsOf<T>(items: Iterable<T>, keyOf: (item: T) => string): Group<T>[] {
  const groups = groupBy(items, keyOf);
  return [...groups.keys()].sort().map((key) => groups.get(key) as Group<T>);
}

/** Orders by code unit, so that results come out the same under every locale. */
export function by<T>(keyOf: (item: T) => string): (one: T, other: T) => number {
  return (one, other) => {
    const first = keyOf(one);
    const second = keyOf(other);
    return first < second ? -1 : first > second ? 1 : 0;
  };
}

/**
 * A pure function that gives its last answers again. Keys are told apart as a `Map`'s are.
 * @param most how many answers it holds, since a server runs for months. Beyond that it starts afresh.
 */
export function remembered<Key, Found>(find: (key: Key) => Found, most = 20_000): (key: Key) => Found {
  const known = new Map<Key, Found>();
  return (key) => {
    const had = known.get(key);
    if (had !== undefined) return had;
    const found = find(key);
    if (known.size >= most) known.clear();
    known.set(key, found);
    return found;
  };
}

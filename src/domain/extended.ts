/**
 * `{ ...base, ...more }`, for what is made for each employee or each line. In Node 20, an object that starts with a
 * spread and then gains a key takes ten times as long to make, and slows all the code that reads it.
 */
export function extended<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}

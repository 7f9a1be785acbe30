import { createHash } from 'node:crypto';

/** The same seed throws the same numbers. Each user has dice of its own, so that timing does not change what it gets. */
export function diceOf(seed: string) {
  let throws = 0;
  const below = (limit: number) =>
    createHash('sha256').update(`${seed}/${throws++}`).digest().readUInt32BE() % limit;
  return {
    below,
    pick: <T>(things: T[]) => things[below(things.length)],
    shuffled: <T>(things: T[]) =>
      things
        .map((thing) => ({ thing, place: below(2 ** 30) }))
        .sort((one, other) => one.place - other.place)
        .map(({ thing }) => thing),
  };
}

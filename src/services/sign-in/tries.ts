import { isIPv6 } from 'node:net';
import { counted } from '../../domain/shown.js';
import { countTry, deleteTallies, uncountTry } from '../../store/people/tallies.js';
import { signed } from '../../store/sealed/derived-keys.js';
import type { Store } from '../../store/store.js';

type Limit = readonly [by: keyof Trier, tries: number, minutes: number];

export interface Trier {
  /** An e-mail address, whether or not anybody has it. */
  readonly account?: string;
  readonly ip?: string;
}

const DAY = 24 * 60;
/** Generous and short, since a whole district shares an address. It comes first, so that a flood begins no more tallies. */
const BY_IP: Limit = ['ip', 300, 5];

const LIMITS = {
  password: [BY_IP, ['account', 10, 15]],
  code: [BY_IP, ['account', 5, 15], ['account', 20, DAY]],
  reset: [BY_IP, ['account', 3, 60], ['account', 10, DAY]],
  token: [BY_IP],
} satisfies Record<string, Limit[]>;
type Kind = keyof typeof LIMITS;

export class TooManyTries extends Error {
  override readonly name = 'TooManyTries';
  readonly statusCode = 429;

  constructor(readonly secondsLeft: number) {
    const minutes = Math.ceil(secondsLeft / 60);
    const wait = minutes > 90 ? counted(Math.ceil(minutes / 60), 'hour') : counted(minutes, 'minute');
    super(`There have been too many tries. Wait ${wait}, and try again.`);
  }
}

/** One subscriber has all the IPv6 addresses that share their first half. */
function networkOf(ip: string): string {
  if (!isIPv6(ip) || ip.includes('.')) return ip;
  const [head = [], tail = []] = ip.split('::').map((side) => side.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return String(groups.slice(0, 4).map((group) => parseInt(group, 16)));
}

function talliesOf(store: Store, kind: Kind, trier: Trier): { key: string; most: number; minutes: number }[] {
  return LIMITS[kind].flatMap(([by, most, minutes]) => {
    const who = by === 'ip' && trier.ip ? networkOf(trier.ip) : trier[by];
    return who === undefined
      ? []
      : { key: signed(store, 'tries', `${kind}/${by}/${minutes}/${who}`), most, minutes };
  });
}

export async function countAgainst(store: Store, kind: Kind, trier: Trier): Promise<void> {
  for (const { key, most, minutes } of talliesOf(store, kind, trier)) {
    const { tries, secondsLeft } = await countTry(store, key, minutes);
    if (tries > most) throw new TooManyTries(secondsLeft);
  }
}

/** A guess is counted before it is looked at, and taken off again if it was right. */
export async function guessing<T>(
  store: Store,
  kind: Kind,
  trier: Trier,
  guess: () => Promise<T>,
): Promise<T> {
  await countAgainst(store, kind, trier);
  const answer = await guess();
  for (const { key } of talliesOf(store, kind, trier)) await uncountTry(store, key);
  return answer;
}

export function forgetTries(store: Store, kind: Kind, account: string): Promise<void> {
  return deleteTallies(
    store,
    talliesOf(store, kind, { account }).map(({ key }) => key),
  );
}

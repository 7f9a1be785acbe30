import { evolve } from '../domain/checklist/evolve.js';
import type { CloseEvent } from '../domain/checklist/events.js';
import { newClose, type CloseState } from '../domain/checklist/state.js';
import { spokenTime } from '../domain/day.js';
import {
  allChains,
  canonical,
  headAfter,
  linkOf,
  nameOf,
  rowsOf,
  startOf,
  type Chain,
  type LinkedRow,
} from './chain.js';
import { signingOf, UNHURRIED } from './signing.js';
import type { Store, Transaction } from './store.js';
import { filesNamedIn, StoredFiles } from './verify-files.js';

export interface Verdict {
  readonly closes: number;
  readonly entries: number;
  readonly files: number;
  /** The chains vouch for nothing that was done to a trail before this. */
  readonly since: string;
  /** One line each, saying where and what. */
  readonly problems: readonly string[];
}

type Entry = LinkedRow & { readonly number?: number | null; readonly type?: string; readonly data?: unknown };

/** Goes on from each stored link, so that one change is reported once, and hides none after it. */
async function breaksIn(
  tx: Transaction,
  secret: Buffer,
  chain: Chain,
  rows: readonly Entry[],
  earlierHead: string | undefined,
): Promise<string[]> {
  const heads = [await startOf(tx, chain), ...rows.map(({ link }) => headAfter(secret, link))];
  const breaks = rows.flatMap((row, at) => {
    if (linkOf(secret, chain, heads[at] ?? '', row) === row.link) return [];
    const before =
      at === 0 && chain.table === 'TrailEntry'
        ? "the close's checklist or an entry before it"
        : 'an entry before it';
    return `entry ${at + 1} (${row.type ?? 'a download'}, ${spokenTime(row.at)}) has been changed, or ${before} has been changed or removed.`;
  });
  const kept = await tx.chain.findUnique({ where: { name: nameOf(chain) } });
  if (kept?.head !== heads.at(-1)) breaks.push('its last entries have been removed or replaced.');
  else if (earlierHead !== undefined && !heads.includes(earlierHead))
    breaks.push('it lacks entries that the backup has.');
  return breaks;
}

function addsUp(state: CloseState, status: string, rows: readonly Entry[]): boolean {
  const events = rows.filter(({ number }) => number !== null).map(({ data }) => data as CloseEvent);
  try {
    return (
      status === state.status && canonical(events.reduce(evolve, newClose(state.plan))) === canonical(state)
    );
  } catch {
    return false;
  }
}

async function check(
  tx: Transaction,
  { key, secret }: Store,
  earlier: Readonly<Record<string, string>>,
): Promise<Omit<Verdict, 'since'>> {
  const problems: string[] = [];
  const files = await StoredFiles.open(tx, key);
  const closes = await tx.close.findMany({ select: { id: true } });
  const names = [
    ...closes.map(({ id }) => nameOf({ table: 'TrailEntry', of: id })),
    ...(await allChains(tx)).map(nameOf),
  ];
  let entries = 0;
  for (const name of new Set([...names, ...Object.keys(earlier)])) {
    const [table, of] = name.split('/') as [Chain['table'], string];
    const close = table === 'TrailEntry' ? await tx.close.findUnique({ where: { id: of } }) : null;
    if (table === 'TrailEntry' && !close) {
      problems.push(`The close ${of} has been removed.`);
      continue;
    }
    const place = close
      ? `The trail of ${close.irn}, ${close.checklist} ${close.period}`
      : `The downloads of ${of}`;
    const rows: Entry[] = await rowsOf(tx, { table, of });
    entries += rows.length;
    const isUnstarted =
      rows.length === 0 && !(name in earlier) && (await tx.chain.count({ where: { name } })) === 0;
    const found = isUnstarted ? [] : await breaksIn(tx, secret, { table, of }, rows, earlier[name]);
    if (close && !addsUp(close.state as unknown as CloseState, close.status, rows))
      found.push('the state of the close is not what its events add up to.');
    problems.push(...found.map((problem) => `${place}: ${problem}`));
    for (const { data } of rows) files.expect(filesNamedIn(data), place);
  }
  return {
    closes: closes.length,
    entries,
    files: files.count,
    problems: [...problems, ...(await files.problems())],
  };
}

/**
 * Checks every chain, every close's state and every stored file, as they stand at one moment.
 * @param earlier the heads of the chains in a backup, which show a chain that has been put back or removed whole
 */
export async function verify(store: Store, earlier: Readonly<Record<string, string>> = {}): Promise<Verdict> {
  const { since } = await signingOf(store.db, store.key);
  const verdict = await store.db.$transaction((tx) => check(tx, store, earlier), {
    ...UNHURRIED,
    isolationLevel: 'RepeatableRead',
  });
  return { ...verdict, since };
}

import type { CloseEvent } from '../../domain/checklist/events.js';
import { evolve } from '../../domain/checklist/evolve.js';
import { newClose, type CloseState } from '../../domain/checklist/state.js';
import { spokenTime } from '../../domain/day.js';
import type { Progress } from '../../domain/progress.js';
import {
  allChains,
  canonical,
  headAfter,
  linkAnew,
  linkOf,
  linkOfAct,
  nameOf,
  rowsOf,
  startOf,
  type Chain,
  type LinkedRow,
} from '../closes/chain.js';
import { UNHURRIED, type Store, type Transaction } from '../store.js';
import { filesNamedIn, StoredFiles } from './verify-files.js';

export interface Verdict {
  readonly closes: number;
  readonly entries: number;
  readonly files: number;
  /** One line each, saying where and what. */
  readonly problems: readonly string[];
}

const UNLINKED = 'Unless that is from before Closebell kept links, someone has taken them off.';

type Entry = LinkedRow & {
  readonly number?: number | null;
  readonly type?: string;
  readonly at?: Date;
  readonly data?: unknown;
};

/** Goes on from each stored link, so that one change is reported once, and hides none after it. */
async function breaksIn(
  tx: Transaction,
  secret: Buffer,
  chain: Chain,
  rows: readonly Entry[],
  earlierHead: string | undefined,
): Promise<string[]> {
  const unlinked = rows.filter(({ link }) => link === '').length;
  if (unlinked > 0) return [`${unlinked} of its entries have no link. ${UNLINKED}`];
  const heads = [await startOf(tx, chain), ...rows.map(({ link }) => headAfter(secret, link))];
  const breaks = rows.flatMap((row, at) => {
    if (linkOf(secret, chain, heads[at] ?? '', row) === row.link) return [];
    const before =
      at === 0 && chain.table === 'TrailEntry'
        ? "the close's checklist or an entry before it"
        : 'an entry before it';
    return `entry ${at + 1} ${row.at ? `(${row.type ?? 'a download'}, ${spokenTime(row.at)}) ` : ''}has been changed, or ${before} has been changed or removed.`;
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
  progress?: Progress,
): Promise<Verdict> {
  const problems: string[] = [];
  const files = await StoredFiles.open(tx, key);
  const closes = await tx.close.findMany({ select: { id: true } });
  const names = [
    ...closes.map(({ id }) => nameOf({ table: 'TrailEntry', of: id })),
    ...(await allChains(tx)).map(nameOf),
  ];
  let entries = 0;
  const chains = [...new Set([...names, ...Object.keys(earlier)])];
  for (const [at, name] of chains.entries()) {
    progress?.('Checking the trails', at, chains.length);
    const [table, of] = name.split('/') as [Chain['table'], string];
    const close = table === 'TrailEntry' ? await tx.close.findUnique({ where: { id: of } }) : null;
    if (table === 'TrailEntry' && !close) {
      problems.push(`The close ${of} has been removed.`);
      continue;
    }
    const place = close
      ? `The trail of ${close.irn}, ${close.checklist} ${close.period}`
      : `The ${table === 'Snapshot' ? 'imports' : 'downloads'} of ${of}`;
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
  for (const act of await tx.act.findMany()) {
    const fault = act.link === '' ? `has no link. ${UNLINKED}` : 'has been changed.';
    if (act.link !== linkOfAct(secret, act))
      problems.push(`${act.name} of ${act.irn}, ${act.period}: its record ${fault}`);
  }
  return {
    closes: closes.length,
    entries,
    files: files.count,
    problems: [...problems, ...(await files.problems(progress))],
  };
}

/**
 * Checks every chain, every close's state and every stored file, as they stand at one moment.
 * @param earlier the heads of the chains in a backup, which show a chain that has been put back or removed whole
 */
export function verify(
  store: Store,
  earlier: Readonly<Record<string, string>> = {},
  progress?: Progress,
): Promise<Verdict> {
  return store.db.$transaction((tx) => check(tx, store, earlier, progress), {
    ...UNHURRIED,
    isolationLevel: 'RepeatableRead',
  });
}

/** Vouches for whatever has no link, as it stands. Only a person can know that it is that old, so nothing does it by itself. */
export async function adoptUnlinked({ db, secret }: Store): Promise<void> {
  await db.$transaction(async (tx) => {
    for (const chain of await allChains(tx))
      if ((await rowsOf(tx, chain)).some(({ link }) => link === '')) await linkAnew(tx, secret, chain);
    for (const act of await tx.act.findMany({ where: { link: '' } })) {
      const { irn, period, name } = act;
      await tx.act.updateMany({ where: { irn, period, name }, data: { link: linkOfAct(secret, act) } });
    }
  }, UNHURRIED);
}

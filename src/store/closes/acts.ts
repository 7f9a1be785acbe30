import { stepIn, type CloseState } from '../../domain/checklist/state.js';
import type { Loaded } from '../../domain/postings/postings.js';
import { within, type Reach } from '../districts.js';
import type { Store, Transaction } from '../store.js';
import { linkOfAct } from './chain.js';

export interface ActKey {
  readonly irn: string;
  readonly period: string;
  readonly name: string;
}

export interface Claim extends ActKey {
  readonly closeId: string;
  readonly step: string;
  readonly run: number;
  readonly state: 'sending' | 'handed-off' | 'done';
  readonly result: string;
  /** A blob with the index of a posting's tables. */
  readonly rows: string | null;
  /** A blob with the edits of an actual run. */
  readonly edits: string | null;
  readonly snapshotId: number | null;
}

export interface Comparison {
  readonly comparedTo: number;
  /** The result that lists the drift, if there is any. */
  readonly drift: string | null;
  readonly loaded: Loaded | null;
  /** The result that lists the edits which the snapshot lacks. */
  readonly notLoaded: string | null;
  /** A blob with how each edit was settled, and by which snapshot. */
  readonly settled: string | null;
  /** The first snapshot that the edits are not laid over. */
  readonly loadedIn: number | null;
}

export interface StoredAct extends Claim, Omit<Comparison, 'comparedTo'> {
  readonly comparedTo: number | null;
  /** For a filing that the ITC combined with others: the result that holds the whole file. */
  readonly combined: string | null;
  readonly at: Date;
}

function keyed({ irn, period, name }: ActKey): { irn_period_name: ActKey } {
  return { irn_period_name: { irn, period, name } };
}

/** Another actual run was posted while this one was making sure of its projection. */
export class Overtaken extends Error {}

export function countActualRuns(db: Transaction, irn: string): Promise<number> {
  return db.act.count({ where: { irn, edits: { not: null } } });
}

/**
 * Claims an act for one run, or gives the claim that is there. The primary key decides between rivals.
 * A run that the close has given up on, but that is still alive somewhere, can claim nothing.
 * @param runsSeen how many actual runs the district had when this run began
 * @throws Overtaken
 */
export function claimAct(
  { db, secret }: Store,
  claim: Claim,
  runsSeen: number,
): Promise<{ won: boolean; act: StoredAct }> {
  return db.$transaction(async (tx) => {
    const [close] = await tx.$queryRaw<{ state: CloseState }[]>`
      SELECT state FROM "Close" WHERE id = ${claim.closeId} FOR SHARE`;
    const step = close && stepIn(close.state, claim.step);
    if (!step?.running || step.runs !== claim.run) throw new Error('This run is no longer the latest.');
    if (claim.edits !== null) {
      await tx.$queryRaw`SELECT 1 FROM "District" WHERE irn = ${claim.irn} FOR NO KEY UPDATE`;
      if ((await countActualRuns(tx, claim.irn)) !== runsSeen) throw new Overtaken();
    }
    const { count } = await tx.act.createMany({
      data: { ...claim, link: linkOfAct(secret, claim) },
      skipDuplicates: true,
    });
    return { won: count > 0, act: (await tx.act.findUniqueOrThrow({ where: keyed(claim) })) as StoredAct };
  });
}

/** Gives up a claim whose act surely did not happen. */
export async function releaseAct(
  { db }: Store,
  { irn, period, name, run }: ActKey & { run: number },
): Promise<void> {
  await db.act.deleteMany({ where: { irn, period, name, run, state: { not: 'done' } } });
}

export async function findAct({ db }: Store, key: ActKey): Promise<StoredAct | null> {
  return (await db.act.findUnique({ where: keyed(key) })) as StoredAct | null;
}

export async function finishAct({ db }: Store, key: ActKey): Promise<void> {
  await db.act.update({ where: keyed(key), data: { state: 'done' } });
}

export async function markCombined({ db }: Store, keys: readonly ActKey[], combined: string): Promise<void> {
  const OR = keys.map(({ irn, period, name }) => ({ irn, period, name }));
  await db.act.updateMany({ where: { OR, state: 'handed-off' }, data: { combined } });
}

export async function noteComparison({ db }: Store, key: ActKey, comparison: Comparison): Promise<void> {
  const { irn, period, name } = key;
  const notNewer = [{ comparedTo: null }, { comparedTo: { lt: comparison.comparedTo } }];
  await db.act.updateMany({ where: { irn, period, name, OR: notNewer }, data: comparison });
}

/** From the import after `latest` on, the edits are not laid over the books. */
export async function dropEdits({ db }: Store, key: ActKey, latest: number): Promise<void> {
  await db.act.update({
    where: keyed(key),
    data: { loaded: 'dropped', loadedIn: latest + 1, comparedTo: latest },
  });
}

/** Oldest first. */
export function actsIn({ direct }: Store, reach: Reach): Promise<StoredAct[]> {
  return direct.$queryRaw`SELECT * FROM "Act" WHERE ${within(reach)} ORDER BY at`;
}

export function actsOfClose({ direct }: Store, ...closeIds: string[]): Promise<StoredAct[]> {
  return direct.$queryRaw`SELECT * FROM "Act" WHERE "closeId" = ANY(${closeIds}) ORDER BY at`;
}

/** An actual run whose change files the latest import shows were not loaded. */
export function isNotLoaded({ edits, loaded }: Pick<StoredAct, 'edits' | 'loaded'>): boolean {
  return edits !== null && loaded === 'not-seen';
}

/** An actual run that an import was seen to lack, in whole or in part, and that is still laid over the books. */
export function isOutstanding({ edits, loaded, loadedIn }: StoredAct): boolean {
  return edits !== null && loaded !== null && loadedIn === null;
}

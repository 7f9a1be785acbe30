import { createHmac } from 'node:crypto';
import { digestOf } from '../sealed/sealing.js';
import type { Sql } from '../sql.js';
import type { Transaction } from '../store.js';

/**
 * Each close's trail is a chain, and so are each district's imports and its disclosures. A row's link covers the row and all
 * before it. Links are keyed, so that whoever can write to the database still cannot make new ones.
 */

export interface Chain {
  readonly table: 'TrailEntry' | 'Disclosure' | 'Snapshot';
  /** The close's id, or the district's IRN. */
  readonly of: string;
}

export interface LinkedRow {
  readonly id: number;
  readonly link: string;
}

export function nameOf({ table, of }: Chain): string {
  return `${table}/${of}`;
}

/** PostgreSQL does not keep the order of an object's keys. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'object' && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1)))
      : part,
  );
}

/** Named one by one, so that a column that a later release adds breaks no link. */
const COVERED = {
  TrailEntry: ['closeId', 'number', 'type', 'step', 'userId', 'data', 'at'],
  Disclosure: ['irn', 'userId', 'file', 'period', 'title', 'refused', 'at'],
  Snapshot: ['id', 'irn', 'asOf', 'tables', 'notices', 'importedBy', 'importedAt'],
  Act: ['irn', 'period', 'name', 'closeId', 'step', 'run', 'result', 'rows', 'edits', 'snapshotId'],
};

export function linkOf(
  secret: Buffer,
  { table }: { table: keyof typeof COVERED },
  head: string,
  row: object,
): string {
  const cells = COVERED[table].map((column) => (row as Record<string, unknown>)[column]);
  return createHmac('sha256', secret)
    .update(`link/${head}/${canonical(cells)}`)
    .digest('hex');
}

/** Acts form no chain, since one that is not done can be taken back. */
export function linkOfAct(secret: Buffer, act: object): string {
  return linkOf(secret, { table: 'Act' }, '', act);
}

/** It differs from the last link, so that a chain cannot be cut short and given an earlier link as its head. */
export function headAfter(secret: Buffer, link: string): string {
  return createHmac('sha256', secret).update(`head/${link}`).digest('hex');
}

/** A trail starts from what its close is: whose, for when, and by which checklist. */
export async function startOf(db: Sql, chain: Chain): Promise<string> {
  if (chain.table !== 'TrailEntry') return digestOf(nameOf(chain));
  const [close] = await db.$queryRaw<{ facts: string }[]>`
    SELECT jsonb_build_array(id, irn, checklist, period, frozen, state -> 'plan')::text AS facts
    FROM "Close" WHERE id = ${chain.of}`;
  return digestOf(canonical(JSON.parse(close?.facts ?? 'null')));
}

export function rowsOf(db: Transaction, { table, of }: Chain): Promise<LinkedRow[]> {
  const orderBy = { id: 'asc' } as const;
  if (table === 'TrailEntry') return db.trailEntry.findMany({ where: { closeId: of }, orderBy });
  return table === 'Snapshot'
    ? db.snapshot.findMany({ where: { irn: of }, orderBy })
    : db.disclosure.findMany({ where: { irn: of }, orderBy });
}

/** Locks the chain until the transaction ends. */
async function takeHead(tx: Sql, chain: Chain): Promise<string> {
  const [row] = await tx.$queryRaw<{ head: string }[]>`
    INSERT INTO "Chain" (name, head) VALUES (${nameOf(chain)}, '')
    ON CONFLICT (name) DO UPDATE SET head = "Chain".head RETURNING head`;
  return row?.head || startOf(tx, chain);
}

async function linkFrom<Row extends object>(
  tx: Sql,
  secret: Buffer,
  chain: Chain,
  from: string,
  rows: readonly Row[],
): Promise<(Row & { link: string })[]> {
  let head = from;
  const linked = rows.map((row) => {
    const link = linkOf(secret, chain, head, row);
    head = headAfter(secret, link);
    return { ...row, link };
  });
  await tx.$executeRaw`UPDATE "Chain" SET head = ${head} WHERE name = ${nameOf(chain)}`;
  return linked;
}

/** Gives rows their links. They must be inserted in the same transaction, and in this order. */
export async function linked<Row extends object>(
  tx: Sql,
  secret: Buffer,
  chain: Chain,
  rows: readonly Row[],
): Promise<(Row & { link: string })[]> {
  return linkFrom(tx, secret, chain, await takeHead(tx, chain), rows);
}

/** For the rest of the transaction, the tables that are append-only can be changed. */
export const AMENDING = `SET LOCAL closebell.amending = 'on'`;

/** Links a chain from its start, which vouches for whatever it holds now. */
export async function linkAnew(tx: Transaction, secret: Buffer, chain: Chain): Promise<void> {
  await takeHead(tx, chain);
  const rows = await linkFrom(tx, secret, chain, await startOf(tx, chain), await rowsOf(tx, chain));
  await tx.$executeRawUnsafe(AMENDING);
  await tx.$executeRawUnsafe(
    `UPDATE "${chain.table}" AS old SET link = new.link
     FROM unnest($1::int[], $2::text[]) AS new(id, link) WHERE old.id = new.id`,
    rows.map(({ id }) => id),
    rows.map(({ link }) => link),
  );
}

/** Those that have rows, and those that are known to have had some. */
export function allChains(db: Transaction): Promise<Chain[]> {
  return db.$queryRaw`
    SELECT 'TrailEntry' AS "table", "closeId" AS of FROM "TrailEntry"
    UNION SELECT 'Disclosure', irn FROM "Disclosure"
    UNION SELECT 'Snapshot', irn FROM "Snapshot"
    UNION SELECT split_part(name, '/', 1), split_part(name, '/', 2) FROM "Chain"
    ORDER BY 1, 2`;
}

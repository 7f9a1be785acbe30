import type { Progress } from '../../domain/progress.js';
import { AMENDING } from '../closes/chain.js';
import { keyIdOf, reseal } from '../sealed/sealing.js';
import { APPLICATION, UNHURRIED, type Store, type Transaction } from '../store.js';

/** Each table with a column `sealed`, and the column whose value is sealed in with it. */
const SEALED = { Blob: 'digest', UploadPart: 'digest', Secret: 'name' };

export interface Rotated {
  readonly resealed: number;
  /** Those that the old key could not open, and that are left as they were. */
  readonly damaged: readonly string[];
}

/** Whether another Closebell process has a connection open. One that is idle may have none. */
export async function isInUseElsewhere({ db }: Store): Promise<boolean> {
  const others = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM pg_stat_activity WHERE datname = current_database()
      AND application_name LIKE 'closebell %' AND application_name <> ${APPLICATION}`;
  return others.length > 0;
}

async function resealTable(
  tx: Transaction,
  table: string,
  name: string,
  from: Buffer,
  to: Buffer,
  onRow: () => void,
): Promise<Rotated> {
  const damaged: string[] = [];
  // A row at a time, since one may be many megabytes. The table is locked, so its rows keep their places.
  const rows = await tx.$queryRawUnsafe<{ place: string; name: string }[]>(
    `SELECT ctid::text AS place, ${name} AS name FROM "${table}"`,
  );
  for (const row of rows) {
    onRow();
    const [{ sealed }] = await tx.$queryRawUnsafe<[{ sealed: Uint8Array }]>(
      `SELECT sealed FROM "${table}" WHERE ctid = $1::text::tid`,
      row.place,
    );
    const anew = reseal(from, to, row.name, sealed);
    if (anew)
      await tx.$executeRawUnsafe(
        `UPDATE "${table}" SET sealed = $2 WHERE ctid = $1::text::tid`,
        row.place,
        anew,
      );
    else damaged.push(row.name);
  }
  return { resealed: rows.length - damaged.length, damaged };
}

/** Encrypts everything anew, all or none, and signs everybody out. */
export function rotateKey({ db, key }: Store, next: Buffer, progress?: Progress): Promise<Rotated> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "Blob", "UploadPart", "Secret" IN EXCLUSIVE MODE`;
    await tx.$executeRawUnsafe(AMENDING);
    const all = (await tx.blob.count()) + (await tx.uploadPart.count()) + (await tx.secret.count());
    let rows = 0;
    const onRow = (): void => progress?.('Encrypting under the new key', rows++, all);
    const done: Rotated[] = [];
    for (const [table, name] of Object.entries(SEALED))
      done.push(await resealTable(tx, table, name, key, next, onRow));
    await tx.$executeRaw`
      UPDATE "Setting" SET value = jsonb_set(value, '{keyId}', to_jsonb(${keyIdOf(next)}::text))
      WHERE key = 'installation'`;
    await tx.session.deleteMany();
    return {
      resealed: done.reduce((total, { resealed }) => total + resealed, 0),
      damaged: done.flatMap(({ damaged }) => damaged),
    };
  }, UNHURRIED);
}

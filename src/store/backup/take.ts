import { randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { Progress } from '../../domain/progress.js';
import { inTransaction } from '../connection.js';
import { appliedMigrations } from '../migrations.js';
import { BackupWriter, type Contents } from './file.js';

/** No sign-in, count of tries or link to reset a password outlives a restore. */
const LEFT_OUT = ['_prisma_migrations', 'Session', 'Verification', 'PasswordReset', 'Tally'];

/** A sample that is still loading has yet to redate its trails. */
const HEADS = `SELECT name, head FROM "Chain"
  WHERE NOT EXISTS (SELECT FROM "Setting" WHERE key = 'sample' AND value ->> 'loaded' = 'false')`;

/** Roughly what COPY will give. Most of a large database is sealed bytes, which it spells with two digits each. */
const EXPECTED = `SELECT 2 * sum(pg_table_size(oid)) AS bytes FROM pg_class
  WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace`;

/** The database says which tables there are, so that none that a later release adds can be forgotten. */
async function tablesIn(client: pg.Client): Promise<Contents['tables']> {
  const { rows } = await client.query<{ name: string; columns: string[]; parents: string[] }>(`
    SELECT relname::text AS name,
      ARRAY(SELECT attname::text FROM pg_attribute
        WHERE attrelid = own.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns,
      ARRAY(SELECT parent.relname::text FROM pg_constraint JOIN pg_class AS parent ON parent.oid = confrelid
        WHERE conrelid = own.oid AND confrelid <> own.oid) AS parents
    FROM pg_class AS own WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace ORDER BY relname`);
  const depthOf = (name: string): number =>
    1 + Math.max(0, ...(rows.find((row) => row.name === name)?.parents.map(depthOf) ?? []));
  return rows
    .filter(({ name }) => !LEFT_OUT.includes(name))
    .sort((one, other) => depthOf(one.name) - depthOf(other.name))
    .map(({ name, columns }) => ({ name, columns }));
}

export function forCopy({ name, columns }: Contents['tables'][number]): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/** Copies the whole database as it stands at one moment, without holding up anyone who is working. */
export async function takeBackup(
  databaseUrl: string,
  key: Buffer,
  path: string,
  progress?: Progress,
): Promise<Contents> {
  const draft = `${path}.${randomUUID()}.partial`;
  const file = await open(draft, 'wx', 0o600);
  try {
    const taken = await inTransaction(
      databaseUrl,
      'ISOLATION LEVEL REPEATABLE READ, READ ONLY',
      async (client) => {
        const takenAt = new Date().toISOString();
        const chains = await client.query<{ name: string; head: string }>(HEADS);
        const contents = {
          takenAt,
          migrations: await appliedMigrations(client),
          tables: await tablesIn(client),
          heads: Object.fromEntries(chains.rows.map(({ name, head }) => [name, head])),
        };
        const writer = await BackupWriter.begin(file, key, contents);
        const expected = Number((await client.query<{ bytes: string }>(EXPECTED)).rows[0]?.bytes);
        let copied = 0;
        for (const table of contents.tables)
          await writer.table(client.query(copyTo(`COPY ${forCopy(table)} TO STDOUT`)), (bytes) =>
            progress?.('Backing up', (copied += bytes), expected),
          );
        return contents;
      },
    );
    await file.sync();
    await rename(draft, path);
    const folder = await open(dirname(path));
    await folder.sync().finally(() => folder.close());
    return taken;
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}

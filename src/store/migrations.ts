import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import type pg from 'pg';
import { BadInput } from '../domain/bad-input.js';
import { inTransaction } from './connection.js';
import { digestOf } from './sealed/sealing.js';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** Prisma's own ledger, so that `prisma migrate dev` agrees about what has been applied. */
const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const ledger = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  return ledger.rows.map((row) => row.name);
}

/** Applies those of them that are pending. */
export async function applyMigrations(client: pg.Client, wanted: readonly string[]): Promise<void> {
  await client.query("SELECT pg_advisory_xact_lock(hashtext('closebell migrations'))");
  await client.query(LEDGER);
  const applied = await appliedMigrations(client);
  if (applied.some((name) => !wanted.includes(name))) {
    throw new BadInput('This database belongs to a newer release of Closebell, or to another program.');
  }
  for (const name of wanted.filter((each) => !applied.includes(each))) {
    const sql = await readFile(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8');
    await client.query(sql);
    await client.query(
      'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
      [randomUUID(), digestOf(sql), name],
    );
  }
}

/**
 * Applies the pending migrations, all or none. They are plain SQL, and Prisma's own command would
 * add two seconds to every start and an engine that has to be downloaded.
 */
export function migrate(databaseUrl: string): Promise<void> {
  return inTransaction(databaseUrl, '', async (client) => applyMigrations(client, await knownMigrations()));
}

/** The id of the key that the database is encrypted under, or null if Closebell has never run on it. It changes nothing. */
export function keyIdIn(databaseUrl: string): Promise<string | null> {
  return inTransaction(databaseUrl, 'READ ONLY', async (client) => {
    if ((await client.query(`SELECT 1 WHERE to_regclass('"Setting"') IS NOT NULL`)).rows.length === 0)
      return null;
    const { rows } = await client.query<{ id: string }>(
      `SELECT value ->> 'keyId' AS id FROM "Setting" WHERE key = 'installation'`,
    );
    return rows[0]?.id ?? null;
  });
}

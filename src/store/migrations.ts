import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import pg from 'pg';
import { BadInput } from '../domain/bad-input.js';
import { digestOf } from './sealing.js';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** Prisma's own ledger, so that `prisma migrate dev` agrees about what has been applied. */
const LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

async function applyPending(client: pg.Client): Promise<void> {
  const entries = await readdir(MIGRATIONS, { withFileTypes: true });
  const known = entries.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
  await client.query("SELECT pg_advisory_xact_lock(hashtext('closebell migrations'))");
  await client.query(LEDGER);
  const ledger = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
  );
  const applied = ledger.rows.map((row) => row.name);
  if (applied.some((name) => !known.includes(name))) {
    throw new BadInput('This database belongs to a newer release of Closebell, or to another program.');
  }
  for (const name of known.filter((each) => !applied.includes(each))) {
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
export async function migrate(databaseUrl: string): Promise<void> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  await client.connect().catch((cause: unknown) => {
    throw new BadInput('PostgreSQL cannot be reached. If DATABASE_URL is set, check it.', [String(cause)]);
  });
  try {
    await client.query('BEGIN');
    await applyPending(client);
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}

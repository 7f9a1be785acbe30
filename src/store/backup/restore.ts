import { randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { BadInput } from '../../domain/bad-input.js';
import type { Progress } from '../../domain/progress.js';
import { AMENDING } from '../closes/chain.js';
import { inTransaction } from '../connection.js';
import { applyMigrations, knownMigrations } from '../migrations.js';
import { RESTORED, type Restoration } from '../restoration.js';
import type { Backup } from './file.js';
import { forCopy } from './take.js';

async function resumeCounters(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ table_name: string; column_name: string }>(`
    SELECT table_name, column_name FROM information_schema.columns
    WHERE table_schema = current_schema() AND column_default LIKE 'nextval(%'`);
  for (const row of rows) {
    const table = pg.escapeIdentifier(row.table_name);
    await client.query(
      `SELECT setval(pg_get_serial_sequence($1, $2), max(${pg.escapeIdentifier(row.column_name)})) FROM ${table}`,
      [table, row.column_name],
    );
  }
}

async function markRestored(client: pg.Client, takenAt: string): Promise<void> {
  const { rows } = await client.query<{ id: number }>('SELECT coalesce(max(id), 0) AS id FROM "TrailEntry"');
  const restoration: Restoration = {
    takenAt,
    restoredAt: new Date().toISOString(),
    lastEntry: rows[0]?.id ?? 0,
  };
  await client.query(
    'INSERT INTO "Setting" (key, value) VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2',
    [RESTORED, restoration],
  );
  // Under a new id it meets none of the workflows that Temporal may still have, which are ahead of the backup.
  await client.query(
    `UPDATE "Setting" SET value = jsonb_set(value, '{id}', to_jsonb($1::text)) WHERE key = 'installation'`,
    [randomUUID()],
  );
}

/**
 * Fills an empty database, all or none, in the backup's own schema. The next start brings that up to date.
 * @param beforeItCounts is called once all else has succeeded
 */
export async function restoreBackup(
  databaseUrl: string,
  backup: Backup,
  beforeItCounts: () => Promise<void>,
  progress?: Progress,
): Promise<void> {
  const { migrations, tables, takenAt } = backup.contents;
  const known = await knownMigrations();
  if (migrations.some((name) => !known.includes(name)))
    throw new BadInput('This backup was made by a newer release of Closebell. Restore it with that one.');
  await inTransaction(databaseUrl, '', async (client) => {
    const there = await client.query('SELECT 1 FROM pg_tables WHERE schemaname = current_schema()');
    if (there.rows.length > 0) {
      throw new BadInput(
        'The database is not empty, and a restore overwrites nothing. Name a new folder with --data, or an empty database in DATABASE_URL.',
      );
    }
    await applyMigrations(client, migrations);
    await client.query(AMENDING);
    for (const table of tables)
      await pipeline(backup.table(progress), client.query(copyFrom(`COPY ${forCopy(table)} FROM STDIN`)));
    await resumeCounters(client);
    await markRestored(client, takenAt);
    await beforeItCounts();
  });
}

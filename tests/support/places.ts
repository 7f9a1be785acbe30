import { randomUUID } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { inject, vi } from 'vitest';

export function scratchFolder() {
  return mkdtempSync(join(inject('scratch'), 'folder-'));
}

export async function query(url: string, sql: string, values: unknown[] = []) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  return client
    .query(sql, values)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

/** An empty database, and the shared Temporal. Its time zone is not UTC, as an ITC's own server's may not be. */
export async function outsideServers() {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(inject('postgresUrl'), `CREATE DATABASE ${name}`);
  await query(inject('postgresUrl'), `ALTER DATABASE ${name} SET timezone = 'Asia/Tokyo'`);
  return {
    DATABASE_URL: inject('postgresUrl').replace(/postgres$/, name),
    TEMPORAL_ADDRESS: inject('temporalAddress'),
  };
}

/** Tries until the check passes. The limit is there to end a hung test, not to measure anything. */
export function eventually<T>(check: () => T | Promise<T>, interval = 50) {
  return vi.waitFor(check, { timeout: 90_000, interval });
}

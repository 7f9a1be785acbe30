import pg from 'pg';
import { appliedMigrations } from '../migrations.js';
import { unseal } from '../sealed/sealing.js';
import type { ChecklistFile } from '../set-up/checklist-files.js';

/** What a database holds about itself. It is read with no migration, whichever release made it. */
export interface Inspection {
  readonly version: string;
  readonly database: string;
  readonly user: string;
  readonly isReadOnly: boolean;
  /** The user may make tables, and owns those that there are. */
  readonly isOwner: boolean;
  readonly tables: number;
  readonly migrations: readonly string[];
  /** Null if Closebell has never run on it. */
  readonly installation: { readonly id: string; readonly keyId: string } | null;
  /** By agency, as they are stored. */
  readonly deliveries: Readonly<Record<string, unknown>>;
  /** The latest first. */
  readonly checklistFiles: readonly ChecklistFile[];
  /** An agency's password or key. */
  secretOf(agency: string, key: Buffer): Promise<unknown>;
}

const DELIVERY = 'delivery.';

const ABOUT = `
  SELECT split_part(current_setting('server_version'), ' ', 1) AS version,
    current_database() AS database, current_user AS user,
    current_setting('transaction_read_only')::boolean AS "isReadOnly",
    coalesce(has_schema_privilege(current_schema(), 'CREATE'), false)
      AND coalesce(bool_and(pg_has_role(tableowner, 'USAGE')), true) AS "isOwner",
    coalesce(array_agg(tablename::text), '{}') AS names
  FROM pg_tables WHERE schemaname = current_schema()`;

type About = Pick<Inspection, 'version' | 'database' | 'user' | 'isReadOnly' | 'isOwner'> & {
  names: string[];
};

async function inspect(client: pg.Client): Promise<Inspection> {
  const [{ names, ...about }] = (await client.query<About>(ABOUT)).rows as [About];
  await client.query('BEGIN READ ONLY');
  const has = (table: string): boolean => about.isOwner && names.includes(table);
  const byName = async <Value>(table: string, columns: string): Promise<Map<string, Value>> => {
    const text = `SELECT ${columns} FROM "${table}"`;
    return new Map(has(table) ? (await client.query<[string, Value]>({ text, rowMode: 'array' })).rows : []);
  };
  const settings = await byName<unknown>('Setting', 'key, value');
  const secrets = await byName<Buffer>('Secret', 'name, sealed');
  const deliveries = [...settings].filter(([name]) => name.startsWith(DELIVERY));
  return {
    ...about,
    tables: names.length,
    migrations: has('_prisma_migrations') ? await appliedMigrations(client) : [],
    installation: (settings.get('installation') ?? null) as Inspection['installation'],
    deliveries: Object.fromEntries(deliveries.map(([name, how]) => [name.slice(DELIVERY.length), how])),
    checklistFiles: has('ChecklistFile')
      ? (await client.query<ChecklistFile>('SELECT * FROM "ChecklistFile" ORDER BY version DESC')).rows
      : [],
    async secretOf(agency, key) {
      const sealed = secrets.get(DELIVERY + agency);
      return sealed
        ? (JSON.parse((await unseal(key, DELIVERY + agency, sealed)).toString()) as unknown)
        : null;
    },
  };
}

/** @throws the driver's own error, whose code says what is wrong */
export async function inspectDatabase(databaseUrl: string, patienceMs: number): Promise<Inspection> {
  const client = new pg.Client({
    connectionString: databaseUrl,
    connectionTimeoutMillis: patienceMs,
    query_timeout: patienceMs,
  });
  await client.on('error', () => undefined).connect();
  return inspect(client).finally(() => client.end());
}

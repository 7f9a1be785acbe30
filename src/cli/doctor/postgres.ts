import { join } from 'node:path';
import { counted } from '../../domain/shown.js';
import { knownMigrations } from '../../store/migrations.js';
import { keyIdOf } from '../../store/sealed/sealing.js';
import { inspectDatabase } from '../../store/upkeep/inspection.js';
import { portOfChild } from '../embedded/orphans.js';
import { postgresFor, postgresUrl } from '../embedded/postgres.js';
import { keysAmong, keysInSettings } from '../installation/keys.js';
import { wordsOf } from '../unreachable.js';
import { failed, fine, skipped, unreachable, warning, type Check, type Diagnosis } from './check.js';
import { serverIn } from './server-in.js';
import type { Site } from './site.js';

const OLDEST_TRIED = 15;
const NOT_RUNNING = skipped('Not checked, since the embedded PostgreSQL is not running.');

/** By PostgreSQL's codes and the driver's words: what the server does, and what to do about it. */
const REFUSALS: readonly (readonly [RegExp, string, string])[] = [
  [/28P01|SASL/, 'refuses the user or the password.', 'Correct them in DATABASE_URL.'],
  [
    /3D000/,
    'has no such database.',
    'Correct its name in DATABASE_URL, or make it: CREATE DATABASE name OWNER user;',
  ],
  [
    /28000/,
    'does not let this user in from here.',
    'Check the user and sslmode in DATABASE_URL, and pg_hba.conf on the server.',
  ],
  [
    /42501/,
    'does not let this user into that database.',
    'Make the user its owner: ALTER DATABASE name OWNER TO user;',
  ],
  [/53300/, 'has no connection to spare.', 'Raise max_connections: each Closebell process opens up to ten.'],
  [/57P0/, 'is starting or stopping.', 'Wait, and run this again.'],
  [
    /not support SSL/,
    'has no TLS, which DATABASE_URL asks for.',
    'Turn on ssl at the server, or change sslmode in DATABASE_URL.',
  ],
];

async function outside(site: Site, url: string): Promise<Diagnosis> {
  if (!/^(postgres(ql)?:\/\/|socket:|\/)/.test(url))
    return failed(
      'DATABASE_URL is not an address.',
      'Write it as postgresql://user:password@host:5432/database.',
    );
  const place = url.startsWith('postgres') ? serverIn('DATABASE_URL', url, 5432) : 'Its socket';
  try {
    site.database = await inspectDatabase(url, site.patienceMs);
  } catch (cause) {
    const [, what, fix] = REFUSALS.find(([sign]) => sign.test(wordsOf(cause))) ?? [];
    return fix ? failed(`${place} ${what ?? ''}`, fix, cause) : unreachable(place, 'DATABASE_URL', cause);
  }
  const { version, database, user, isOwner, isReadOnly } = site.database;
  if (isReadOnly)
    return failed(
      `The database at ${place} is read-only, as a replica is.`,
      'Name the primary in DATABASE_URL.',
    );
  if (!isOwner)
    return failed(
      `${user} does not own the database ${database} and its tables, so it cannot apply the migrations.`,
      'Name their owner in DATABASE_URL. For a new database: ALTER DATABASE name OWNER TO user;',
    );
  const found = `Version ${version} at ${place}, with ${user} signed in to ${database}.`;
  return parseInt(version) >= OLDEST_TRIED
    ? fine(found)
    : warning(found, `Closebell has not been tried on a version before ${OLDEST_TRIED}. Upgrade it.`);
}

/** One that is stopped is left so: a start would write to its files. */
async function embedded(site: Site): Promise<Diagnosis> {
  const { folder, env, patienceMs } = site;
  const [port, secrets] = [await portOfChild(join(folder.path, 'postgres.pid')), await folder.secretsIfAny()];
  if (port === null || !secrets)
    return fine(
      `The embedded one, version ${(await postgresFor(folder.path, env)).version}, is not running.`,
    );
  site.keepSecret(secrets.postgresPassword);
  try {
    site.database = await inspectDatabase(postgresUrl(port, secrets.postgresPassword), patienceMs);
  } catch (cause) {
    const fix = `Read the end of ${join(folder.path, 'postgres.log')}, and start Closebell again.`;
    return failed('The embedded one is running, and does not let Closebell in.', fix, cause);
  }
  return fine(`The embedded one, version ${site.database.version}, is running.`);
}

export const postgres: Check = {
  id: 'postgres',
  title: 'PostgreSQL',
  run: (site) => (site.env.DATABASE_URL ? outside(site, site.env.DATABASE_URL) : embedded(site)),
};

export const migrations: Check = {
  id: 'migrations',
  title: 'Migrations',
  after: ['postgres'],
  async run({ database }) {
    if (!database) return NOT_RUNNING;
    const [known, applied] = [await knownMigrations(), database.migrations];
    if (applied.some((name) => !known.includes(name)))
      return failed(
        'The database belongs to a newer release of Closebell, or to another program.',
        'Install that release, or restore a backup of this one into an empty database.',
      );
    if (applied.length === 0)
      return database.tables === 0
        ? fine('The database is empty. The first start fills it.')
        : warning(
            "The database has tables that are not Closebell's.",
            'Give Closebell a database of its own.',
          );
    return applied.length === known.length
      ? fine(`All ${known.length} are applied.`)
      : warning(
          `The database is from an earlier release, and lacks ${counted(known.length - applied.length, 'migration')}.`,
          'Take a backup. The next start then brings it up to date.',
        );
  },
};

export const key: Check = {
  id: 'key',
  title: 'Encryption key',
  after: ['postgres'],
  async run(site) {
    const [set, wanted] = [await keysInSettings(site.env), site.database?.installation?.keyId];
    const secrets = set ? null : await site.folder.secretsIfAny();
    const keys = set ?? (secrets ? keysAmong(secrets) : []);
    const source = set ? 'the settings' : 'secrets.json';
    if (!site.database) return NOT_RUNNING;
    if (wanted === undefined)
      return fine(
        `Nothing is encrypted yet. The first start ${keys.length > 0 ? `takes the key in ${source}` : 'of "closebell serve" makes a key'}.`,
      );
    site.key = keys.find((one) => keyIdOf(one) === wanted) ?? null;
    const under = `The database is under the key with the id ${wanted}`;
    if (!site.key)
      return failed(
        `${under}, which is ${keys.length > 0 ? `not in ${source}` : 'not at hand'}.`,
        'Set CLOSEBELL_KEY or CLOSEBELL_KEY_FILE to that key, or name the data folder that has it with --data.',
      );
    return site.key === keys[0]
      ? fine(`${under}, from ${source}.`)
      : warning(
          `${under}, and there is a newer one in ${source}.`,
          'Stop Closebell, and run "closebell key rotate".',
        );
  },
};

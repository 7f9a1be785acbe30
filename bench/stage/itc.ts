import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { DataFolder } from '../../dist/cli/embedded/data-folder.js';
import { freePort } from '../../dist/cli/embedded/ports.js';
import { visitDatabase } from '../../dist/cli/installation/database.js';
import { taskQueueOf } from '../../dist/cli/settings.js';
import { Engine } from '../../dist/services/engine.js';
import { appoint } from '../../dist/services/people.js';
import type { Directory } from '../../dist/services/services.js';
import { createAuth } from '../../dist/services/sign-in/auth.js';
import { issueToken } from '../../dist/services/sign-in/tokens.js';
import { District } from './district.js';
import { launch, newDatabase, type Stage } from './stage.js';

const COMMAND = new URL('../../bin/closebell.js', import.meta.url);
const PASSWORD = 'a password for the benchmark';

/** A running `closebell serve`, with its own mailbox, and the ITC that uses it. */
export interface Itc {
  readonly url: string;
  readonly databaseUrl: string;
  readonly directory: Directory;
  readonly engine: Engine;
  /** Adds it, with a clerk, a treasurer and an EMIS coordinator. */
  district(irn: string): Promise<District>;
  /** Fetches a page as a person of the ITC who is signed in. */
  page(path: string): Promise<string>;
}

export async function startItc(stage: Stage, name = 'itc'): Promise<Itc> {
  const [data, databaseUrl] = [join(stage.folder, name), await newDatabase(stage, name)];
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, DATABASE_URL: databaseUrl, TEMPORAL_ADDRESS: stage.temporalAddress };
  const flags = ['serve', '--data', data, '--port', String(await freePort())];
  const url = await launch(stage, COMMAND, flags, /(?<=ready at )\S+/, env);

  const store = await visitDatabase(await DataFolder.open(data), env, stage.undo);
  const directory = { store, auth: createAuth(store, url, env) };
  const engine = await Engine.connect({
    connection: { address: stage.temporalAddress },
    namespace: 'default',
    taskQueue: taskQueueOf(store.installation),
  });
  stage.undo.add(() => engine.close());

  const email = 'itc@example.org';
  const { person } = await appoint(directory, { email, role: 'itc', password: PASSWORD });
  const itc = await issueToken(directory, person);
  const cookie = (await directory.auth.signIn(email, PASSWORD)).map((line) => line.split(';')[0]).join('; ');

  async function tokenOfNew(role: string, irn: string): Promise<[string, string]> {
    // They never sign in, and a password is slow to hash on purpose.
    const address = `${role}-${irn}@example.org`;
    await store.db.user.create({ data: { id: randomUUID(), email: address, name: `${role} ${irn}` } });
    return [
      role,
      await issueToken(directory, (await appoint(directory, { email: address, role, irn })).person),
    ];
  }

  return {
    url,
    databaseUrl,
    directory,
    engine,
    async district(irn) {
      await store.db.district.create({ data: { irn, name: `District ${irn}` } });
      const own = await Promise.all(['payroll', 'treasurer', 'emis'].map((role) => tokenOfNew(role, irn)));
      return new District(url, irn, { itc, ...Object.fromEntries(own) });
    },
    async page(path) {
      const response = await fetch(url + path, { headers: { cookie }, redirect: 'manual' });
      if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
      return response.text();
    },
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { BadInput } from '../domain/bad-input.js';
import { openStore, type Store } from '../store/store.js';
import type { ChildServer } from './embedded/child-server.js';
import type { DataFolder } from './embedded/data-folder.js';
import { postgresUrl, startPostgres } from './embedded/postgres.js';
import type { UndoList } from './undo-list.js';

async function keyOf(folder: DataFolder, env: NodeJS.ProcessEnv): Promise<Buffer> {
  const key = env.CLOSEBELL_KEY || (await folder.secrets()).key;
  if (!/^[0-9a-f]{64}$/i.test(key)) throw new BadInput('CLOSEBELL_KEY must be 64 hexadecimal digits.');
  return Buffer.from(key, 'hex');
}

async function storeAt(
  url: string,
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
): Promise<Store> {
  const store = await openStore(url, await keyOf(folder, env));
  undo.add(() => store.db.$disconnect());
  return store;
}

/** Opens the store for a process that holds the data folder: on `DATABASE_URL`, or on an embedded PostgreSQL. */
export async function startDatabase(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
): Promise<{ store: Store; server?: ChildServer }> {
  if (env.DATABASE_URL) return { store: await storeAt(env.DATABASE_URL, folder, env, undo) };
  const { postgresPassword } = await folder.secrets();
  const server = await startPostgres(folder.path, postgresPassword);
  undo.add(() => server.stop());
  return { store: await storeAt(postgresUrl(server.port, postgresPassword), folder, env, undo), server };
}

/** Opens the store for a short command, whether or not a server is running on the data folder. */
export async function visitDatabase(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
): Promise<Store> {
  if (env.DATABASE_URL) return storeAt(env.DATABASE_URL, folder, env, undo);
  const deadline = Date.now() + 60_000;
  while (Date.now() < deadline) {
    const holder = await folder.hold();
    if (!holder) {
      undo.add(() => folder.release());
      return (await startDatabase(folder, env, undo)).store;
    }
    if (holder.postgresPort !== undefined) {
      return storeAt(
        postgresUrl(holder.postgresPort, (await folder.secrets()).postgresPassword),
        folder,
        env,
        undo,
      );
    }
    await sleep(200);
  }
  throw new BadInput(
    `The Closebell that runs on ${folder.path} has no embedded PostgreSQL. Set DATABASE_URL as it is set there.`,
  );
}

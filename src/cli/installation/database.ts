import { setTimeout as sleep } from 'node:timers/promises';
import { BadInput } from '../../domain/bad-input.js';
import { openStore, type Store } from '../../store/store.js';
import type { ChildServer } from '../embedded/child-server.js';
import type { DataFolder } from '../embedded/data-folder.js';
import { postgresUrl, startPostgres } from '../embedded/postgres.js';
import type { UndoList } from '../undo-list.js';
import { keysOf, type Keys } from './keys.js';

export async function storeAt(url: string, keys: Keys, undo: UndoList): Promise<Store> {
  const store = await openStore(url, ...keys);
  undo.add(() => store.db.$disconnect());
  return store;
}

export async function holdFolder(folder: DataFolder, undo: UndoList, advice: string): Promise<void> {
  const holder = await folder.hold();
  if (holder)
    throw new BadInput(
      `Another Closebell${holder.pid ? ` (process ${holder.pid})` : ''} is using ${folder.path}. ${advice}`,
    );
  undo.add(() => folder.release());
}

/** For a process that holds the data folder: `DATABASE_URL`, or an embedded PostgreSQL. */
export async function startDatabase(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
  say?: (remark: string) => void,
): Promise<{ url: string; server?: ChildServer }> {
  if (env.DATABASE_URL) return { url: env.DATABASE_URL };
  const { postgresPassword } = await folder.secrets();
  const server = await startPostgres(folder.path, postgresPassword, env, say);
  undo.add(() => server.stop());
  return { url: postgresUrl(server.port, postgresPassword), server };
}

/** The database's address for a short command, whether or not a server is running on the data folder. */
export async function reachDatabase(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
): Promise<string> {
  if (env.DATABASE_URL) return env.DATABASE_URL;
  const deadline = Date.now() + 60_000;
  while (Date.now() < deadline) {
    const holder = await folder.hold();
    if (!holder) {
      undo.add(() => folder.release());
      return (await startDatabase(folder, env, undo)).url;
    }
    if (holder.postgresPort !== undefined)
      return postgresUrl(holder.postgresPort, (await folder.secrets()).postgresPassword);
    await sleep(200);
  }
  throw new BadInput(
    `The Closebell that runs on ${folder.path} has no embedded PostgreSQL. Set DATABASE_URL as it is set there.`,
  );
}

export async function visitDatabase(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
): Promise<Store> {
  return storeAt(await reachDatabase(folder, env, undo), await keysOf(folder, env), undo);
}

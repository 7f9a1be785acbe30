import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import pg from 'pg';
import { LOOPBACK } from '../../dist/cli/embedded/ports.js';
import { postgresUrl, startPostgres } from '../../dist/cli/embedded/postgres.js';
import { startTemporal } from '../../dist/cli/embedded/temporal.js';
import { say } from '../../dist/cli/output/output.js';
import type { UndoList } from '../../dist/cli/undo-list.js';

export interface Sizes {
  readonly districts: number;
  readonly employees: number;
  readonly open: number;
}

/** One PostgreSQL and one Temporal, on disk and set as they are for users. Closebell and its baseline share them. */
export interface Stage {
  readonly sizes: Sizes;
  readonly folder: string;
  readonly postgresUrl: string;
  readonly temporalAddress: string;
  readonly undo: UndoList;
}

const PASSWORD = 'benchmark';

export async function setStage(sizes: Sizes, undo: UndoList): Promise<Stage> {
  const folder = await mkdtemp(join(tmpdir(), 'closebell-bench-'));
  undo.add(() => rm(folder, { recursive: true, force: true }));
  // PostgreSQL reads the books from here, and may run as another user.
  await chmod(folder, 0o755);
  const postgres = await startPostgres(folder, PASSWORD, process.env);
  undo.add(() => postgres.stop());
  const temporal = await startTemporal(folder, process.env, say);
  undo.add(() => temporal.stop());
  return {
    sizes,
    folder,
    postgresUrl: postgresUrl(postgres.port, PASSWORD),
    temporalAddress: `${LOOPBACK}:${temporal.port}`,
    undo,
  };
}

export async function connected({ undo }: Stage, url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  undo.add(() => client.end());
  return client;
}

/** @returns its address */
export async function newDatabase(stage: Stage, name: string): Promise<string> {
  await (await connected(stage, stage.postgresUrl)).query(`CREATE DATABASE ${name}`);
  return stage.postgresUrl.replace(/postgres$/, name);
}

/** Starts a script in a process of its own, and gives the first line of its output that matches. */
export async function launch(
  { undo }: Stage,
  script: URL,
  args: readonly string[],
  awaited: RegExp,
  env: NodeJS.ProcessEnv = process.env,
): Promise<string> {
  const child = spawn(process.execPath, [...process.execArgv, script.pathname, ...args], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  undo.add(() => (child.kill('SIGINT'), ended));
  for await (const line of createInterface(child.stdout)) {
    const [found] = awaited.exec(line) ?? [];
    if (found !== undefined) return found;
  }
  throw new Error(`${script.pathname} ended without a word.`);
}

/** Works through a list, so many at a time. */
export async function eachOf<Item>(
  items: readonly Item[],
  atOnce: number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const waiting = items.values();
  await Promise.all(
    Array.from({ length: atOnce }, async () => {
      for (const item of waiting) await work(item);
    }),
  );
}

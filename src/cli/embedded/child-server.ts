import { spawn, type SpawnOptions } from 'node:child_process';
import { open, readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { noteChild, stopOrphan } from './orphans.js';
import { freePort } from './ports.js';

export interface ChildServer {
  readonly port: number;
  /** Rejects if the server has died, and cannot be started again. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

export interface Launch {
  readonly name: string;
  readonly executable: string;
  readonly args: (port: number) => string[];
  readonly options?: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
  /** A folder that the server gets open, as its descriptor 3. */
  readonly handed?: string;
  /** With `.log` it is the server's log, and with `.pid` the note of its process. */
  readonly stem: string;
  /** Clears what a killed server has left in the way. */
  readonly prepare?: () => Promise<unknown>;
  /** Rejects until the server answers. */
  readonly answers: (port: number) => Promise<unknown>;
  readonly say: (remark: string) => void;
}

export class DidNotStart extends Error {}

interface Child {
  readonly port: number;
  readonly exited: Promise<void>;
  stop(): Promise<void>;
}

const START_DEADLINE_MS = 90_000;
const STOP_DEADLINE_MS = 10_000;
const ATTEMPTS = 5;

/** Waits on a pipe from this process, which closes however this process ends, and then stops the server. */
function guard(pid: number): () => void {
  const watcher = spawn('/bin/sh', ['-c', 'read _; kill -INT "$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  return () => watcher.kill('SIGKILL');
}

async function launchOnce(
  { executable, args, options, handed, stem, prepare, answers }: Launch,
  port: number,
): Promise<Child | null> {
  await prepare?.();
  const log = await open(`${stem}.log`, 'a', 0o600);
  const folders = handed === undefined ? [] : [await open(handed)];
  // In a process group of its own, so that Ctrl-C reaches Closebell alone, which then stops things in order.
  const child = spawn(executable, args(port), {
    ...options,
    detached: true,
    stdio: ['ignore', log.fd, log.fd, ...folders.map(({ fd }) => fd)],
  });
  const release = child.pid === undefined ? undefined : guard(child.pid);
  const state = { gone: false };
  const exited = new Promise<void>((resolve, reject) =>
    child.once('exit', () => resolve()).once('error', reject),
  ).finally(() => {
    state.gone = true;
    release?.();
  });
  exited.catch(() => undefined);
  for (const file of [log, ...folders]) await file.close();
  // On a full disk the guard alone must do.
  if (child.pid !== undefined) await noteChild(`${stem}.pid`, child.pid, port).catch(() => undefined);

  async function stop(): Promise<void> {
    child.kill('SIGINT');
    const overdue = setTimeout(() => child.kill('SIGKILL'), STOP_DEADLINE_MS);
    await exited.finally(() => clearTimeout(overdue));
  }

  const deadline = Date.now() + START_DEADLINE_MS;
  while (!state.gone && Date.now() < deadline) {
    if (
      await answers(port).then(
        () => true,
        () => false,
      )
    )
      return { port, exited, stop };
    await sleep(50);
  }
  await stop();
  return null;
}

/** Tries a few times: another program may take the port first, and a killed server's own children may still be ending. */
async function launchChild(launch: Launch, port?: number): Promise<Child> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const child = await launchOnce(launch, port ?? (await freePort()));
    if (child) return child;
    if (attempt < ATTEMPTS) await sleep(attempt * 400);
  }
  const lastLines = (await readFile(`${launch.stem}.log`, 'utf8')).trim().split('\n').slice(-5);
  throw new DidNotStart(
    [`${launch.name} did not start. The end of ${launch.stem}.log:`, ...lastLines].join('\n  '),
  );
}

/** A server that dies is started again, on the same port. */
export async function startChildServer(launch: Launch): Promise<ChildServer> {
  const first = await launchChild(launch);
  const state = { child: Promise.resolve(first), stopping: false };

  async function keepRunning(): Promise<void> {
    for (;;) {
      await (
        await state.child
      ).exited;
      if (state.stopping) return;
      launch.say(`${launch.name} stopped by itself, and is being started again. See ${launch.stem}.log.`);
      state.child = launchChild(launch, first.port);
    }
  }
  const ended = keepRunning();
  ended.catch(() => undefined);
  return {
    port: first.port,
    ended,
    async stop() {
      state.stopping = true;
      await (await state.child.catch(() => null))?.stop();
      await stopOrphan(`${launch.stem}.pid`);
    },
  };
}

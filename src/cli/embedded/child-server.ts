import { spawn, type SpawnOptions } from 'node:child_process';
import { open, readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './ports.js';

export interface ChildServer {
  readonly port: number;
  /** Rejects if the server dies without having been stopped. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

export interface Launch {
  readonly name: string;
  readonly executable: string;
  readonly args: (port: number) => string[];
  readonly options?: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
  readonly logFile: string;
  /** Rejects until the server answers. */
  readonly answers: (port: number) => Promise<unknown>;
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

async function launchOnce({
  name,
  executable,
  args,
  options,
  logFile,
  answers,
}: Launch): Promise<ChildServer | null> {
  const port = await freePort();
  const log = await open(logFile, 'a', 0o600);
  // In a process group of its own, so that Ctrl-C reaches Closebell alone, which then stops things in order.
  const child = spawn(executable, args(port), {
    ...options,
    detached: true,
    stdio: ['ignore', log.fd, log.fd],
  });
  const exited = new Promise<void>((resolve, reject) =>
    child.once('exit', () => resolve()).once('error', reject),
  );
  const release = child.pid === undefined ? undefined : guard(child.pid);
  const state = { gone: false, stopping: false };
  const ended = exited
    .finally(() => {
      state.gone = true;
      release?.();
    })
    .then(() => {
      if (!state.stopping) throw new Error(`${name} stopped by itself. See ${logFile}.`);
    });
  ended.catch(() => undefined);
  await log.close();

  async function stop(): Promise<void> {
    state.stopping = true;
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
      return { port, ended, stop };
    await sleep(50);
  }
  await stop();
  return null;
}

/** Tries a few times: another program may take the port first, and a killed Closebell's server may still be stopping. */
export async function startChildServer(launch: Launch): Promise<ChildServer> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const server = await launchOnce(launch);
    if (server) return server;
    await sleep(attempt * 400);
  }
  const lastLines = (await readFile(launch.logFile, 'utf8')).trim().split('\n').slice(-5);
  throw new Error([`${launch.name} did not start. The end of ${launch.logFile}:`, ...lastLines].join('\n  '));
}

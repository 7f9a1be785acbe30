import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './places.js';

const BIN = 'bin/closebell.js';

/** Whatever outside servers the developer has set are not the tests' to use. */
function environment(env: object) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|TEMPORAL_|SMTP_URL|CLOSEBELL_(?!TEMPORAL))/.test(name),
  );
  return { ...Object.fromEntries(own), ...env };
}

/** @param timeout after it the command is killed, and has no status */
export function closebell(args: string[], env = {}, timeout = 0) {
  return new Promise<{ status: number; out: string; err: string }>((resolve) => {
    execFile(process.execPath, [BIN, ...args], { env: environment(env), timeout }, (error, out, err) =>
      resolve({ status: error ? Number(error.code ?? NaN) : 0, out, err }),
    );
  });
}

/** Starts `closebell serve` as a process of its own, and waits until it says that it is ready. */
export async function serve(args: string[], env = {}) {
  const child = spawn(process.execPath, [BIN, 'serve', ...args], { env: environment(env) });
  const server = { out: '', err: '', url: '', pid: child.pid, signal };
  child.stdout.on('data', (chunk) => (server.out += chunk));
  child.stderr.on('data', (chunk) => (server.err += chunk));
  const exited = once(child, 'exit');
  async function signal(name: NodeJS.Signals) {
    child.kill(name);
    return (await exited)[0];
  }
  onTestFinished(() => signal('SIGINT'));
  await Promise.race([exited, eventually(() => expect(server.out).toContain('Ctrl-C'))]);
  expect(server.out, server.err).toContain('ready');
  server.url = /ready at (\S+)/.exec(server.out)[1];
  return server;
}

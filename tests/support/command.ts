import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './places.js';

/** Whatever outside servers the developer has set are not the tests' to use. */
function environment(env: object) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|TEMPORAL_|SMTP_URL|CLOSEBELL_(?!TEMPORAL|POSTGRES))/.test(name),
  );
  return { ...Object.fromEntries(own), NODE_OPTIONS: '--max-semi-space-size=64', ...env };
}

/** The ways to run one copy of the command. */
export function commandAt(bin: string, cwd?: string) {
  /** @param timeout after it the command is killed, and has no status */
  function closebell(args: string[], env = {}, timeout = 0) {
    return new Promise<{ status: number; out: string; err: string }>((resolve) => {
      execFile(process.execPath, [bin, ...args], { cwd, env: environment(env), timeout }, (error, out, err) =>
        resolve({ status: error ? Number(error.code ?? NaN) : 0, out, err }),
      );
    });
  }

  /** @param within a command that runs it in turn */
  function launch(args: string[], env = {}, within: string[] = []) {
    // It will not live long enough to repay the optimising compiler.
    const [command, ...rest] = [...within, process.execPath, '--no-opt', bin, ...args];
    const child = spawn(command, rest, { cwd, env: environment(env) });
    const ended = once(child, 'close').then(([status]) => ((running.hasEnded = true), status));
    const running = { out: '', err: '', pid: child.pid, signalled: false, hasEnded: false, ended, signal };
    child.stdout.on('data', (chunk) => (running.out += chunk));
    child.stderr.on('data', (chunk) => (running.err += chunk));
    function signal(name: NodeJS.Signals) {
      running.signalled = true;
      child.kill(name);
      return ended;
    }
    return running;
  }

  /** Starts `closebell serve` as a process of its own, and waits until it says that it is ready. */
  async function serve(args: string[], env = {}, within: string[] = []) {
    const server = launch(['serve', ...args], env, within);
    onTestFinished(() => server.signal('SIGINT'));
    await eventually(() => expect(server.hasEnded || server.out.includes('Ctrl-C')).toBe(true));
    expect(server.out, server.err).toContain('ready');
    return Object.assign(server, { url: /ready at (\S+)/.exec(server.out)[1] });
  }

  return { closebell, launch, serve };
}

export const { closebell, launch, serve } = commandAt('bin/closebell.js');

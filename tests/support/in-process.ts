import { vi } from 'vitest';
import { main } from '../../src/cli/main.js';

/** Whatever outside servers the developer has set are not the tests' to use. */
const NOT_THE_TESTS = /^(DATABASE_URL|TEMPORAL_|SMTP_URL|MAIL_FROM|CLOSEBELL_(?!TEMPORAL|POSTGRES))/;

let last: Promise<unknown> = Promise.resolve();

async function run(args: string[], env: Record<string, string>) {
  const printed = { out: '', err: '' };
  for (const name of Object.keys(process.env)) if (NOT_THE_TESTS.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => ((printed.out += text), true)),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => ((printed.err += text), true)),
  ];
  try {
    const status = await main(['node', 'closebell', ...args]);
    return { status, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
  }
}

/** Runs a command in this process, which saves the second that it takes to start one. Calls take turns. */
export function closebell(args: string[], env = {}) {
  const running = last.then(() => run(args, env));
  last = running.catch(() => undefined);
  return running;
}

#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../dist/cli/main.js', import.meta.url);
if (!existsSync(entry)) {
  console.error('Closebell has not been built. Run "npm run build" first.');
  process.exit(2);
}

// A reader that has seen enough, such as `head`, is no fault.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

/** @type {{ main(argv: string[]): Promise<number> }} */
const { main } = await import(entry.href);
const status = await main(process.argv);

// Output to a pipe is written later, and a library's idle timer must not keep a stopped server alive.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(status);

import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { commandLine } from '../../src/cli/calls/all.js';
import { isListed, isRunnable, NOT_RUN } from './not-run.js';
import { PAGES } from './pages.js';

const COMMANDS = PAGES.flatMap(({ commands }) => commands);
const SPANS = PAGES.flatMap(({ prose }) => [...prose.matchAll(/`([^`]+)`/g)].map(([, span]) => span));

const wordsOf = (line: string) => /\bclosebell ([^#|]*)/.exec(line)[1].trim().split(/\s+/);

/** The command that some words name, by the real definitions. */
function calledBy(words: string[]) {
  let [call, rest] = [commandLine(() => {}), words];
  while (call.commands.length > 0 && /^[a-z]/.test(rest[0] ?? '')) {
    [call, rest] = [call.commands.find((one) => one.name() === rest[0]), rest.slice(1)];
    if (!call) throw new Error(`There is no command "${words.join(' ')}".`);
  }
  return { call: call.action(() => {}).configureOutput({ writeErr: () => {} }), rest };
}

const parse = (line: string) => {
  const { call, rest } = calledBy(wordsOf(line));
  call.parse(rest, { from: 'user' });
};

it('has no command that is neither run nor listed with its reason', () => {
  expect(COMMANDS.filter((line) => !isListed(line) && !isRunnable(line))).toEqual([]);
});

it.each([
  'docker run closebell',
  'npx closebell status --url https://closebell.example.org',
  'npx closebell backup /mnt/backups/',
  'TEMPORAL_ADDRESS=temporal.example.org:7233 npx closebell doctor',
])('would neither run nor pass over "%s"', (line) =>
  expect([isRunnable(line), isListed(line)]).toEqual([false, false]),
);

it('lists no command that the manual has dropped, and no test that is gone', () => {
  for (const { line, test } of NOT_RUN) {
    expect(COMMANDS).toContainEqual(expect.stringMatching(line));
    if (test) expect(existsSync(test), test).toBe(true);
  }
});

it('has no command hidden in a block of another kind', () => {
  for (const { path, blocks, prose } of PAGES) {
    expect(prose, path).not.toMatch(/\n\n {4,}\S/);
    for (const { language, content } of blocks.filter((block) => block.language !== 'sh')) {
      expect(['ini', 'js', 'json', 'mermaid', 'text', 'ts', 'yaml'], path).toContain(language);
      expect(content, path).not.toMatch(/^\s*(\$ )?(npx|npm|closebell|docker) /m);
    }
  }
});

it('has the real flags in each call that is not run', () => {
  const calls = COMMANDS.filter((line) => isListed(line) && /(^| )closebell /.test(line.replace(/#.*/, '')));
  expect(calls).not.toEqual([]);
  for (const line of calls) expect(() => parse(line), line).not.toThrow();
  expect(() => parse('npx closebell worker --port 8049')).toThrow("unknown option '--port'");
});

it('names in its text only commands and flags that there are', () => {
  for (const span of SPANS.filter((one) => /^(npx )?closebell /.test(one))) {
    const { call, rest } = calledBy(wordsOf(span));
    for (const flag of rest.filter((word) => word.startsWith('--')))
      expect(
        call.options.map(({ long }) => long),
        span,
      ).toContain(flag);
  }
});

it("names only package.json's own scripts", () => {
  const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  const named = [...COMMANDS, ...SPANS].flatMap((line) => /npm run (\S+)/.exec(line)?.[1] ?? []);
  expect(named.filter((name) => !scripts[name])).toEqual([]);
});

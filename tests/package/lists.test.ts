import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';

const SCRIPT = new URL('../../scripts/lists.js', import.meta.url);
const FOLDERS = ['activities/steps', 'domain/causes', 'domain/layouts', 'domain/supplied-layouts'];

/** Writes the lists of a `src/` that holds only these files, and gives a way to read them. */
function listsOf(files: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), 'closebell-lists-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const folder of [...FOLDERS, ...Object.keys(files).map(dirname)])
    mkdirSync(join(cwd, 'src', folder), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(cwd, 'src', path), text);
  const code = `import('${SCRIPT.href}').then(({ writeLists }) => writeLists())`;
  execFileSync(process.execPath, ['-e', code], { cwd, stdio: 'pipe' });
  return (name: string) => readFileSync(join(cwd, 'src', `${name}.generated.ts`), 'utf8');
}

const imported = (list: string) =>
  [...list.matchAll(/\{ (\w+) as \w+ \} from '(.*)'/g)].map((m) => m.slice(1));

it("one file gives a program, its findings' wording and its layout, and another a kind of step", () => {
  const list = listsOf({
    'domain/programs/union/dues.ts': [
      'export const DUES: Wording = {};',
      "export const duesFile = defineLayout(\n  'union-dues',\n  {},\n);",
      'export const dues = defineProgram({});',
      "export const arrears: Program = like('dues');",
      'export const RATE = 2;',
    ].join('\n'),
    'domain/programs/aca/weeks.ts': 'export const weeks = defineProgram({});',
    'activities/steps/ticket.ts': 'export const ticket = defineStep({});',
  });
  expect(imported(list('domain/programs/programs'))).toEqual([
    ['weeks', './aca/weeks.js'],
    ['arrears', './union/dues.js'],
    ['dues', './union/dues.js'],
  ]);
  expect(imported(list('domain/causes/wordings'))).toEqual([['DUES', '../programs/union/dues.js']]);
  expect(imported(list('domain/supplied-layouts/layouts'))).toEqual([
    ['duesFile', '../programs/union/dues.js'],
  ]);
  expect(list('domain/layouts/keys')).toContain("'union-dues',");
  expect(imported(list('activities/steps/kinds'))).toEqual([['ticket', './ticket.js']]);
});

it('a program that would be left out stops the build', () => {
  expect(() => listsOf({ 'domain/programs/union/dues.ts': 'export default defineProgram({});' })).toThrow(
    'src/domain/programs/union/dues.ts calls defineProgram, but exports nothing in the form',
  );
});

it('no two programs, and no two kinds of step, answer to one name', () => {
  const repeated = (all: string[]) => all.filter((one, at) => all.indexOf(one) !== at);
  const names = PROGRAMS.flatMap(({ name, classic = name }) => [...new Set([name, classic.toLowerCase()])]);
  expect(repeated(names)).toEqual([]);
  expect(repeated(BUILT_IN_KINDS.map(({ kind }) => kind))).toEqual([]);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { pageOf, PAGES } from './pages.js';

/** As GitHub makes them from the headings. */
function anchorsOf(path: string) {
  const { prose } = PAGES.find((page) => page.path === path) ?? { prose: '' };
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksIn({ path, prose }) {
  return [...prose.matchAll(/\]\(([^)]+)\)|\b(?:src|href)="([^"]+)"/g)]
    .map(([, link, attribute]) => link ?? attribute)
    .filter((link) => !/^[a-z]+:/.test(link))
    .map((link) => link.split('#'))
    .map(([file, anchor]) => ({ from: path, to: file ? join(dirname(path), file) : path, anchor }));
}

const isBroken = ({ to, anchor }) =>
  !existsSync(to) || (anchor !== undefined && !anchorsOf(to).includes(anchor));

it('has no link to a file or a heading that is not there', () => {
  expect(PAGES.flatMap(linksIn).filter(isBroken)).toEqual([]);
});

it('would notice one', () => {
  const page = pageOf(
    'docs/new.md',
    '[a](architecture.md#decisions) [b](architecture.md#none) <img src="none.png" />',
  );
  expect(linksIn(page).map(isBroken)).toEqual([false, true, true]);
});

it('has no page that nothing leads to', () => {
  const linked = PAGES.flatMap(linksIn).flatMap(({ from, to }) => (from === to ? [] : to));
  expect(
    PAGES.slice(1)
      .map(({ path }) => path)
      .filter((path) => !linked.includes(path)),
  ).toEqual([]);
});

it('is named rightly in the code, the checklists and the examples', () => {
  const inFolders = ['src', 'checklists', 'examples', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.(tsx?|js|yaml)$/.test(path))
      .map((path) => join(folder, path)),
  );
  const named = [...inFolders, 'Dockerfile', 'compose.yaml', '.oxlintrc.jsonc'].flatMap((from) =>
    [...readFileSync(from, 'utf8').matchAll(/(?<![\w/-])(docs\/[\w/-]+\.md)(?:#([\w-]+))?/g)].map(
      ([, to, anchor]) => ({ from, to, anchor }),
    ),
  );
  expect(named).not.toEqual([]);
  expect(named.filter(isBroken)).toEqual([]);
});

it('names in its text only files of the repository that there are', () => {
  const named = PAGES.flatMap(({ path, prose }) =>
    [...prose.matchAll(/`((?:src|tests|scripts|examples|checklists|schemas|docs)\/[\w./-]*)`/g)].map(
      ([, to]) => ({ from: path, to }),
    ),
  );
  expect(named.filter(isBroken)).toEqual([]);
});

it('names in the architecture only files of src/ that there are', () => {
  const named = pageOf('docs/architecture.md').prose.match(/(?<=`)(?!tests\/|src\/)\w+\/[\w/-]+\.tsx?(?=`)/g);
  expect(named.filter((path) => !existsSync(`src/${path}`))).toEqual([]);
});

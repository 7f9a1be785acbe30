// Writes the lists of what the source defines, so that a new program, kind of step or layout is entered in none by hand.
// They are modules, since the domain reads no folder. Like the set-up that calls it, this uses Node alone.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

/** @typedef {{ path: string, name: string, key?: string }} Export */

const LIST_ENDING = '.generated.ts';

/**
 * The exports under a folder that a pattern finds, by path and then as they stand in their file.
 * @param {string} folder
 * @param {RegExp} pattern its groups are `name`, and perhaps `key`
 * @param {string} [definer] a file that calls this must have one, or what it defines would be left out unnoticed
 * @returns {Export[]}
 */
function exportsIn(folder, pattern, definer) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !name.endsWith(LIST_ENDING))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`);
  return paths.sort().flatMap((path) => {
    const source = readFileSync(path, 'utf8');
    const found = [...source.matchAll(pattern)].map(({ groups = {} }) => ({
      path,
      name: groups.name ?? '',
      key: groups.key,
    }));
    if (
      found.length === 0 &&
      definer &&
      new RegExp(`(?<!function )${definer}\\(`).test(source.replace(/^\s*(\/?\*|\/\/).*/gm, ''))
    )
      throw new Error(
        `${path} calls ${definer}, but exports nothing in the form that CONTRIBUTING.md gives.`,
      );
    return found;
  });
}

/**
 * Each is imported under a name of its own, since two files may export the same one.
 * @param {string} path
 * @param {Export[]} exports
 * @param {(names: string[]) => string} body
 */
function writeList(path, exports, body) {
  const names = exports.map(({ name }, at) => `${name}_${at}`);
  const imports = exports.map((one, at) => {
    const from = posix.relative(posix.dirname(path), one.path).replace(/\.ts$/, '.js');
    return `import { ${one.name} as ${names[at]} } from '${from.startsWith('.') ? '' : './'}${from}';`;
  });
  const file = path + LIST_ENDING;
  const text = ['// Written by scripts/lists.js, at each build.', ...imports, body(names), ''].join('\n');
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

/** @param {string[]} items */
const lines = (items) => `\n${items.map((item) => `  ${item},\n`).join('')}`;

function listPrograms() {
  const folder = 'src/domain/programs';
  /** @param {Export} one */
  const place = ({ path, name }) => `${path.slice(folder.length).split('/')[1]} ${name.toLowerCase()}`;
  const programs = exportsIn(
    folder,
    /^export const (?<name>\w+)(: Program =| = defineProgram\()/gm,
    'defineProgram',
  ).sort((one, other) => (place(one) < place(other) ? -1 : 1));
  writeList(`${folder}/programs`, programs, (names) => `export const DEFINED = [${lines(names)}];`);
}

function listKindsOfStep() {
  const folder = 'src/activities/steps';
  const kinds = exportsIn(
    folder,
    /^export (const|function) (?<name>\w+)( = defineStep\(|\(programs: [^)]*\): StepKind \{)/gm,
    'defineStep',
  );
  writeList(`${folder}/kinds`, kinds, (names) => `export const DEFINED = [${lines(names)}];`);
}

function listWordings() {
  const wordings = exportsIn('src/domain', /^export const (?<name>\w+): Wording =/gm);
  writeList('src/domain/causes/wordings', wordings, (names) => `export const WORDINGS = [${lines(names)}];`);
}

/** The keys are listed apart, since the programs need them and the layouts need the programs. */
function listLayouts() {
  const layouts = exportsIn(
    'src/domain',
    /^export const (?<name>\w+) = defineLayout\(\s*(?<key>'[a-z0-9-]+')/gm,
    'defineLayout',
  );
  const keys = layouts.map(({ key = '' }) => key);
  writeList('src/domain/layouts/keys', [], () => `export const LAYOUT_KEYS = [${lines(keys)}] as const;`);
  writeList(
    'src/domain/supplied-layouts/layouts',
    layouts,
    (names) => `export const LAYOUTS = {${lines(names.map((name, at) => `${keys[at]}: ${name}`))}};`,
  );
}

export function writeLists() {
  listPrograms();
  listKindsOfStep();
  listWordings();
  listLayouts();
}

import { readdirSync, readFileSync } from 'node:fs';
import { format } from 'oxfmt';
import { expect, it } from 'vitest';
import { VARIABLES } from '../../src/cli/settings.js';
import { providersIn } from '../../src/services/sign-in/providers.js';
import { books } from './reference/books.js';
import { commands } from './reference/commands.js';
import { doubtfulLayouts, layouts } from './reference/layouts.js';
import { legalFigures, unconfirmedFigures } from './reference/legal-figures.js';
import { programs } from './reference/programs.js';
import { routes } from './reference/routes.js';
import { settings } from './reference/settings.js';
import { stepKinds } from './reference/step-kinds.js';

/** The README is written by hand, but for the list between each pair of marks. */
function readme() {
  return Object.entries({ layouts: doubtfulLayouts(), figures: unconfirmedFigures() }).reduce(
    (text, [name, lines]) => {
      const [before, , after] = text.split(new RegExp(`<!-- (?:end of )?${name}\\b.*-->`));
      expect(after, `The README has lost its marks for ${name}`).toBeDefined();
      const list = lines.map((line) => `- ${line}`).join('\n');
      return `${before}<!-- ${name}, by "npm run docs" -->\n\n${list}\n\n<!-- end of ${name} -->${after}`;
    },
    readFileSync('README.md', 'utf8'),
  );
}

const GENERATED = {
  'README.md': readme,
  'docs/reference/books.md': books,
  'docs/reference/commands.md': commands,
  'docs/reference/layouts.md': layouts,
  'docs/reference/legal-figures.md': legalFigures,
  'docs/reference/programs.md': programs,
  'docs/reference/routes.md': routes,
  'docs/reference/settings.md': settings,
  'docs/reference/step-kinds.md': stepKinds,
};

it.each(Object.entries(GENERATED))(
  '%s is as the code has it, or "npm run docs" makes it so',
  async (path, write) => {
    const { code } = await format(path, await write());
    await expect(code).toMatchFileSnapshot(`../../${path}`);
  },
);

it('has no reference page that is kept by hand', () => {
  expect(readdirSync('docs/reference').filter((name) => !GENERATED[`docs/reference/${name}`])).toEqual([]);
});

it('lists each setting that the source names, and no other', () => {
  const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path) && !path.startsWith('store/generated'))
    .map((path) => readFileSync(`src/${path}`, 'utf8').replace(/^export const VARIABLES.*?^\}/ms, ''));
  const named = source.join().match(/\b(CLOSEBELL|TEMPORAL|SMTP|MAIL|DATABASE)_[A-Z_]*[A-Z]\b/g);
  // A provider's settings are known by their endings, which the refusal of any other lists.
  const listed = Object.values(VARIABLES).flatMap(Object.keys);
  const endings = listed.flatMap((name) => name.split('_SSO_NAME_').slice(1));
  expect(() => providersIn({ CLOSEBELL_SSO_OTHER: 'set' })).toThrow(`one of: ${endings.join(', ')}.`);
  // These two are of the embedded server's executable.
  expect(new Set(named.filter((name) => !name.startsWith('TEMPORAL_VERSION')))).toEqual(
    new Set(listed.filter((name) => !name.includes('_SSO_NAME_'))),
  );
});

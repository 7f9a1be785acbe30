import { format } from 'oxfmt';
import { expect, it } from 'vitest';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';
import { crosswalk, tableOfOptions } from '../../src/domain/programs/crosswalk.js';
import { SELECTION } from '../../src/domain/programs/selection.js';
import { CALENDAR_YEAR, FISCAL_YEAR, MONTH, QUARTER } from './checklist/checklists.js';

const PAGE = 'docs/reference/programs.md';
const AS_CODE = ['classic', 'name', 'key', 'usual'];

function markdown({ columns, rows }) {
  const cell = (row, key) => (row[key] && AS_CODE.includes(key) ? `\`${row[key]}\`` : row[key]);
  const lines = [
    columns.map(({ label }) => label),
    columns.map(() => '---'),
    ...rows.map((row) => columns.map(({ key }) => cell(row, key))),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

it("the manual's table of names and options is what the code has", async () => {
  const selective = PROGRAMS.filter(({ options }) => options?.pay_groups).map(({ name }) => `\`${name}\``);
  const options = PROGRAMS.flatMap((program) => {
    const { columns, rows } = tableOfOptions(program);
    const own = rows.filter(({ key }) => !(program.options.pay_groups && key in SELECTION));
    const heading = `### ${program.name}${program.classic ? ` (${program.classic})` : ''}`;
    return own.length > 0 ? [heading, markdown({ columns, rows: own })] : [];
  });
  const page = [
    '# Program names and options',
    'This page is generated from the programs and the checklists: `npm test -- crosswalk -u` writes it anew.\n`closebell programs` prints the same. A program with no step is run as a report, or on the command line.',
    markdown(crosswalk([FISCAL_YEAR, CALENDAR_YEAR, QUARTER, MONTH])),
    '## Options',
    "A step's page has these as a form. On the command line, each is `--set KEY=VALUE`.",
    `These can be run for some people only, with \`employees\` or \`pay_groups\`, each a list: ${selective.join(', ')}.`,
    ...options,
  ].join('\n\n');
  await expect((await format(PAGE, page)).code).toMatchFileSnapshot(`../../${PAGE}`);
});

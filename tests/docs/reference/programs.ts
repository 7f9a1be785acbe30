import { crosswalk, tableOfOptions } from '../../../src/domain/checklist/crosswalk.js';
import { PROGRAMS } from '../../../src/domain/programs/catalog.js';
import { SELECTION } from '../../../src/domain/programs/selection.js';
import { builtInChecklists } from '../../../src/formats/checklists/file.js';
import { code, codes, page, table } from './markdown.js';

function optionsOf(program) {
  const rows = tableOfOptions(program).rows.filter(
    ({ key }) => !(program.options.pay_groups && key in SELECTION),
  );
  if (rows.length === 0) return [];
  return [
    `### ${program.name}${program.classic ? ` (${program.classic})` : ''}`,
    table(
      ['Key', 'Meaning', 'Value', 'If not given'],
      rows.map(({ key, label, form, usual }) => [code(key), label, form, code(usual)]),
    ),
  ];
}

export async function programs() {
  const checklists = await builtInChecklists();
  const steps = crosswalk(checklists).rows;
  const sorted = PROGRAMS.toSorted((one, other) => one.name.localeCompare(other.name, 'en'));
  const rows = sorted.map(({ name, classic, redesign, title, posts }) => {
    const row = steps.find((one) => one.name === name);
    const at = checklists.flatMap((list) => (row[list.name] ? `${list.name} ${row[list.name]}` : []));
    return [code(name) + (posts ? ' †' : ''), code(classic), redesign, title, row.period, at.join('; ')];
  });
  return page(
    'Programs and their options',
    'src/domain/programs/',
    "[The programs' pages](../programs/README.md) have the rules. Those marked † [change data](../programs/README.md#change-files). One with no step is run as a report, or on the command line.",
    table(['Name', 'Classic', 'USPS-R', 'Title', 'Period', 'Steps'], rows),
    '## Options',
    "A step's page has these as a form. On the command line, each is `--set KEY=VALUE`.",
    `These can be run for some people only, with \`employees\` or \`pay_groups\`, each a list: ${codes(sorted.filter(({ options }) => options?.pay_groups).map(({ name }) => name))}.`,
    sorted.flatMap(optionsOf),
  );
}

import { format } from 'oxfmt';
import { expect, it } from 'vitest';
import { FIGURES } from '../../src/domain/law/figures.js';

const PAGE = 'docs/reference/figure-values.md';

function shown(value: string, unit: string) {
  if (unit === 'dollars') return Number(value).toLocaleString('en-US');
  return unit.endsWith('percent') ? `${value}%` : value;
}

function rowsOf([key, { label, unit, values, carriesForward }]) {
  if (values.length === 0) return [[`\`${key}\``, label, 'none', '', '', '**unknown**', '']];
  return values.map(({ value, from, through, source }, at) => [
    ...(at === 0 ? [`\`${key}\``, label] : ['', '']),
    ...[shown(value, unit), from, through],
    at < values.length - 1 ? '' : carriesForward ? 'carried forward' : '**unknown**',
    source === values[at - 1]?.source ? 'the same' : source,
  ]);
}

it("the manual's table of legal figures is what the code has", async () => {
  const heads = ['Key', 'Figure', 'Value', 'From', 'Through', 'Afterwards', 'Source'];
  const rows = [heads, heads.map(() => '---'), ...Object.entries(FIGURES).flatMap(rowsOf)];
  const page = [
    '# The legal figures that Closebell holds',
    'This page is generated: `npm test -- figures-page -u` writes it anew. [Legal figures](legal-figures.md) says how they\nare used, and what happens on a day that no row covers.',
    rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
  ].join('\n\n');
  await expect((await format(PAGE, page)).code).toMatchFileSnapshot(`../../${PAGE}`);
});

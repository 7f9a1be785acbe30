import { Law } from '../../../src/domain/law/law.js';
import { describeLayout } from '../../../src/domain/supplied-layouts/describe.js';
import { LAYOUT_KEYS } from '../../../src/domain/layouts/keys.generated.js';
import { code, inWords, page, table } from './markdown.js';

const inYear = (key, year: number) => describeLayout(key, `${year}-12-31`, new Law());

/** SSA's layout goes by tax year. All are described in the last year for which it is known, and never for today. */
const SSA_YEARS = Array.from({ length: 50 }, (_, at) => 2000 + at).filter(
  (year) => inYear('w2-ssa', year).standing === 'known',
);
const KNOWN_YEARS = inWords(SSA_YEARS.map(String));

const standing = (wanted: string) =>
  LAYOUT_KEYS.map((key) => inYear(key, SSA_YEARS.at(-1))).filter((layout) => layout.standing === wanted);

/** For the README. */
export function doubtfulLayouts() {
  const titles = standing('provisional').map(({ title }) => title);
  const isW2 = (title: string) => title.startsWith('W-2s for ');
  const w2s = `W-2s for ${inWords(titles.filter(isW2).map((title) => title.replace('W-2s for ', '')))}`;
  return [
    `Provisional: ${[...titles.filter((title) => !isW2(title)), w2s].join('; ')}; SSA's W-2s for any year but ${KNOWN_YEARS}.`,
    `Not known, so the file comes from the payroll system: ${standing('unknown')
      .map(({ title }) => title)
      .join('; ')}.`,
  ];
}

function tableOf(wanted: string, withDoubts = false) {
  const recordOf = ({ name, length }) => code(name) + (length ? ` (${length})` : '');
  return table(
    ['File', 'Program', 'Records (bytes)', ...(withDoubts ? ['Why it is provisional'] : []), 'Limits'],
    standing(wanted).map(({ key, title, program, records, doubts, lacks }) => [
      `${title}<br>${code(key)}`,
      code(program),
      records
        .filter(({ length }) => length || wanted === 'unknown')
        .map(recordOf)
        .join(', '),
      ...(withDoubts ? [doubts] : []),
      lacks,
    ]),
  );
}

export function layouts() {
  return page(
    'Record layouts',
    'src/domain/supplied-layouts/',
    "Each file as it stands before the ITC has entered a code, or [confirmed, corrected or supplied a layout](../extending/layouts.md). **Set-up → Record layouts** lists each record's fields.",
    '## Provisional',
    'Closebell writes these, and marks each as provisional.',
    tableOf('provisional', true),
    '## Not known',
    'Closebell gives the figures. Until the ITC supplies the layout, the file comes from the payroll system.',
    tableOf('unknown'),
    '## Known',
    `These follow a published specification. SSA's W-2 layout is known for ${KNOWN_YEARS}, and is provisional in any other year.`,
    tableOf('known'),
  );
}

import { addDays, spoken } from '../../../src/domain/day.js';
import { FIGURE_KEYS, FIGURES } from '../../../src/domain/law/figures.js';
import { FILE_CODES } from '../../../src/domain/law/file-codes.js';
import { Law, yearFor, yearName } from '../../../src/domain/law/law.js';
import { WINDOWS } from '../../../src/domain/law/windows.js';
import { code, inWords, page, table } from './markdown.js';

const nameOn = (key, day: string) => yearName(key, yearFor(key, day));
const lastDayOf = (key, year: number) => `${year}-${FIGURES[key].year === 'fiscal' ? '06-30' : '12-31'}`;

/** A figure's years without a source, from its first value on, as the law itself answers for them. */
function doubtsOf(key) {
  const { values, label } = FIGURES[key];
  if (values.length === 0) return { key, label, last: 0, words: 'unknown for every year' };
  const [first, last] = [yearFor(key, values[0].from), yearFor(key, values.at(-1).through)];
  const standing = (year: number) => new Law().standing(key, lastDayOf(key, year)).is.replace('-', ' ');
  const gaps = Array.from({ length: last - first + 1 }, (_, at) => first + at)
    .filter((year) => standing(year) !== 'known')
    .map((year) => `${standing(year)} for ${yearName(key, year)}`);
  const words = inWords([...gaps, `${standing(last + 1)} from ${yearName(key, last + 1)}`]);
  return { key, label, last, gaps, words };
}

/** For the README: those whose sources end before the others' do, or have a gap. */
export function unconfirmedFigures() {
  const all = FIGURE_KEYS.map(doubtsOf);
  const lasts = all.map(({ last }) => last).sort((one, other) => one - other);
  const usual = lasts[lasts.length >> 1];
  const early = all.filter(({ last, gaps }) => last < usual || gaps.length > 0);
  const lines = [...new Set(early.map(({ words }) => words))].map((words) => {
    const labels = early.filter((one) => one.words === words).map(({ label }) => label);
    return `${inWords(labels)}: ${words}.`;
  });
  const after = lasts.at(-1) === usual ? ', and none after' : ' at least';
  return [...lines, `The rest have sources through FY${usual} or ${usual}${after}.`];
}

function shown(value: string, unit: string) {
  if (unit === 'dollars') return Number(value).toLocaleString('en-US');
  return unit.endsWith('percent') ? `${value}%` : value;
}

function spanOf(key, { from, through }) {
  const startsYear = (day: string) => yearFor(key, addDays(day, -1)) !== yearFor(key, day);
  const first = startsYear(from) ? nameOn(key, from) : spoken(from);
  const last = startsYear(addDays(through, 1)) ? nameOn(key, through) : spoken(through);
  return first === last ? first : `${first} to ${last}`;
}

function rowOf(key) {
  const { label, unit, values, remembered = {} } = FIGURES[key];
  const recalled = Object.entries<string>(remembered).map(
    ([year, value]) => `${shown(value, unit)} for ${yearName(key, Number(year))}`,
  );
  const sources = [...new Set(values.map(({ source }) => source))];
  const sourceOf = (value) => (sources.length > 1 ? ` (${value.source})` : '');
  return [
    `${label}<br>${code(key)}`,
    values.map((one) => `${spanOf(key, one)}: **${shown(one.value, unit)}**${sourceOf(one)}`).join('<br>'),
    doubtsOf(key).words +
      (recalled.length > 0 ? `. Recalled, in no source, and never used: ${inWords(recalled)}` : ''),
    sources.length > 1 ? 'With each value' : sources[0],
  ];
}

export function legalFigures() {
  return page(
    'Legal figures',
    'src/domain/law/',
    'Each is unknown before its first date. [How they are used and entered](../programs/README.md#legal-figures) says what carried forward and unknown mean.',
    table(['Figure', 'Known', 'Otherwise', 'Source'], FIGURE_KEYS.map(rowOf)),
    '## Codes and windows',
    'Closebell knows none of these. Each is blank until the ITC enters it.',
    table(
      ['Key', 'Is', 'Form'],
      Object.entries({ ...FILE_CODES, ...WINDOWS }).map(([key, { label, form }]) => [
        code(key),
        label,
        form ?? 'two dates, as `FROM..TO`, for each fiscal year',
      ]),
    ),
  );
}

import { meaningOfCode } from '../../domain/books/code-meanings.js';
import type { Column } from '../../domain/books/columns.js';
import { codeAmong, codesOf } from '../../domain/books/mapping.js';
import { columnsOf, TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { keyOf } from '../../domain/reading/words.js';
import { cellReader } from './cells.js';
import { headerOf, missingFrom, type Headings } from './header.js';

/** Guesses for the mapping page. Nothing is read by them until a person has saved them. */

// prettier-ignore
const WORDS: Readonly<Record<string, readonly string[]>> = {
  employee: ['emp', 'empl', 'ee', 'staff', 'worker'], id: ['no', 'num', 'nbr', 'number', '#'], date: ['dt', 'dte'],
  amount: ['amt'], payment: ['check', 'chk', 'cheque'], job: ['position', 'pos'], board: ['employer', 'er', 'brd'],
  deduction: ['ded', 'item'], code: ['cd'], type: ['typ'], hours: ['hrs'], start: ['begin', 'beg', 'from'],
  stop: ['end', 'ending', 'thru'], termination: ['term'], retirement: ['ret', 'retire'], birth: ['dob'],
  account: ['acct'], balance: ['bal'], category: ['cat'], taxable: ['txbl', 'applicable'], calendar: ['cal'],
  street: ['address', 'addr'], zip: ['postal', 'zipcode'], phone: ['telephone', 'tel'], middle: ['mi'],
  description: ['desc', 'descr'], maximum: ['max'], percent: ['pct'],
};
const WORD_OF = new Map(
  Object.entries(WORDS).flatMap(([word, others]) => others.map((other) => [other, word])),
);

/** What else people call a column. */
const PHRASES: Readonly<Partial<Record<string, readonly string[]>>> = {
  employee_id: ['employee'],
  ssn: ['social security', 'social security id', 'soc sec', 'ss id'],
  first_name: ['first', 'fname', 'given name'],
  last_name: ['last', 'lname', 'surname'],
  middle_name: ['middle', 'middle initial'],
  birth_date: ['birth', 'birthday'],
  hire_date: ['hired'],
  zip: ['zip code'],
  state: ['st'],
  gender: ['sex'],
  gross: ['total gross'],
  taxable_gross: ['taxable wages'],
  job: ['job id'],
  title: ['job title', 'job description'],
  payment: ['payment id', 'serial id', 'reference'],
  pay_date: ['payment date', 'paid date', 'issue date', 'date'],
  date: [
    'payment date',
    'issue date',
    'activity date',
    'posting date',
    'post date',
    'cleared date',
    'cleared',
  ],
  pay_type: ['earnings code', 'earn code', 'earnings type', 'pay code', 'type'],
  amount: ['gross', 'gross pay', 'earnings', 'net pay', 'debit', 'payment amount'],
  code: ['deduction', 'deduction code', 'payroll deduction'],
  name: ['description', 'district name', 'deduction name'],
  employee_amount: ['withheld', 'amount withheld', 'deduction amount', 'amount'],
  board_amount: ['board', 'board share'],
  obligation: ['contract amount', 'salary'],
  length: ['days', 'units'],
  type: ['transaction type', 'leave type', 'payment type'],
};

const LEAST_LIKENESS = 0.6;

function wordsOf(name: string): Set<string> {
  const words =
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z]+|#(?!\d)/g) ?? [];
  return new Set(words.filter((word) => word !== 'of').map((word) => WORD_OF.get(word) ?? word));
}

function likeness(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  return (2 * [...one].filter((word) => other.has(word)).length) / (one.size + other.size);
}

/** Values that could hardly be anything else. */
function areTelling(name: string, column: Column, samples: readonly string[]): boolean {
  const all = (test: (sample: string) => unknown): boolean => samples.length > 0 && samples.every(test);
  if (column.choices) return all((sample) => sample.length > 1 && codeAmong(column, sample));
  if (name === 'ssn') return all((sample) => /^\d{3}-\d\d-\d{4}$/.test(sample));
  if (column.type === 'day') return name === 'date' && all((sample) => /^\d+[-/]\d+[-/]\d+$/.test(sample));
  if (name === 'payment') return all((sample) => /^\d{3,10}$/.test(sample)) && new Set(samples).size > 1;
  return name === 'amount' && all((sample) => /\d\.\d\d\)?$/.test(sample));
}

function scoreOf(
  name: string,
  column: Column,
  heading: ReadonlySet<string>,
  samples: readonly string[],
): number {
  const phrases = (PHRASES[name] ?? []).map((phrase) => likeness(wordsOf(phrase), heading) * 0.95);
  const byName = Math.max(likeness(wordsOf(name), heading), ...phrases);
  const score = Math.max(byName, areTelling(name, column, samples) ? LEAST_LIKENESS : 0);
  // A file's own codes can be translated, and a short number may only have lost its zeros.
  if (score < LEAST_LIKENESS || codesOf(column) || column.type === 'digits') return score;
  const read = cellReader(name, column);
  return samples.filter((sample) => read(sample) instanceof Unreadable).length > samples.length / 2
    ? 0
    : score;
}

interface Guess {
  readonly at: number;
  readonly score: number;
}

type Samples = readonly (readonly string[])[];

function guessColumns(
  table: TableName,
  headings: Headings,
  samples: Samples,
  known: ReadonlyMap<string, number>,
): Map<string, Guess> {
  const chosen = new Map([...known].map(([name, at]) => [name, { at, score: 1 }]));
  const words = headings.names.map(wordsOf);
  const guesses = Object.entries(columnsOf(table)).flatMap(([name, column]) =>
    words.map((heading, at) => ({ name, at, score: scoreOf(name, column, heading, samples[at] ?? []) })),
  );
  for (const { name, ...guess } of guesses
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score))
    if (!chosen.has(name) && ![...chosen.values()].some(({ at }) => at === guess.at)) chosen.set(name, guess);
  return chosen;
}

function positionsOf(guesses: ReadonlyMap<string, Guess>): Map<string, number> {
  return new Map([...guesses].map(([name, { at }]) => [name, at]));
}

/**
 * Where each of a table's columns seems to be: those known by name, and then the likeliest first.
 * @param samples some values of each of the file's columns
 */
export function proposeColumns(
  table: TableName,
  headings: Headings,
  samples: Samples,
  known: ReadonlyMap<string, number>,
): Map<string, number> {
  return positionsOf(guessColumns(table, headings, samples, known));
}

/**
 * @param open the tables that no other file holds
 * @param suggested by the file's name
 */
export function proposeTable(
  headings: Headings,
  samples: Samples,
  open: readonly TableName[],
  suggested: TableName | undefined,
): TableName | undefined {
  const likely =
    suggested ??
    (headings.row === 0 || headings.keys.some((key) => /^(debit|post|clear)/.test(key)) ? 'bank' : undefined);
  const scored = TABLE_NAMES.map((table) => {
    const guesses = guessColumns(table, headings, samples, headerOf(table, headings).positions);
    const fit = [...guesses.values()].reduce((all, { score }) => all + score, 0);
    const share = guesses.size / Object.keys(columnsOf(table)).length;
    const odds = (table === likely ? 1.5 : 0) + (open.includes(table) ? 1 : 0);
    const lacks = missingFrom(table, { positions: positionsOf(guesses) }).length;
    return { table, score: guesses.size > 1 ? fit + share / 2 + odds - lacks : 0 };
  });
  return scored.filter(({ score }) => score > 0).sort((one, other) => other.score - one.score)[0]?.table;
}

/** Words that payroll systems use for a code, besides its meaning. */
// prettier-ignore
const CODE_WORDS: Readonly<Partial<Record<string, RegExp>>> = {
  BCK: /^retro/, direct_deposit: /^(dd|ach)$/, reconciled: /^cleared/, paid: /^(outstanding|issued)/,
  sick: /^si$/, vacation: /^va$/, personal: /^pl$/, active: /^a$/, inactive: /^i$/, terminated: /^t$/,
};

/** The one code whose meaning starts as the word does: `Misc.` for miscellaneous, `Sick Leave` for sick. */
export function proposeCode(table: TableName, name: string, word: string): string | undefined {
  const [column, key] = [columnsOf(table)[name], keyOf(word)];
  const alike = ((column && codesOf(column)) ?? []).filter((code) => {
    const meaning = keyOf(meaningOfCode(table, name, code) ?? code);
    return (
      CODE_WORDS[code]?.test(key) === true || (meaning.length > 3 && meaning.slice(0, 4) === key.slice(0, 4))
    );
  });
  return alike.length === 1 ? alike[0] : undefined;
}

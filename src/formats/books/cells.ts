import type { Cell, Column } from '../../domain/books/columns.js';
import { keyOfCode } from '../../domain/books/mapping.js';
import { dayInOhio, yearOf } from '../../domain/day.js';
import { LIMITS } from '../../domain/limits.js';
import { ZERO } from '../../domain/money.js';
import { readDay } from '../../domain/reading/dates.js';
import { plainCents, readCount, readDecimal, readMoney } from '../../domain/reading/numbers.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { choiceAmong, readFlag, visible } from '../../domain/reading/words.js';
import { withCommas } from '../../domain/shown.js';
import { unguarded } from '../csv.js';

export type CellReader = (cell: string) => Cell | Unreadable;

const TOO_LONG = new Unreadable(`is over ${withCommas(LIMITS.cellLength)} characters long. Shorten it.`);
const BLANK = new Unreadable('is blank. Fill it in, or delete the row.');
const SCIENTIFIC = new Unreadable(
  "is in a spreadsheet's scientific notation, which drops digits. Export it again, with the column formatted as text.",
);
const SPREADSHEET_ERROR = new Unreadable(
  "is a spreadsheet's error, not a value. Correct the formula or widen the column, and save again.",
);
const LOST_LETTER = new Unreadable(
  'has a character that was damaged when the file was saved. Type it again, and save as CSV UTF-8.',
);
const NOT_A_FLAG = new Unreadable('is neither yes nor no. Write Y or N.');
const NOT_A_ZIP = new Unreadable('is not a ZIP code. Write it like 43055 or 43055-1234.');

/** How far past this year a two-digit year may fall. Nobody on a payroll was born in the last ten years. */
const YEARS_AHEAD = { birth: -10, other: 20 };

/** A column has few distinct dates, codes and IDs; past this many, remembering them costs more than it saves. */
const MOST_REMEMBERED = 100_000;

/** Each payment has a number of its own, so these have too many values to remember. */
const SELDOM_REPEATED = ['payment', 'replaces'];

/** Nearly every cell is printable ASCII that starts and ends with a letter or digit, and needs no tidying. */
const TIDY = /^-?\w([ -~]*\w)?$/;

/** Most IDs are letters and digits alone. That leaves no room for padding, a number's format or damage. */
const BARE = /^\w+$/;

/** A cell without its padding, invisible characters and text guard. */
export function tidied(cell: string): string {
  if (cell === '' || TIDY.test(cell)) return cell;
  return unguarded(visible(cell)).trim();
}

export interface CellRules {
  readonly commaIsDoubtful?: boolean;
  /** Finds the ID that a cell means, where the column refers to another table. */
  readonly resolve?: CellReader;
  /** What the file's own codes stand for, by `keyOfCode`. */
  readonly meanings?: ReadonlyMap<string, string>;
}

/** Reads one column's cells, as they were saved. */
export function cellReader(
  name: string,
  column: Column,
  { commaIsDoubtful = false, resolve, meanings }: CellRules = {},
): CellReader {
  const blank = { refused: BLANK, none: null, zero: ZERO }[column.blank];
  const readValue = resolve ?? valueReader(name, column, commaIsDoubtful);
  const isIdentifier = ['id', 'digits', 'zip'].includes(column.type);
  const read: CellReader = (saved) => {
    if (saved.length > LIMITS.cellLength) return TOO_LONG;
    if (!meanings?.size && BARE.test(saved)) return readValue(saved) ?? blank;
    const written = isIdentifier ? withoutNumberFormat(tidied(saved)) : tidied(saved);
    const cell = meanings?.size ? (meanings.get(keyOfCode(written)) ?? written) : written;
    return cell === '' ? blank : (damageTo(cell, isIdentifier) ?? readValue(cell) ?? blank);
  };
  if (SELDOM_REPEATED.includes(name)) return (saved) => read(detached(saved));
  const remembered = remembering(read);
  return column.type === 'money' ? (saved) => plainCents(saved) ?? remembered(saved) : remembered;
}

/** Check 500001 saved as `500,001` or `500001.0` must still meet its void in another table. */
export function withoutNumberFormat(cell: string): string {
  return /^(\d+|\d{1,3}(,\d{3})+)(\.0+)?$/.test(cell) ? cell.replace(/,|\.0+$/g, '') : cell;
}

/** What a spreadsheet has done to a cell that cannot be undone. */
export function damageTo(cell: string, isIdentifier: boolean): Unreadable | undefined {
  // `1E5` alone may well be an ID.
  if (/^\d([.,]\d+)?E\+\d+$/i.test(cell) || (isIdentifier && /^\d\.\d+E\d+$/i.test(cell))) return SCIENTIFIC;
  if (/^#(#+|N\/A|NAME\?|[A-Z/0]+!)$/.test(cell)) return SPREADSHEET_ERROR;
  return cell.includes('\ufffd') ? LOST_LETTER : undefined;
}

interface Seen {
  readonly cell: string;
  readonly value: Cell | Unreadable;
  /** What came after it last time. */
  next: Seen | undefined;
}

function remembering(read: CellReader): CellReader {
  const seen = new Map<string, Seen>();
  let last: Seen | undefined;
  function learn(cell: string): Seen {
    const one = { cell, value: read(cell), next: undefined };
    if (seen.size >= MOST_REMEMBERED) seen.clear();
    seen.set(cell, one);
    return one;
  }
  return (cell) => {
    // Each payroll lists people, and their codes, in much the same order, and comparing is quicker than looking up.
    const one = last?.next?.cell === cell ? last.next : (seen.get(cell) ?? learn(detached(cell)));
    if (last) last.next = one;
    last = one;
    return one.value;
  };
}

/** V8 keeps a longer cell as a view of the text that it was cut from, and so keeps all of that text. */
function detached(cell: string): string {
  return cell.length < 13 ? cell : (JSON.parse(JSON.stringify(cell)) as string);
}

function valueReader(name: string, column: Column, commaIsDoubtful: boolean): CellReader {
  switch (column.type) {
    case 'text':
      return (cell) => cell;
    case 'id':
      if (column.isCode) return (cell) => cell.toUpperCase();
      // An EIN or an SSN, either of which people write with dashes.
      return name === 'federal_tax_id' ? (cell) => cell.replace(/(?<=\d)-(?=\d)/g, '') : (cell) => cell;
    case 'digits':
      return digitsReader(column.width ?? 0);
    case 'zip':
      return readZip;
    case 'day': {
      const latest = yearOf(dayInOhio(new Date())) + YEARS_AHEAD[name === 'birth_date' ? 'birth' : 'other'];
      return (cell) => readDay(cell, latest);
    }
    case 'money':
      return (cell) => readMoney(cell, commaIsDoubtful);
    case 'decimal':
      return (cell) => readDecimal(cell, name, commaIsDoubtful);
    case 'count':
      return readCount;
    case 'flag':
      return (cell) => readFlag(cell) ?? NOT_A_FLAG;
    case 'choice':
      return choiceReader(column.choices ?? []);
  }
}

function digitsReader(width: number): CellReader {
  const wrong = new Unreadable(`is not ${width} digits. Write all ${width}, with any leading zeros.`);
  return (cell) => {
    const digits = cell.replace(/(?<=\d)[\p{Pd} ](?=\d)/gu, '');
    return digits.length === width && /^\d+$/.test(digits) ? digits : wrong;
  };
}

function readZip(cell: string): string | Unreadable {
  const [, five, four] = /^(\d{5})[\p{Pd} ]?(\d{4})?$/u.exec(cell) ?? [];
  if (five === undefined) return NOT_A_ZIP;
  return four === undefined ? five : `${five}-${four}`;
}

function choiceReader(choices: readonly string[]): CellReader {
  const wrong = new Unreadable(
    `is not one of this column's choices. Write one of: ${choices.join(', ')}. Or translate it in a mapping.`,
  );
  return (cell) => choiceAmong(choices, cell) ?? wrong;
}

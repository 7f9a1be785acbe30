import { cents, Decimal, dollars, type Cents } from '../money.js';
import { Unreadable } from './unreadable.js';

const NOT_A_NUMBER = new Unreadable('is not a number. Write it like 1504.00 or -210.39.');
const DECIMAL_COMMA = new Unreadable(
  'may have a comma for its decimal point. Write it with a point and no thousands separator, like 1234.56.',
);
const THOUSANDS_POINT = new Unreadable(
  'may have a point between its thousands. Write it with two decimal places and no thousands separator, like 1234.56.',
);
const PART_OF_A_CENT = new Unreadable('has a fraction of a cent. Round it to two decimal places.');
const TOO_LARGE = new Unreadable('is too large. Check that it is in the right column.');
const NOT_A_COUNT = new Unreadable('is not a whole number of zero or more. Write it like 26.');
const NOT_A_PERCENTAGE = new Unreadable(
  'is a percentage, which this column does not hold. Write a plain number.',
);

const LONGEST_NUMBER = 60;
const NOISE = new Decimal('1e-7');
const LARGEST = new Decimal('1e11');

/**
 * A number as people and spreadsheets show it, as a plain decimal.
 * @param commaIsDoubtful in a file that may come from a decimal-comma locale, `1,234` can be 1.234
 */
function plainNumber(cell: string, commaIsDoubtful: boolean): string | Unreadable {
  if (cell.length > LONGEST_NUMBER) return NOT_A_NUMBER;
  const signed = cell.replace(/[−–]/g, '-').replace(/\s*(?:\$|USD)\s*/, '');
  // The accounting format shows zero as a dash.
  if (signed === '-') return '0';
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(signed);
  const size = (
    negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : signed.replace(/^\+/, '')
  ).trim();
  const sign = negative && /[1-9]/.test(size) ? '-' : '';
  if (/^\d(\.\d+)?e-\d\d?$/i.test(size)) return sign + new Decimal(size).toFixed();
  const grouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(size) && (size.includes('.') || !commaIsDoubtful);
  const parts = /^(?=\.?\d)0*(\d*)(?:\.(\d*))?$/.exec(grouped ? size.replaceAll(',', '') : size);
  if (!parts) return /^[\d.\s]*,\d+$/.test(size) ? DECIMAL_COMMA : NOT_A_NUMBER;
  const [, whole = '', places = ''] = parts;
  return `${sign}${whole || '0'}${places && `.${places}`}`;
}

/** A spreadsheet's arithmetic leaves 210.38999999999999 for 210.39. */
function withoutNoise(number: string): string {
  if (!/\.\d{8}/.test(number)) return number;
  const rounded = new Decimal(number).toDecimalPlaces(4);
  return rounded.minus(number).abs().lt(NOISE) ? rounded.toFixed() : number;
}

/** An amount spelled `-1504.00`, as nearly all of a district's millions are; else undefined. */
export function plainCents(cell: string): Cents | undefined {
  const start = cell.startsWith('-') ? 1 : 0;
  const point = cell.length - 3;
  if (point <= start || point > 11 || cell[point] !== '.') return undefined;
  let whole = 0;
  for (let at = start; at < cell.length; at++) {
    if (at === point) continue;
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    whole = whole * 10 + digit;
  }
  return cents(start === 1 ? -whole : whole);
}

export function readMoney(cell: string, commaIsDoubtful: boolean): Cents | Unreadable {
  const number = plainNumber(cell, commaIsDoubtful);
  if (number instanceof Unreadable) return number;
  if (commaIsDoubtful && /^-?[1-9]\d{0,2}\.\d{3}$/.test(number)) return THOUSANDS_POINT;
  const parts = /^(-?\d{1,11})(?:\.(\d\d?)0*)?$/.exec(number);
  if (parts) return cents(Number(`${parts[1] ?? ''}${(parts[2] ?? '').padEnd(2, '0')}`));
  const amount = new Decimal(withoutNoise(number));
  if (amount.abs().gte(LARGEST)) return TOO_LARGE;
  return amount.decimalPlaces() > 2 ? PART_OF_A_CENT : dollars(amount);
}

/**
 * `14%` is 14 in `rate` and `percent`, which hold a percentage, and 0.14 in an FTE, which is a share.
 * A spreadsheet saves 1.00 as 1, so zeros at the end are dropped: both must give the same books.
 */
export function readDecimal(cell: string, column: string, commaIsDoubtful: boolean): string | Unreadable {
  const percent = cell.endsWith('%');
  const isShare = column.endsWith('fte');
  if (percent && !['rate', 'percent'].includes(column) && !isShare) return NOT_A_PERCENTAGE;
  const number = plainNumber(percent ? cell.slice(0, -1).trim() : cell, commaIsDoubtful);
  if (number instanceof Unreadable) return number;
  const value = new Decimal(withoutNoise(number)).div(percent && isShare ? 100 : 1);
  return value.abs().gte(LARGEST) ? TOO_LARGE : value.toFixed();
}

export function readCount(cell: string): number | Unreadable {
  return /^(\d{1,6}|[1-9]\d{0,2},\d{3})(\.0+)?$/.test(cell) ? Number(cell.replace(',', '')) : NOT_A_COUNT;
}

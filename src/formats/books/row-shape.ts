import { keyOf } from '../../domain/reading/words.js';
import { counted } from '../../domain/shown.js';
import { isFilled, letterOf } from '../grid.js';
import type { Field } from './fields.js';
import type { Header, Headings } from './header.js';

/** What a report prints under its rows. */
const FOOTER =
  /^\W{0,9}(page \d+|(printed|generated|exported|created|run) (on|at|by|date)\b|end of (the )?(report|file|data)|[\d,]+ (records?|rows?)\b|(record|row) count)/i;
const RULE = /^[-=_\s]*$/;

/** Tells a header where it comes again, as in files that were joined or printed by the page, and whether it is the same. */
export function repeatsOf(header: Headings): (cells: readonly string[]) => 'same' | 'changed' | null {
  const keys = header.cells.slice(0, header.width).map(keyOf);
  const known = new Set(keys.filter((key) => key !== ''));
  const position = keys.findIndex((key) => key !== '');
  let other = '';
  return (cells) => {
    const cell = cells[position] ?? '';
    // Two cheap tests rule out nearly every row.
    if (cell === other) return null;
    if (!/\p{L}|#/u.test(cell) || !known.has(keyOf(cell))) {
      other = cell;
      return null;
    }
    if (keys.every((key, at) => keyOf(cells[at] ?? '') === key)) return 'same';
    const named = cells.filter((one) => known.has(keyOf(one))).length;
    return named > Math.max(1, cells.filter(isFilled).length / 2) ? 'changed' : null;
  };
}

/** It is neither a figure, nor a label, nor a ruled line. */
const DATE = /^\d{1,4}[-/]\d\d?[-/]\d{1,4}([T ][\d:. ]+([AP]M|Z)?)?$/;

/**
 * Tells a row that can only be meant as data, as nearly all of the history's are, without the tests for each other kind.
 * It is as wide as the header, and has a date in a column of dates, which no row of totals has, and three cells or more,
 * which no note or footer has.
 */
export function plainlyDataIn(
  header: Header,
  fields: readonly Field[],
): (cells: readonly string[]) => boolean {
  const days = fields.filter(({ column }) => column.type === 'day');
  const dated = days.find(({ column }) => column.blank === 'refused') ?? days[0];
  if (!dated) return () => false;
  let lastDate: string | undefined;
  return (cells) => {
    if (cells.length !== header.width) return false;
    const date = cells[dated.position] ?? '';
    if (date !== lastDate && !DATE.test(date)) return false;
    lastDate = date;
    let filled = 0;
    for (const cell of cells) if (isFilled(cell) && ++filled === 3) return true;
    return false;
  };
}

/** The same for a title on each page, whatever its page number. */
export function keyOfTitle(cells: readonly string[]): string {
  return keyOf(cells.join('')).replace(/\d+/g, '#');
}

/** The one cell of a row that has no other, in a table of three columns or more. */
export function loneCellOf(cells: readonly string[], header: Header): string | undefined {
  const at = cells.findIndex(isFilled);
  return header.width > 2 && cells.findLastIndex(isFilled) === at ? cells[at] : undefined;
}

/** A footer, or a line that is drawn with dashes. */
export function isDecoration(cells: readonly string[]): boolean {
  const first = cells.find(isFilled) ?? '';
  if (/^\s*[-=_]{3}/.test(first) && cells.every((cell) => RULE.test(cell))) return true;
  return FOOTER.test(first) && cells.filter(isFilled).length <= 2;
}

/** Why a row's cells cannot be matched to the header's, if they cannot. */
export function misshapen(cells: readonly string[], header: Header): string | undefined {
  if (cells.length === header.width) return undefined;
  if (cells.length < header.width) {
    return `it has ${counted(cells.length, 'cell')}, but the header has ${header.width}. Add the missing ones, even if blank, and check that the file was not cut short.`;
  }
  const used = cells.findLastIndex(isFilled) + 1;
  if (used > header.width) {
    return `it has ${used} cells, but the header has ${header.width}. Put quotes around any value that holds a comma, or give column ${letterOf(used - 1)} a heading.`;
  }
  return cells.length > header.cells.length ? splitAmount(cells) : undefined;
}

/** An unquoted `1,504.00` pushes the row one cell right, and a blank last column would hide that. */
function splitAmount(cells: readonly string[]): string | undefined {
  const at = cells.findIndex(
    (cell, position) =>
      /^[-($]*[1-9]\d{0,2}$/.test(cell) && /^\d{3}\.\d\d[-)]?$/.test(cells[position + 1] ?? ''),
  );
  if (at < 0) return undefined;
  return `it has more cells than the header, and columns ${letterOf(at)} and ${letterOf(at + 1)} may be one amount split at its comma. Remove the extra comma.`;
}

import { counted } from '../../domain/shown.js';
import { letterOf, type Header } from './header.js';
import { keyOf } from './names.js';

const TOTAL = /^\s*(grand |sub-?|report )?totals?(\s*:.*|\s*\(?\d*\)?)$/i;

export function isFilled(cell: string | undefined): boolean {
  return cell !== undefined && cell.trim() !== '';
}

/** Tells the header where it comes again, as in files that were joined or printed by the page. */
export function repeatsOf(header: Header): (cells: readonly string[]) => boolean {
  const keys = header.cells.slice(0, header.width).map(keyOf);
  const [position = 0] = header.positions.values();
  // One cheap test rules out nearly every row.
  const firstHeading = new RegExp(`^\\W*${(keys[position] ?? '').replace(/\B/g, '[\\W_]*')}\\W*$`, 'i');
  return (cells) =>
    firstHeading.test(cells[position] ?? '') && keys.every((key, at) => keyOf(cells[at] ?? '') === key);
}

/** Why a row's cells cannot be matched to the header's, if they cannot. */
export function misshapen(cells: readonly string[], header: Header): string | undefined {
  const first = cells.find(isFilled) ?? '';
  if (TOTAL.test(first)) return 'it is a row of totals. Delete it.';
  if (header.width > 2 && /\S \S/.test(first) && cells.filter(isFilled).length === 1) {
    return 'it holds only a note or a title. Delete it.';
  }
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

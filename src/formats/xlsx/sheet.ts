import { BadInput } from '../../domain/bad-input.js';
import { LIMITS } from '../../domain/limits.js';
import { withCommas } from '../../domain/shown.js';
import type { Break, Grid, Visit } from '../grid.js';
import { occurrences } from '../text.js';
import { plainly, type Shows } from './number-formats.js';
import { notAWorkbook, readXml, RichText, type Attributes } from './xml.js';

/** What a workbook's sheets have in common. */
export interface Shared {
  readonly texts: readonly string[];
  readonly styles: readonly Shows[];
}

/** Excel's own limits. */
const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];

const TOO_WIDE = `it has a cell past column ${withCommas(LIMITS.columns)}. Delete whatever is far to the right of the table.`;

/** `AB12` is at 27. */
function positionOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

/** An error, and a formula that was never calculated, come as text that no column takes. A blank would be read as zero. */
function shown(
  { t: type = 'n', s: style }: Attributes,
  value: string,
  lacksResult: boolean,
  shared: Shared,
): string {
  if (type === 'e') return /^#(N\/A|NAME\?|[A-Z/0]+!)$/.test(value) ? value : '#VALUE!';
  if (value === '') return lacksResult ? '#UNCALCULATED!' : '';
  if (type === 'b') return ['1', 'true'].includes(value) ? 'TRUE' : 'FALSE';
  if (type !== 'n' && type !== 's') return value;
  const number = value.trim() === '' ? NaN : Number(value);
  const text = type === 's' ? shared.texts[number] : (shared.styles[Number(style)] ?? plainly)(number || 0);
  if (text === undefined || !Number.isFinite(number)) throw notAWorkbook();
  return text;
}

function eachRow(sheetXml: Uint8Array, shared: Shared, visit: Visit): Break | null {
  const content = new RichText();
  let [row, position, widest, isDone] = [0, -1, 0, false];
  let [hasFormula, hasResult] = [false, false];
  let cell: Attributes = {};
  let cells: string[] = [];

  function open(tag: string, attributes: () => Attributes): void {
    content.open(tag);
    if (tag === 'f') hasFormula = true;
    // A formula may well give empty text, but never an empty number.
    else if (tag === 'v') hasResult = cell.t === 'str';
    else if (tag === 'c') {
      [cell, hasFormula, hasResult] = [attributes(), false, false];
      const next = cell.r === undefined ? position + 1 : positionOf(cell.r);
      if (next <= position || next >= LAST_COLUMN) throw notAWorkbook();
      position = next;
    } else if (tag === 'row') {
      const next = Number(attributes().r ?? row + 1);
      if (!(next > row && next <= LAST_ROW)) throw notAWorkbook();
      [row, position, cells] = [next, -1, []];
    }
  }

  function close(tag: string): void {
    content.close(tag);
    if (isDone) return;
    if (tag === 'c') {
      const text = shown(cell, content.take(), hasFormula && !hasResult, shared);
      if (text === '') return;
      if (position >= LIMITS.columns) throw new BadInput(TOO_WIDE);
      while (cells.length < position) cells.push('');
      cells.push(text);
    } else if (tag === 'row' && cells.length > 0) {
      // A sheet does not store the empty cells at the end of a row.
      widest = Math.max(widest, cells.length);
      while (cells.length < widest) cells.push('');
      isDone = visit(cells, row) === false;
    }
  }

  try {
    readXml(sheetXml, {
      open: (tag, attributes) => isDone || open(tag, attributes),
      text: (text) => content.add(text),
      close,
      isDone: () => isDone,
    });
    return null;
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    return { row: Math.max(row, 1), why: error.headline };
  }
}

export function gridOfSheet(sheetXml: Uint8Array, shared: Shared): Grid {
  return {
    commaIsDoubtful: false,
    size: sheetXml.length,
    countRows: (most) => occurrences(sheetXml, 'row>', most),
    eachRow: (visit) => eachRow(sheetXml, shared, visit),
  };
}

import Papa from 'papaparse';
import { BadInput } from '../domain/bad-input.js';
import { groupBy } from '../domain/grouping.js';
import { LIMITS } from '../domain/limits.js';
import { withCommas } from '../domain/shown.js';
import type { Break, Grid, Visit } from './grid.js';
import { eachPlainLine } from './plain-lines.js';
import { linesIn, textInPieces } from './text.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** A spreadsheet does not show this line, so it has no row number. */
const DECLARED = /^"?sep=([,;\t|])"?[,;\t ]*(\r\n?|\n)/i;
const ROWS_SAMPLED = 60;

const NOT_TEXT = 'it is not text, or it is damaged. Save it again as CSV.';
const BROKEN_QUOTES =
  'its quotes do not balance, so the rest of the file was not read. Close the quote, and double any quote inside a quoted value.';
const TOO_LONG = `it is over ${withCommas(LIMITS.rowLength)} characters long. Check that this is a CSV file, with a line for each row.`;

/** @param isHeading the separator that brings out the most headings in one row is taken */
export function readCsv(bytes: Uint8Array, isHeading: (cell: string) => boolean): Grid {
  const [start = ''] = textInPieces(bytes);
  if (start.includes('\0')) throw new BadInput(NOT_TEXT);
  const declared = DECLARED.exec(start);
  const separator = declared?.[1] ?? likeliestSeparator(start.replace(/\r\n?/g, '\n'), isHeading);
  return {
    commaIsDoubtful: separator === ';',
    size: bytes.length,
    countRows: (most) => linesIn(bytes, most),
    eachRow: (visit) => eachRow(textInPieces(bytes), declared?.[0].length ?? 0, separator, visit),
  };
}

/** Where no heading is known, the separator is the one that most rows have as many of. */
function likeliestSeparator(sample: string, isHeading: (cell: string) => boolean): string {
  const scored = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: ROWS_SAMPLED });
    const known = Math.max(
      0,
      ...data.map((cells) => cells.slice(0, LIMITS.columns).filter(isHeading).length),
    );
    const widths = [...groupBy(data, (cells) => cells.length)];
    const steady = Math.max(0, ...widths.map(([width, rows]) => (width - 1) * rows.length));
    return { delimiter, known: known > 1 ? known : 0, steady };
  });
  return (
    scored.sort((one, other) => other.known - one.known || other.steady - one.steady)[0]?.delimiter ?? ','
  );
}

function eachRow(pieces: Iterable<string>, skipped: number, delimiter: string, visit: Visit): Break | null {
  const at = { row: 0, isDone: false, why: null as string | null };

  function visitRow(cells: readonly string[]): boolean {
    at.isDone = visit(cells, ++at.row) === false;
    return !at.isDone;
  }

  /** Gives back the start of a row whose quoted cell goes on in the next piece. */
  function visitLines(saved: string, isLast: boolean): string {
    // The parser would drop a mark here without counting it.
    const text = saved.replace(/^\ufeff+/, '');
    // A null is refused as the lines are parsed, and another mark must not come to be at their start.
    const isOdd = text.includes('\0') || text.includes('\ufeff');
    const rest = isOdd ? text : text.slice(eachPlainLine(text, delimiter, visitRow));
    return at.isDone || rest === '' ? '' : parseLines(rest.replace(/\r\n?/g, '\n'), isLast);
  }

  function parseLines(text: string, isLast: boolean): string {
    const [hasQuotes, hasNul] = [text.includes('"'), text.includes('\0')];
    let visited = 0;
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      // Fast mode would first split the whole text into lines.
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        const goesOn = !isLast && errors.length === 1 && errors[0]?.code === 'MissingQuotes';
        if (goesOn || visited === text.length) return;
        visited = meta.cursor;
        if (errors.length > 0 || (hasQuotes && swallowsRows(data, delimiter))) at.why = BROKEN_QUOTES;
        else if (hasNul && data.some((cell) => cell.includes('\0'))) at.why = NOT_TEXT;
        if (at.why !== null || !visitRow(hasQuotes ? data.map(withoutLateQuotes) : data)) {
          at.isDone = true;
          parser.abort();
        }
      },
    });
    return text.slice(visited);
  }

  let [held, from] = ['', skipped];
  for (const piece of pieces) {
    const text = held + piece.slice(from);
    from = 0;
    const end = endOfLines(text);
    const open = visitLines(text.slice(0, end), false);
    held = open + text.slice(end);
    if (at.isDone) break;
    if (held.length > LIMITS.rowLength) return { row: at.row + 1, why: open ? BROKEN_QUOTES : TOO_LONG };
  }
  // DOS programs end a file with Ctrl-Z.
  if (!at.isDone) visitLines(held.endsWith('\x1a') ? held.slice(0, -1) : held, true);
  return at.why === null ? null : { row: at.row + 1, why: at.why };
}

/** Where its last whole line ends. A carriage return at the very end may be half of a line's end. */
function endOfLines(text: string): number {
  const fed = text.lastIndexOf('\n') + 1;
  return fed + text.slice(fed, -1).lastIndexOf('\r') + 1;
}

/** Two stray quotes in one column balance each other, and make one cell of the rows between them. */
function swallowsRows(cells: readonly string[], separator: string): boolean {
  return cells.some(
    (cell) => cell.includes('\n') && cell.split(separator).length >= Math.max(cells.length, 3),
  );
}

/** In `a, "b"` the space hides the quotes from the parser. */
function withoutLateQuotes(cell: string): string {
  return cell.startsWith(' ') ? (/^"(.*)"$/.exec(cell.trim())?.[1]?.replaceAll('""', '"') ?? cell) : cell;
}

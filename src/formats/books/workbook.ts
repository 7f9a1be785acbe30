import { Buffer } from 'node:buffer';
import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/node';
import { BadInput } from '../../domain/bad-input.js';
import { decodeText } from '../text.js';
import { isZip, type Unpacker } from './zip.js';

/** Excel's built-in `0%` and `0.00%`. */
const PERCENT_FORMATS = ['9', '10'];
/** A cell that has content: its namespace prefix, attributes and body. */
const CELL = /<((?:\w+:)?)c ([^<>]*[^<>/])>((?:[^<]|<(?!\/?\1c\b))*)<\/\1c>/g;
const ATTRIBUTE = /([\w:]+)=(?:"([^"]*)"|'([^']*)')/g;

const MOST_CELLS = 50_000_000;

/** Every sheet of an XLSX workbook, with its cells as text. */
export async function readWorkbook(
  bytes: Uint8Array,
  unpacker: Unpacker,
): Promise<{ name: string; rows: string[][] }[]> {
  const unreadable = new BadInput(
    'it is not an XLSX workbook that can be opened. Save it again as an Excel Workbook (.xlsx), with no password.',
  );
  if (!isZip(bytes)) throw unreadable;
  const parts = unpacker.unpack(bytes, (name) => /\.(xml|rels)$/i.test(name));
  const percentStyles = percentStylesIn(decodeText(parts.get('xl/styles.xml') ?? new Uint8Array()));
  let cells = 0;
  for (const [name, part] of parts) {
    if (!/worksheets\/[^/]+\.xml$/i.test(name)) continue;
    const sheetXml = decodeText(part);
    cells += areaOf(sheetXml);
    if (cells > MOST_CELLS) {
      throw new BadInput(
        'its sheets span over 50 million cells. Delete any stray cell far below or beside a table, or supply CSV files.',
      );
    }
    parts.set(name, Buffer.from(asShown(sheetXml, percentStyles)));
  }
  try {
    const sheets = await readExcelFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(textOf)) }));
  } catch {
    // The library's own messages can quote a cell.
    throw unreadable;
  }
}

/** The library fills in every cell up to the last row and column in use, however few hold anything. */
function areaOf(sheetXml: string): number {
  let rows = 0;
  let columns = 0;
  for (const [, letters = '', row] of sheetXml.matchAll(/\sr=["']([A-Z]+)(\d+)["'](?![^<>]*\/>)/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Buffer.from(letters).reduce((column, letter) => column * 26 + letter - 64, 0),
    );
  }
  return rows * columns;
}

/**
 * The library gives a blank for `#REF!` and for a formula that was never calculated, and 0.14 for 14%.
 * Each would be a silent misread, so those cells are turned into the text that a person sees.
 */
function asShown(sheetXml: string, percentStyles: ReadonlySet<string>): string {
  return sheetXml.replace(CELL, (cell, prefix: string, attributes: string, body: string) => {
    const shown = shownText(attributes, body, percentStyles);
    if (shown === undefined) return cell;
    const address = attribute(attributes, 'r') ?? '';
    return `<${prefix}c r="${address}" t="str"><${prefix}v>${shown}</${prefix}v></${prefix}c>`;
  });
}

function shownText(attributes: string, body: string, percentStyles: ReadonlySet<string>): string | undefined {
  const type = attribute(attributes, 't') ?? 'n';
  const value = /<(?:\w+:)?v(?: [^>]*)?>([^<]*)</.exec(body)?.[1] ?? '';
  if (type === 'e') return /^#(N\/A|NAME\?|[A-Z/0]+!)$/.test(value) ? value : '#VALUE!';
  if (type !== 'n') return undefined;
  if (value === '') return /<(?:\w+:)?f\b/.test(body) ? '#UNCALCULATED!' : undefined;
  return percentStyles.has(attribute(attributes, 's') ?? '0') ? `${textOf(Number(value) * 100)}%` : undefined;
}

function attribute(tag: string, name: string): string | undefined {
  for (const [, key, doubled, single] of tag.matchAll(ATTRIBUTE)) if (key === name) return doubled ?? single;
  return undefined;
}

/** The numbers of the cell styles that show a number as a percentage. */
function percentStylesIn(stylesXml: string): Set<string> {
  const formats = new Set(PERCENT_FORMATS);
  for (const [tag] of stylesXml.matchAll(/<(?:\w+:)?numFmt [^<>]*>/g)) {
    // A quoted or escaped percent sign is only a label, and does not scale the number.
    const code = attribute(tag, 'formatCode')?.replace(/&quot;.*?&quot;|\\./g, '');
    if (code?.includes('%')) formats.add(attribute(tag, 'numFmtId') ?? '');
  }
  const styles = stylesXml.split(/<\/?(?:\w+:)?cellXfs\b/)[1]?.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(
    styles.flatMap((tag, style) => (formats.has(attribute(tag, 'numFmtId') ?? '0') ? [String(style)] : [])),
  );
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date) {
    // Half a second undoes the float error that can put midnight on the day before.
    return Number.isNaN(value.getTime())
      ? '####'
      : new Date(value.getTime() + 500).toISOString().slice(0, 10);
  }
  if (typeof value !== 'number') return '';
  // A spreadsheet keeps 15 digits; past that, an ID has lost its last ones.
  return Math.abs(value) >= 1e15 ? value.toExponential() : String(Number(value.toPrecision(15)));
}

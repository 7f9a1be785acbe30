import { setImmediate as breathe } from 'node:timers/promises';
import type { ResultTable, Value, ValueType } from '../../domain/result.js';
import { isNumeric, shown, shownAmounts } from '../../domain/shown.js';
import { printable, roomOn, type Pdf } from './pdf-document.js';

const SIZE = 8;
const GAP = 9;
const PADDING = 3;
/** A column of sentences wraps at this width, or at the least one if that lets the table fit. */
const [WIDEST, LEAST_WRAPPED] = [260, 110];
/** The columns that are repeated when a table is too wide for one page: an ID and a name. */
const REPEATED = 2;

interface Column {
  readonly label: string;
  readonly cells: readonly string[];
  readonly align: 'left' | 'right';
  /** Of its widest cell. */
  readonly needed: number;
  readonly width: number;
}

/** Amounts by code have a line each. */
function cellOf(value: Value | undefined, type: ValueType): string {
  const lines =
    typeof value === 'object' ? shownAmounts(value).map((pair) => pair.join(' ')) : [shown(value, type)];
  return printable(lines.join('\n'));
}

function columnsOf(pdf: Pdf, { columns, rows }: ResultTable): Column[] {
  return columns.map(({ key, label, type }) => {
    const cells = rows.map((row) => cellOf(row[key], type));
    const lines = cells.flatMap((cell) => cell.split('\n'));
    const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
    const widthOf = (font: string, texts: readonly string[]): number =>
      texts.reduce((most, text) => Math.max(most, pdf.font(font).fontSize(SIZE).widthOfString(text) + 1), 0);
    // Measuring every cell of a long table is slow, and a much shorter one is not the widest.
    const needed = widthOf('plain', [...new Set(lines.filter((line) => line.length * 1.5 >= longest))]);
    const width = Math.max(
      Math.min(needed, WIDEST),
      widthOf('bold', label.split(' ')),
      widthOf('bold', [label]) * 0.6,
    );
    return { label, cells, needed, width, align: isNumeric(type) ? 'right' : 'left' };
  });
}

function widthOfAll(columns: readonly Column[]): number {
  return columns.reduce((total, { width }) => total + width + GAP, -GAP);
}

/** Groups of columns that each fit across the page. */
function bandsOf(columns: readonly Column[], room: number): Column[][] {
  if (widthOfAll(columns) <= room) return [[...columns]];
  const narrowed = columns.map((column) => ({ ...column, width: Math.min(column.width, LEAST_WRAPPED) }));
  const spare = room - widthOfAll(narrowed);
  if (spare >= 0) {
    const share = spare / (widthOfAll(columns) - widthOfAll(narrowed));
    return [
      narrowed.map((column, at) => ({
        ...column,
        width: column.width + share * ((columns[at]?.width ?? 0) - column.width),
      })),
    ];
  }
  const bands = [columns.slice(0, REPEATED)];
  for (const column of columns.slice(REPEATED)) {
    const band = bands.at(-1) ?? [];
    if (widthOfAll([...band, column]) <= room) band.push(column);
    else bands.push([...columns.slice(0, REPEATED), column]);
  }
  return bands;
}

function heightOf(pdf: Pdf, band: readonly Column[], at: number | 'head'): number {
  const heights = band.map(({ label, cells, width, needed }) => {
    const text = at === 'head' ? label : (cells[at] ?? '');
    const mayWrap = at === 'head' || needed > width || text.includes('\n');
    return mayWrap ? pdf.heightOfString(text, { width }) : pdf.currentLineHeight(true);
  });
  return Math.max(...heights) + PADDING;
}

function writeRow(pdf: Pdf, band: readonly Column[], at: number | 'head'): void {
  pdf.font(at === 'head' ? 'bold' : 'plain').fontSize(SIZE);
  const [top, height, { left }] = [pdf.y, heightOf(pdf, band, at), pdf.page.margins];
  let x = left;
  for (const { label, cells, width, align } of band) {
    const text = at === 'head' ? label : (cells[at] ?? '');
    if (text !== '') pdf.text(text, x, top, { width, align, height: pdf.page.maxY() - top + PADDING });
    x += width + GAP;
  }
  const rule = top + height - PADDING / 2;
  pdf
    .moveTo(left, rule)
    .lineTo(x - GAP, rule)
    .lineWidth(0.4)
    .stroke(at === 'head' ? '#000' : '#ddd');
  [pdf.x, pdf.y] = [left, top + height];
}

export function writeHeading(pdf: Pdf, title: string): void {
  if (pdf.y + 70 > pdf.page.maxY()) pdf.addPage();
  else pdf.y += 12;
  pdf.font('bold').fontSize(11).text(printable(title)).moveDown(0.3).font('plain').fontSize(9);
}

/** The header is repeated on each page. */
async function writeBand(pdf: Pdf, band: readonly Column[]): Promise<void> {
  writeRow(pdf, band, 'head');
  for (const at of band[0]?.cells.keys() ?? []) {
    if (pdf.y + heightOf(pdf.font('plain'), band, at) > pdf.page.maxY()) {
      await breathe();
      writeRow(pdf.addPage(), band, 'head');
    }
    writeRow(pdf, band, at);
  }
}

export async function writeTable(pdf: Pdf, table: ResultTable): Promise<void> {
  const bands = bandsOf(columnsOf(pdf, table), roomOn(pdf));
  if (table.rows.length === 0) {
    writeHeading(pdf, table.title);
    pdf.text('None.');
    return;
  }
  for (const [part, band] of bands.entries()) {
    writeHeading(pdf, bands.length > 1 ? `${table.title} (${part + 1} of ${bands.length})` : table.title);
    await writeBand(pdf, band);
  }
}

/**
 * A table of words that fills the page's width, so that several of them line up.
 * @param shares each column's label, and its share of the width
 */
export function writeGrid(
  pdf: Pdf,
  shares: Readonly<Record<string, number>>,
  rows: readonly (readonly string[])[],
): Promise<void> {
  const columns = Object.entries(shares);
  const unit = (roomOn(pdf) - GAP * (columns.length - 1)) / columns.reduce((all, [, one]) => all + one, 0);
  return writeBand(
    pdf,
    columns.map(([label, share], at) => ({
      label,
      cells: rows.map((row) => printable(row[at] ?? '')),
      align: 'left',
      needed: Infinity,
      width: share * unit,
    })),
  );
}

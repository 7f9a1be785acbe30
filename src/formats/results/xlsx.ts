import writeExcelFile, { type Cell, type Row } from 'write-excel-file/node';
import { textOf, type Result, type ResultTable, type Value, type ValueType } from '../../domain/result.js';
import { isNumeric, shown } from '../../domain/shown.js';

interface Sheet {
  readonly title: string;
  readonly rows: Row[];
  readonly widths: readonly number[];
}

/** Excel's own limits. */
const [MOST_ROWS, LONGEST_CELL, LONGEST_NAME] = [1_048_575, 32_767, 31];
const LONGEST_AS_TEXT = 255;
const WIDEST = 80;

/** What XML cannot carry, and so would keep Excel from opening the file. */
function carried(value: string): string {
  return value.replace(/(?!\n)[\p{Cc}\ufffe\uffff]/gu, ' ');
}

/** A string cell is never a formula, whatever it starts with. Its format keeps it so, zeros and all, when it is edited. */
function text(value: string, style: { fontWeight?: 'bold'; align?: 'right' } = {}): Cell {
  const kept = carried(value).slice(0, LONGEST_CELL).toWellFormed();
  // Excel reads `_x0041_` as a letter, and shows a long cell of that format as ####.
  const escaped = kept.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return { type: String, value: escaped, ...(kept.length <= LONGEST_AS_TEXT && { format: '@' }), ...style };
}

function cellOf(value: Value | undefined, type: ValueType): Cell {
  if (value === undefined || value === '') return null;
  if (!isNumeric(type) || !Number.isFinite(Number(value))) return text(shown(value, type));
  return { type: Number, value: Number(value), ...(type === 'money' && { format: '#,##0.00' }) };
}

function sheetsOf({ title, columns, rows }: ResultTable): Sheet[] {
  const header = columns.map(({ label, type }) =>
    text(label, { fontWeight: 'bold', ...(isNumeric(type) && { align: 'right' }) }),
  );
  const widths = columns.map(({ key, label }) =>
    rows.reduce((widest, row) => Math.max(widest, textOf(row[key]).length + 2), label.length),
  );
  return Array.from({ length: Math.max(1, Math.ceil(rows.length / MOST_ROWS)) }, (_, at) => ({
    title,
    widths,
    rows: [
      header,
      ...rows
        .slice(at * MOST_ROWS, (at + 1) * MOST_ROWS)
        .map((row) => columns.map(({ key, type }) => cellOf(row[key], type))),
    ],
  }));
}

/** A sheet for the totals, one for the findings, and one for each table. */
export function xlsxOfResult(result: Result<unknown>, district: string): Promise<Buffer> {
  const summary: Row[] = [
    [text(result.title, { fontWeight: 'bold' })],
    ...[district, result.summary ?? [], ...(result.options ?? [])].flat().map((line) => [text(line)]),
    [],
    ...result.totals.map(({ group, label, value, type }) => [
      text(group ? `${group}: ${label}` : label),
      cellOf(value, type),
    ]),
  ];
  const findings: ResultTable = {
    key: 'findings',
    title: 'Findings',
    columns: ['Severity', 'Code', 'Message'].map((label) => ({
      key: label.toLowerCase(),
      label,
      type: 'text',
    })),
    rows: result.findings.map(({ severity, code, message }) => ({ severity, code, message })),
  };
  return workbookOf([
    { title: 'Summary', rows: summary, widths: [60, 16] },
    ...[...result.tables, findings].flatMap(sheetsOf),
  ]);
}

export function xlsxOfTable(table: ResultTable): Promise<Buffer> {
  return workbookOf(sheetsOf(table));
}

function workbookOf(sheets: readonly Sheet[]): Promise<Buffer> {
  const names = sheets.map(({ title }) =>
    carried(title)
      .replace(/[\\/?*[\]:'\n]/g, '')
      .slice(0, LONGEST_NAME)
      .toWellFormed()
      .trim(),
  );
  // Excel tells no two names apart by letter case, and keeps one for itself.
  const taken = ['', 'history', ...names.map((name) => name.toLowerCase())];
  return writeExcelFile(
    sheets.map(({ rows, widths }, at) => {
      const name = names[at] ?? '';
      const isFree = taken.indexOf(name.toLowerCase()) === at + 2;
      return {
        data: rows,
        sheet: isFree ? name : `${name.slice(0, LONGEST_NAME - 4).toWellFormed()} ${at}`.trim(),
        columns: widths.map((width) => ({ width: Math.min(WIDEST, width + 2) })),
        stickyRowsCount: 1,
      };
    }),
  ).toBuffer();
}

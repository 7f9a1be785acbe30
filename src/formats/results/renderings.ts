import type { Day } from '../../domain/day.js';
import type { Report, Result } from '../../domain/result.js';
import { markedIfNeeded, UTF8_MARK } from '../text.js';
import { classicCsv, csvOfResult, csvOfTable } from './csv.js';
import { reportText } from './text.js';

export const FORMATS = ['txt', 'pdf', 'csv', 'xlsx'] as const;
export type Format = (typeof FORMATS)[number];

/** One way to have a result as a file. It is made only when it is asked for. */
export interface Rendering {
  readonly name: string;
  readonly format: Format;
  readonly make: () => Promise<Uint8Array>;
}

export interface Heading {
  /** What the files' names start with. */
  readonly stem: string;
  readonly district: string;
  /** The date that letters bear. */
  readonly today: Day;
}

function textFile(name: string, format: Format, text: () => string): Rendering {
  return { name, format, make: () => Promise.resolve(Buffer.from(text())) };
}

function csvFile(name: string, csv: () => string): Rendering {
  return textFile(name, 'csv', () => UTF8_MARK + csv());
}

export function renderingOf(
  result: Result<unknown>,
  report: Report,
  { district, today }: Heading,
): Rendering {
  const { name, letter, w2, format } = report;
  const tables = report.tables.flatMap((key) => result.tables.filter((table) => table.key === key));
  const pdf = (make: Rendering['make']): Rendering => ({ name, format: 'pdf', make });
  if (w2) return pdf(async () => (await import('./w2-pages.js')).pdfOfW2s(w2, tables));
  if (letter) {
    const rows = tables.flatMap((table) => table.rows);
    return pdf(async () => (await import('./letters.js')).pdfOfLetters(letter, rows, today));
  }
  if (format === 'pdf')
    return pdf(async () => (await import('./pdf.js')).pdfOfReport({ ...result, tables }, district, report));
  if (format === 'csv')
    return textFile(name, 'csv', () => markedIfNeeded(tables.map(classicCsv).join('\r\n')));
  return textFile(name, 'txt', () => reportText(result, district, report));
}

/** The name of a report's variant with whole SSNs: `AFFORD-SSN.CSV`. */
export function wholeSsnName({ name }: Report): string {
  return name.replace(/(\.\w+)?$/, '-SSN$1');
}

/** On Windows and macOS, AFFORD.csv would be written over AFFORD.CSV, so the report keeps its name to itself. */
export function isTakenByReport({ reports }: Result<unknown>, name: string): boolean {
  return reports
    .flatMap((report) => [report.name, ...(report.hasSsns ? [wholeSsnName(report)] : [])])
    .some((taken) => taken.toLowerCase() === name.toLowerCase());
}

/** The PDF and workbook libraries are large, and are loaded only when they are used. */
export function renderingsOf(result: Result<unknown>, heading: Heading): Rendering[] {
  const { stem, district } = heading;
  const ofAnyResult: Rendering[] = [
    {
      name: `${stem}.pdf`,
      format: 'pdf',
      make: async () => (await import('./pdf.js')).pdfOfResult(result, district),
    },
    {
      name: `${stem}.xlsx`,
      format: 'xlsx',
      make: async () => (await import('./xlsx.js')).xlsxOfResult(result, district),
    },
    csvFile(`${stem}.csv`, () => csvOfResult(result, district)),
    ...result.tables.map((table) => csvFile(`${stem}-${table.key}.csv`, () => csvOfTable(table))),
  ];
  return [
    ...result.reports.map((report) => renderingOf(result, report, heading)),
    ...ofAnyResult.filter(({ name }) => !isTakenByReport(result, name)),
  ];
}

/** A workbook of each table alone. Excel drops the leading zeros of a CSV file that it opens, and never of these. */
export function tableWorkbooksOf({ tables }: Result<unknown>, stem: string): Rendering[] {
  return tables.map((table) => ({
    name: `${stem}-${table.key}.xlsx`,
    format: 'xlsx',
    make: async () => (await import('./xlsx.js')).xlsxOfTable(table),
  }));
}

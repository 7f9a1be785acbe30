import type { Day } from '../../domain/day.js';
import type { Report, Result } from '../../domain/result.js';
import { csvOfResult, csvOfTable } from './csv.js';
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

/** With its mark, Excel reads a CSV file as UTF-8. */
function csvFile(name: string, csv: () => string): Rendering {
  return { name, format: 'csv', make: () => Promise.resolve(Buffer.from(`\ufeff${csv()}`)) };
}

function ofReport(result: Result<unknown>, report: Report, { district, today }: Heading): Rendering {
  const { name, letter, tables } = report;
  if (!letter)
    return {
      name,
      format: 'txt',
      make: () => Promise.resolve(Buffer.from(reportText(result, district, report))),
    };
  const rows = result.tables.flatMap((table) => (tables.includes(table.key) ? table.rows : []));
  return {
    name,
    format: 'pdf',
    make: async () => (await import('./letters.js')).pdfOfLetters(letter, rows, today),
  };
}

/** The PDF and workbook libraries are large, and are loaded only when they are used. */
export function renderingsOf(result: Result<unknown>, heading: Heading): Rendering[] {
  const { stem, district } = heading;
  return [
    ...result.reports.map((report) => ofReport(result, report, heading)),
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
}

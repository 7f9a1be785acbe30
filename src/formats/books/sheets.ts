import { BadInput } from '../../domain/bad-input.js';
import type { TableName } from '../../domain/books/tables.js';
import { openCsv, type Csv } from '../csv.js';
import { decodeText } from '../text.js';
import { readEmisFile } from './emis-file.js';
import { headerFit } from './header.js';
import { kindOfFile, tableNamed, tableOfFile } from './names.js';
import { masked, type Problems } from './problems.js';
import type { SuppliedFile } from './read-books.js';
import { readWorkbook } from './workbook.js';
import { isZip, LARGEST_FILE, TOO_LARGE, Unpacker } from './zip.js';

/** One table's cells as text, from a CSV file or a workbook's sheet. */
export interface Sheet {
  /** As messages name it. */
  readonly place: string;
  /** Semicolons are what a spreadsheet saves where the comma is the decimal point. */
  readonly commaIsDoubtful: boolean;
  readonly eachRow: Csv['eachRow'];
}

/** Finds each table among the files, inside ZIPs and workbooks too. */
export class Sheets {
  readonly ignored: string[] = [];
  /** Each IRN that a file of EMIS records names, with a place where it does. */
  readonly irns = new Map<string, string>();
  /** A file is decoded only when its turn comes, so that one large text is held at a time. */
  readonly #found = new Map<TableName, { place: string; open: () => Sheet }>();
  readonly #unpacker = new Unpacker();

  constructor(private readonly problems: Problems) {}

  has(table: TableName): boolean {
    return this.#found.has(table);
  }

  /** Null if the table is not there, or its file is not text. */
  open(table: TableName): Sheet | null {
    const found = this.#found.get(table);
    if (!found) return null;
    try {
      return found.open();
    } catch (error) {
      this.#report(found.place, error);
      return null;
    }
  }

  /** @param zip the ZIP that the file came out of */
  async add({ name, bytes }: SuppliedFile, zip?: string): Promise<void> {
    const place = zip === undefined ? masked(name) : `${masked(name)} in ${zip}`;
    const kind = kindOfFile(name);
    const table = tableOfFile(name);
    try {
      if (kind === 'workbook') await this.#addWorkbook(place, bytes, table);
      else if (kind === 'zip' && zip === undefined) await this.#addZip(place, bytes);
      else if (kind === 'records') this.#addRecords(place, bytes);
      else if (kind === 'table' && table) this.#claim(table, place, () => csvSheet(table, place, bytes));
      else if (kind !== 'litter') this.ignored.push(`${place}: ${whyIgnored(name)}`);
    } catch (error) {
      this.#report(place, error);
    }
  }

  async #addZip(place: string, zip: Uint8Array): Promise<void> {
    const files = this.#unpacker.unpack(zip, (name) =>
      ['table', 'workbook', 'records'].includes(kindOfFile(name)),
    );
    for (const [name, bytes] of files) await this.add({ name, bytes }, place);
  }

  async #addWorkbook(file: string, bytes: Uint8Array, fileTable: TableName | undefined): Promise<void> {
    const sheets = await readWorkbook(bytes, this.#unpacker);
    const used = sheets.filter(({ name, rows }) => rows.length > 0 || tableNamed(name));
    for (const { name, rows } of used) {
      const place = `${file}, sheet ${masked(name)}`;
      // A workbook such as jobs.xlsx often has its one table in "Sheet1".
      const table = tableNamed(name) ?? (used.length === 1 ? fileTable : undefined);
      if (table) this.#claim(table, place, () => workbookSheet(place, rows));
      else this.ignored.push(`${place}: the sheet is not named after a table.`);
    }
  }

  #addRecords(place: string, bytes: Uint8Array): void {
    if (bytes.length > LARGEST_FILE) throw new BadInput(TOO_LARGE);
    const { sheets, irns, ignored } = readEmisFile(place, decodeText(bytes), this.problems);
    for (const [table, sheet] of sheets) this.#claim(table, place, () => sheet);
    for (const [irn, line] of irns) this.irns.set(irn, line);
    this.ignored.push(...ignored);
  }

  #claim(table: TableName, place: string, open: () => Sheet): void {
    const first = this.#found.get(table);
    if (first)
      this.problems.add(place, `the ${table} table is also in ${first.place}. Supply only one of them.`);
    else this.#found.set(table, { place, open });
  }

  #report(place: string, error: unknown): void {
    if (!(error instanceof BadInput)) throw error;
    this.problems.add(place, error.headline);
  }
}

function whyIgnored(name: string): string {
  if (name.endsWith('/')) return 'a folder inside the folder is not read.';
  if (/\.zip$/i.test(name)) return 'a ZIP inside a ZIP is not read.';
  if (/\.(xls[bm]?|ods|numbers)$/i.test(name))
    return 'this kind of spreadsheet is not read. Save it as XLSX or CSV.';
  return /\.(csv|tsv|txt)$/i.test(name)
    ? 'the file is not named after a table.'
    : 'the file is not CSV, XLSX or ZIP.';
}

function csvSheet(table: TableName, place: string, bytes: Uint8Array): Sheet {
  if (bytes.length > LARGEST_FILE) throw new BadInput(TOO_LARGE);
  if (isZip(bytes))
    throw new BadInput(
      'it is a workbook or a ZIP, not text. End its name in .xlsx or .zip, or save it as CSV.',
    );
  const text = decodeText(bytes);
  if (text.includes('\0')) throw new BadInput('it is not text, or it is damaged. Save it again as CSV.');
  const { separator, eachRow } = openCsv(text, headerFit(table));
  return { place, commaIsDoubtful: separator === ';', eachRow };
}

function workbookSheet(place: string, rows: readonly string[][]): Sheet {
  return {
    place,
    commaIsDoubtful: false,
    eachRow: (visit) => {
      for (const [index, cells] of rows.entries()) visit(cells, index + 1);
      return null;
    },
  };
}

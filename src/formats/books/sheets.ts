import { BadInput } from '../../domain/bad-input.js';
import type { TableName } from '../../domain/books/tables.js';
import { Law } from '../../domain/law/law.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { firstRowsOf, type Grid, type GridRow } from '../grid.js';
import { PastLimit, type Allowance } from '../limits.js';
import { masked, type Problems } from '../problems.js';
import { readCsv } from '../read-csv.js';
import { asBuffer } from '../text.js';
import { isWorkbook, readWorkbook } from '../xlsx/workbook.js';
import { notAWorkbook } from '../xlsx/xml.js';
import { damaged, isZip, Zip } from '../zip.js';
import { readEmisFile } from './emis-file.js';
import { HEADER_WITHIN } from './header.js';
import { kindOfFile, tableNamed, tableOfFile, withoutFolders } from './names.js';

/** A CSV file or a workbook's sheet, before it is known which table it holds. */
export interface Sheet {
  /** As messages name it. */
  readonly place: string;
  /** `jobs.csv`, or `books.xlsx/Sheet1`. */
  readonly name: string;
  /** The table that it is named after. */
  readonly named: TableName | undefined;
  readonly grid: Grid;
  /** About how many rows it has, empty ones included. */
  readonly rowCount: number;
  /** Those that may be its header. */
  readonly firstRows: readonly GridRow[];
  /** Its layout is the state's, so no mapping applies. */
  readonly isOfRecords?: boolean;
}

/** Excel's older format, which a workbook with a password is wrapped in too. */
function isOldWorkbook(bytes: Uint8Array): boolean {
  return asBuffer(bytes).toString('hex', 0, 4) === 'd0cf11e0';
}

/** Finds the sheets among the files, inside ZIPs and workbooks too. */
export class Sheets {
  readonly found: Sheet[] = [];
  /** The files that hold no cells that can be read. */
  readonly unread: { place: string; why: string }[] = [];
  /** Records that are not read, in files that are. */
  readonly ignored: string[] = [];
  /** Each IRN that a file of EMIS records names, with a place where it does. */
  readonly irns = new Map<string, string>();
  #isPastLimit = false;

  constructor(
    private readonly problems: Problems,
    private readonly allowance: Allowance,
    private readonly isHeading: (cell: string) => boolean,
    private readonly law = new Law(),
  ) {}

  get isPastLimit(): boolean {
    return this.#isPastLimit;
  }

  /** @param zip the ZIP that the file came out of */
  async add({ name, bytes }: SuppliedFile, zip?: string): Promise<void> {
    if (this.#isPastLimit) return;
    const place = zip === undefined ? masked(name) : `${masked(name)} in ${zip}`;
    const kind = kindOfFile(name);
    try {
      if (kind === 'litter') return;
      if (kind === 'records') this.#addRecords(place, bytes);
      else if (kind === 'other' || (zip !== undefined && /\.zip$/i.test(name)))
        this.unread.push({ place, why: whyIgnored(name) });
      else if (isZip(bytes)) await this.#addPacked(place, name, await Zip.open(bytes), zip !== undefined);
      else if (/\.xls[xm]$/i.test(name) || isOldWorkbook(bytes)) throw notAWorkbook();
      else if (/\.zip$/i.test(name)) throw damaged();
      else this.#addText(place, name, bytes);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      this.#isPastLimit = error instanceof PastLimit;
      this.problems.add(place, error.headline);
    }
  }

  async #addPacked(place: string, name: string, zip: Zip, isNested: boolean): Promise<void> {
    if (isWorkbook(zip)) return this.#addWorkbook(place, name, zip);
    if (isNested || /\.xls[xm]$/i.test(name)) throw notAWorkbook();
    const wanted = zip.names.filter(
      (one) => ['cells', 'records'].includes(kindOfFile(one)) && !/\.zip$/i.test(one),
    );
    const files = await zip.unpack(wanted, this.allowance);
    for (const one of zip.names)
      await this.add({ name: one, bytes: files.get(one) ?? new Uint8Array() }, place);
  }

  async #addWorkbook(file: string, path: string, zip: Zip): Promise<void> {
    const sheets = (await readWorkbook(zip, this.allowance)).map((sheet) => ({
      ...sheet,
      ...this.#peek(sheet.grid),
      named: tableNamed(sheet.name),
    }));
    const used = sheets.filter(({ isEmpty, named }) => !isEmpty || named);
    for (const { name, isHidden, grid, rowCount, firstRows, named } of used) {
      const place = `${file}, sheet ${masked(name)}`;
      // A workbook such as jobs.xlsx often has its one table in "Sheet1".
      const table = named ?? (used.length === 1 ? tableOfFile(path) : undefined);
      if (isHidden && !table)
        this.unread.push({ place, why: 'the sheet is hidden, and not named after a table.' });
      else
        this.found.push({
          place,
          name: `${withoutFolders(path)}/${name}`,
          named: table,
          grid,
          rowCount,
          firstRows,
        });
    }
  }

  #addText(place: string, path: string, bytes: Uint8Array): void {
    const named = tableOfFile(path);
    try {
      const grid = readCsv(bytes, this.isHeading);
      const { rowCount, firstRows } = this.#peek(grid);
      this.found.push({ place, name: withoutFolders(path), named, grid, rowCount, firstRows });
    } catch (error) {
      if (named || !(error instanceof BadInput) || error instanceof PastLimit) throw error;
      this.unread.push({ place, why: error.headline });
    }
  }

  #peek(grid: Grid): { rowCount: number; firstRows: GridRow[]; isEmpty: boolean } {
    const rowCount = this.allowance.count(grid);
    const { rows, isWhole } = firstRowsOf(grid, HEADER_WITHIN);
    return { rowCount, firstRows: rows, isEmpty: rows.length === 0 && isWhole };
  }

  #addRecords(place: string, bytes: Uint8Array): void {
    const { grids, irns, ignored } = readEmisFile(place, bytes, this.problems, this.law);
    for (const [table, grid] of grids) {
      const { rowCount, firstRows } = this.#peek(grid);
      this.found.push({ place, name: table, named: table, grid, rowCount, firstRows, isOfRecords: true });
    }
    for (const [irn, line] of irns) this.irns.set(irn, line);
    this.ignored.push(...ignored);
  }
}

function whyIgnored(name: string): string {
  if (name.endsWith('/')) return 'a folder inside the folder is not read.';
  if (/\.zip$/i.test(name)) return 'a ZIP inside a ZIP is not read.';
  return /\.(xlsb?|ods|numbers)$/i.test(name)
    ? 'this kind of spreadsheet is not read. Save it as XLSX or CSV.'
    : 'the file is not CSV, XLSX or ZIP.';
}

import type { Cell } from '../../domain/books/columns.js';
import { blankRow } from '../../domain/books/rows.js';
import { columnsOf, KEYS, type Table, type TableName } from '../../domain/books/tables.js';
import { cellReader, tidied, type CellReader } from './cells.js';
import { unknownColumns, type Header } from './header.js';
import { SHORTENED } from './leading-zeros.js';
import type { Links } from './links.js';
import { quoted, Unreadable, type Problems } from './problems.js';
import { isFilled, misshapen, repeatsOf } from './row-shape.js';
import type { Sheet } from './sheets.js';

interface Field {
  readonly name: string;
  readonly position: number;
  readonly read: CellReader;
}

/** Turns the rows under one header into a table. */
export class TableReader {
  readonly #rows: Record<string, Cell>[] = [];
  readonly #fields: Field[];
  readonly #blank: Record<string, Cell>;
  readonly #isHeader: (cells: readonly string[]) => boolean;
  readonly #rowOfKey = new Map<string, number>();
  readonly #emptyUnnamed: Set<number>;

  constructor(
    private readonly table: TableName,
    private readonly sheet: Sheet,
    private readonly header: Header,
    links: Links,
    private readonly problems: Problems,
  ) {
    // A copy, because V8 clones an object made by spreading much faster than one made from entries.
    this.#blank = { ...blankRow(table) };
    this.#isHeader = repeatsOf(header);
    this.#emptyUnnamed = new Set(header.cells.flatMap((cell, at) => (isFilled(cell) ? [] : [at])));
    this.#fields = Object.entries(columnsOf(table)).flatMap(([name, column]) => {
      const position = header.positions.get(name);
      if (position === undefined) return [];
      const read = cellReader(name, column, sheet.commaIsDoubtful, links.resolver(table, name));
      return [{ name, position, read: restoringZeros(read, name, position, sheet) }];
    });
  }

  /** A row above the header is a title, unless it reads as data: sorting a sheet can move its header down. */
  skipTitle(cells: readonly string[], row: number): void {
    const filled = this.#fields.filter(({ position }) => isFilled(cells[position])).length;
    if (filled < Math.max(2, this.#fields.length / 3)) return;
    // In a table of two text columns anything reads as data, so a phrase or a label gets the benefit of the doubt.
    if (filled === 2 && /\S \S|:$/.test(cells.find(isFilled) ?? '')) return;
    if (this.#fields.some(({ position, read }) => read(cells[position] ?? '') instanceof Unreadable)) return;
    this.#refuse(
      row,
      `it looks like data, but is above the header in row ${this.header.row}. Move the header to the top.`,
    );
  }

  add(cells: readonly string[], row: number): void {
    if (this.#isHeader(cells)) return;
    const fault = misshapen(cells, this.header);
    if (fault) {
      this.#refuse(row, fault);
      return;
    }
    for (const position of this.#emptyUnnamed) {
      if (isFilled(cells[position])) this.#emptyUnnamed.delete(position);
    }
    const before = this.problems.count;
    const values = { ...this.#blank };
    for (const { name, position, read } of this.#fields) {
      const cell = cells[position] ?? '';
      const value = read(cell);
      if (value instanceof Unreadable) this.#refuseCell(row, name, cell.trim(), value);
      else values[name] = value;
    }
    if (this.problems.count === before && this.#isNew(values, row)) this.#rows.push(values);
  }

  finish(): { table: Table; ignored: string[] } {
    return {
      table: { columns: this.#fields.map(({ name }) => name), rows: this.#rows },
      ignored: unknownColumns(this.header, this.sheet.place, (at) => !this.#emptyUnnamed.has(at)),
    };
  }

  #isNew(values: Record<string, Cell>, row: number): boolean {
    const names: readonly string[] | undefined = KEYS[this.table];
    if (!names) return true;
    const key = JSON.stringify(names.map((name) => values[name]));
    const first = this.#rowOfKey.get(key);
    if (first === undefined) this.#rowOfKey.set(key, row);
    else {
      const same = names.map((name) => `${name} ${quoted(String(values[name] ?? ''))}`).join(', ');
      this.#refuse(row, `${same} is also in row ${first}. Keep one of the two rows.`);
    }
    return first === undefined;
  }

  #refuse(row: number, problem: string): void {
    this.problems.add(`${this.sheet.place}, row ${row}`, problem);
  }

  #refuseCell(row: number, name: string, cell: string, { why }: Unreadable): void {
    // Even a mistyped SSN gives most of one away.
    const subject = cell === '' || name === 'ssn' ? 'the cell' : quoted(cell);
    this.problems.add(`${this.sheet.place}, row ${row}, column ${name}`, `${subject} ${why}`);
  }
}

/**
 * A spreadsheet drops leading zeros from a whole column. If any cell still has one, a short cell is a typing
 * mistake. The sheet is only searched for such a cell when a short one turns up.
 */
function restoringZeros(read: CellReader, name: string, position: number, sheet: Sheet): CellReader {
  const shortened = SHORTENED[name];
  if (!shortened) return read;
  let keepsZeros: boolean | undefined;
  return (saved) => {
    const cell = tidied(saved);
    if (!shortened.looksLike.test(cell)) return read(saved);
    if (keepsZeros === undefined) {
      keepsZeros = false;
      sheet.eachRow((cells) => {
        keepsZeros ||= shortened.intact.test(tidied(cells[position] ?? ''));
      });
    }
    return read(keepsZeros ? saved : shortened.restore(cell));
  };
}

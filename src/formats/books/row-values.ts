import type { Cell } from '../../domain/books/columns.js';
import { rowMakerOf, type RowMaker } from '../../domain/books/row-maker.js';
import { blankRow } from '../../domain/books/rows.js';
import type { TableName } from '../../domain/books/tables.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import type { CellReader } from './cells.js';
import type { Field } from './fields.js';

/** Past this, sums of a few columns would lose cents. */
const MOST_CENTS = 1e14;

interface Slot {
  readonly position: number;
  readonly read: CellReader;
  /** Among the table's columns. */
  readonly index: number;
  /** The cell that its value was read from. */
  cell: string | undefined;
}

/** Reads the cells of one row after another. A payment's lines come together, so most are as in the row above. */
export class RowValues {
  readonly #make: RowMaker;
  readonly #values: Cell[];
  readonly #slots: readonly Slot[];
  readonly #amounts: readonly { readonly name: string; readonly index: number; sum: number }[];

  constructor(table: TableName, fields: readonly Field[]) {
    const blank = blankRow(table);
    const names = Object.keys(blank);
    this.#make = rowMakerOf(table);
    this.#values = Object.values(blank);
    this.#slots = fields.map(({ name, position, read }) => ({
      position,
      read,
      index: names.indexOf(name),
      cell: undefined,
    }));
    this.#amounts = fields.flatMap(({ name, column }) =>
      column.type === 'money' ? { name, index: names.indexOf(name), sum: 0 } : [],
    );
  }

  /** Null if any cell cannot be read. */
  of(cells: readonly string[]): Record<string, Cell> | null {
    for (const slot of this.#slots) {
      const cell = cells[slot.position] ?? '';
      if (cell === slot.cell) continue;
      const value = slot.read(cell);
      if (value instanceof Unreadable) return null;
      slot.cell = cell;
      this.#values[slot.index] = value;
    }
    return this.#make(this.#values);
  }

  /** Adds up the amounts of the row that was just read. */
  tally(): void {
    for (const amount of this.#amounts) {
      const value = this.#values[amount.index];
      if (typeof value === 'number') amount.sum += Math.abs(value);
    }
  }

  /** The columns whose tallied amounts are too much to be added up safely. */
  get beyondAnyPayroll(): string[] {
    return this.#amounts.filter(({ sum }) => sum > MOST_CENTS).map(({ name }) => name);
  }
}

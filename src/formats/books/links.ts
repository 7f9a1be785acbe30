import { cellsOf } from '../../domain/books/rows.js';
import { TABLE_NAMES, type Table, type TableName } from '../../domain/books/tables.js';
import type { CellReader } from './cells.js';
import { KnownIds } from './leading-zeros.js';
import { Unreadable } from './problems.js';

/** Each ID column: the table that lists its values, and the tables that may use no other value. */
const LINKS: readonly { column: string; home: TableName; strictIn: readonly TableName[] }[] = [
  {
    column: 'employee_id',
    home: 'employees',
    strictIn: [
      'jobs',
      'earnings',
      'withholdings',
      'attendance',
      'adjustments',
      'leave',
      'advances',
      'new_contracts',
      'employee_deductions',
      'accounts',
      'future_pay',
    ],
  },
  {
    column: 'code',
    home: 'deduction_codes',
    strictIn: ['withholdings', 'adjustments', 'employee_deductions'],
  },
  { column: 'calendar', home: 'calendars', strictIn: [] },
  { column: 'payment', home: 'payments', strictIn: [] },
];

/** A table is read after those that it refers to. */
export const READING_ORDER = [
  ...new Set<TableName>(['district', ...LINKS.map(({ home }) => home), ...TABLE_NAMES]),
];

/** The IDs of the tables read so far. */
export class Links {
  readonly #known = new Map<string, KnownIds>();

  learn(name: TableName, table: Table): void {
    const column = LINKS.find(({ home }) => home === name)?.column;
    if (column === undefined) return;
    const known = new KnownIds();
    for (const row of table.rows) {
      const id = cellsOf(row)[column];
      if (typeof id === 'string') known.add(id);
    }
    this.#known.set(column, known);
  }

  /** Gives an ID as its own table spells it. There is no resolver while that table is missing or unreadable. */
  resolver(table: TableName, column: string): CellReader | undefined {
    const link = LINKS.find((candidate) => candidate.column === column);
    const known = this.#known.get(column);
    if (!link || !known) return undefined;
    if (!link.strictIn.includes(table)) return (id) => known.find(id) ?? id;
    const unknown = new Unreadable(`is not in ${link.home}. Add it there, or correct it here.`);
    const several = new Unreadable(
      `matches more than one row of ${link.home} once leading zeros are added. Write it in full.`,
    );
    return (id) => {
      const found = known.find(id);
      return found === null ? several : (found ?? unknown);
    };
  }
}

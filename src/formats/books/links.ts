import { cellsOf } from '../../domain/books/rows.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { quoted, type Problems } from '../problems.js';
import { KnownIds } from './leading-zeros.js';

interface Link {
  readonly column: string;
  /** The table that lists its values. */
  readonly home: TableName;
  /** The tables that may use no other value. */
  readonly strictIn: readonly TableName[];
  /** A column of another name that holds such IDs, in a table that is read no later than their own. */
  readonly also?: string;
  readonly usualWidth?: number;
}

const LINKS: readonly Link[] = [
  {
    column: 'employee_id',
    home: 'employees',
    // prettier-ignore
    strictIn: [
      'jobs', 'earnings', 'withholdings', 'attendance', 'adjustments', 'leave', 'advances', 'new_contracts',
      'employee_deductions', 'accounts', 'future_pay',
    ],
  },
  {
    column: 'code',
    home: 'deduction_codes',
    strictIn: ['withholdings', 'adjustments', 'employee_deductions'],
    usualWidth: 3,
  },
  { column: 'calendar', home: 'calendars', strictIn: [], also: 'school_calendar' },
  { column: 'payment', home: 'payments', strictIn: [], also: 'replaces' },
];

/** A table is read after those that it refers to. */
export const READING_ORDER = [
  ...new Set<TableName>(['district', ...LINKS.map(({ home }) => home), ...TABLE_NAMES]),
];

/** Banks and the state's records fill a number's field with zeros that were never its own. */
function padsIds(table: TableName): boolean {
  return table === 'bank' || table.startsWith('emis_');
}

function* idsIn(table: Table | undefined, column: string): Generator<string> {
  for (const row of table?.rows ?? []) {
    const id = cellsOf(row)[column];
    if (typeof id === 'string') yield id;
  }
}

/** The same table if nothing changes. Rows are copied, since a table that was kept is shared. */
function respelled(table: Table, column: string, spell: (id: string) => string): Table {
  if (!table.columns.includes(column)) return table;
  const rows = table.rows.map((row) => {
    const id = cellsOf(row)[column];
    const spelling = typeof id === 'string' ? spell(id) : id;
    return spelling === id ? row : { ...row, [column]: spelling };
  });
  return rows.every((row, at) => row === table.rows[at]) ? table : { ...table, rows };
}

/** The IDs of the tables read so far. */
export class Links {
  readonly #known = new Map<Link, KnownIds>();

  /** @param last the import before, which shows how an ID is spelled in full */
  constructor(private readonly last: Tables = {}) {}

  learn(name: TableName, table: Table): void {
    const link = LINKS.find(({ home }) => home === name);
    if (!link) return;
    const known = new KnownIds();
    for (const id of idsIn(table, link.column)) known.add(id);
    const find = known.witnessed(true);
    for (const id of idsIn(this.last[name], link.column)) find(id);
    this.#known.set(link, known);
  }

  /** Gives an ID as its own table spells it. There is no resolver while that table is missing or unreadable. */
  resolver(table: TableName, column: string): ((id: string) => string | Unreadable) | undefined {
    if (table === 'calendars' && column === 'calendar') return asFirstSpelled();
    const link = LINKS.find((candidate) => candidate.column === column);
    const known = link && this.#known.get(link);
    if (!known || link.home === table) return undefined;
    const find = padsIds(table) ? (id: string) => known.find(id) : known.witnessed();
    if (!link.strictIn.includes(table)) return (id) => find(id) ?? id;
    const unknown = new Unreadable(`is not in ${link.home}. Add it there, or correct it here.`);
    const several = new Unreadable(
      `matches more than one row of ${link.home} but for leading zeros or capitals. Write it as it is there.`,
    );
    return (id) => {
      const found = find(id);
      return found === null ? several : (found ?? unknown);
    };
  }

  /** A table of the last import must still find its IDs in those that are new. */
  keep(name: TableName, kept: Table, isNew: (table: TableName) => boolean, problems: Problems): Table {
    return LINKS.filter(({ home }) => isNew(home)).reduce((table, { column, home }) => {
      const resolve = this.resolver(name, column);
      const lost = new Set<string>();
      const linked = respelled(table, column, (id) => {
        const found = resolve?.(id) ?? id;
        if (found instanceof Unreadable) lost.add(id);
        return found instanceof Unreadable ? id : found;
      });
      const place = { file: `${name}, as it was last imported`, column };
      for (const id of lost)
        problems.addLazily(
          place,
          '',
          () => `${quoted(id)} is not in the new ${home}. Keep it there, or supply ${name} too.`,
        );
      return linked;
    }, kept);
  }

  /**
   * The tables with each ID in its full spelling.
   * @param restored is told of each table whose own IDs had lost their zeros
   */
  withZerosRestored(tables: Tables, restored: (table: TableName, column: string) => void): Tables {
    const whole: Partial<Record<TableName, Table>> = { ...tables };
    for (const [{ column, home, also = '', usualWidth }, known] of this.#known) {
      const full = known.restored(usualWidth);
      if (full.size > 0) restored(home, column);
      const spell = (id: string): string => full.get(id) ?? id;
      for (const name of TABLE_NAMES) {
        const table = whole[name] && respelled(whole[name], also, (id) => spell(known.find(id) ?? id));
        if (table) whole[name] = full.size > 0 ? respelled(table, column, spell) : table;
      }
    }
    return whole as Tables;
  }
}

/** A calendar has a row for each day, and `tch` in one of them is no calendar of its own. */
function asFirstSpelled(): (id: string) => string {
  const first = new Map<string, string>();
  return (id) => {
    if (!first.has(id.toUpperCase())) first.set(id.toUpperCase(), id);
    return first.get(id.toUpperCase()) ?? id;
  };
}

import type { Cell, Column } from '../../books/columns.js';
import { cellsOf, spelled } from '../../books/rows.js';
import { columnsOf, KEYS, type Table, type TableName } from '../../books/tables.js';
import type { Day } from '../../day.js';
import { by } from '../../grouping.js';
import { Decimal } from '../../money.js';
import { maskedSsn } from '../../ssn.js';
import { MAY_BE_SSN, shownId } from '../emis/shown-ids.js';
import type { EarlierBooks } from '../program.js';

/** The tables that people keep by hand. */
// prettier-ignore
export const KEPT_BY_HAND: readonly TableName[] = [
  'district', 'employees', 'jobs', 'deduction_codes', 'employee_deductions', 'accounts', 'leave',
];

/** Every payroll changes these by itself. */
// prettier-ignore
const RUNNING = new Set([
  'paid', 'docked', 'earned', 'pays_paid', 'days_worked', 'days_worked_through', 'balance',
  'retiree_gross', 'retiree_withheld', 'retiree_board',
]);

export interface Change {
  /** The as-of date of the first books that show it. */
  readonly seen: Day;
  readonly table: TableName;
  readonly employee_id: string | null;
  /** The rest of the row's key: `job 2`. */
  readonly row: string;
  readonly field: string;
  readonly old: string;
  readonly now: string;
}

type Cells = Readonly<Record<string, Cell>>;

function wordsFor(name: string, cell: Cell, column: Column | undefined): string {
  if (typeof cell === 'string' && column?.type === 'decimal') return new Decimal(cell).toString();
  if (MAY_BE_SSN.includes(name)) return shownId(null, spelled(cell, column));
  return name === 'ssn' && typeof cell === 'string' ? maskedSsn(cell) : spelled(cell, column);
}

function changesIn(name: TableName, earlier: Table, later: Table, seen: Day): Change[] {
  const [keys, types]: [readonly string[], ReturnType<typeof columnsOf>] = [
    KEYS[name] ?? [],
    columnsOf(name),
  ];
  const indexOf = ({ rows }: Table): Map<string, Cells> =>
    new Map(rows.map(cellsOf).map((row) => [JSON.stringify(keys.map((key) => row[key])), row]));
  const [then, now] = [indexOf(earlier), indexOf(later)];
  // A column that one export lacks has not been cleared.
  const fields = later.columns.filter((field) => earlier.columns.includes(field) && !RUNNING.has(field));
  return [...new Map([...then, ...now])].sort(by(([key]) => key)).flatMap(([key, cells]) => {
    const [old, fresh] = [then.get(key), now.get(key)];
    const about = {
      seen,
      table: name,
      employee_id: typeof cells.employee_id === 'string' ? cells.employee_id : null,
      row: keys
        .flatMap((part) => (part === 'employee_id' ? [] : `${part} ${String(cells[part])}`))
        .join(', '),
    };
    if (!old || !fresh)
      return { ...about, field: '', old: old ? 'the row' : '', now: old ? 'removed' : 'added' };
    return fields
      .filter((field) => old[field] !== fresh[field])
      .flatMap((field) => {
        const [was = '', is = ''] = [old, fresh].map((row) =>
          wordsFor(field, row[field] ?? null, types[field]),
        );
        const isMasked = field === 'ssn' || MAY_BE_SSN.includes(field);
        return (isMasked ? old[field] === fresh[field] : was === is)
          ? []
          : { ...about, field, old: was, now: is };
      });
  });
}

/** Old and new values from each import to the next, oldest first. */
export function changesAcross(imports: readonly EarlierBooks[]): Change[] {
  const latest = new Map<TableName, Table>();
  return imports.flatMap(({ asOf, tables }) =>
    KEPT_BY_HAND.flatMap((name) => {
      const [earlier, later]: (Table | undefined)[] = [latest.get(name), tables[name]];
      if (later) latest.set(name, later);
      return earlier && later && earlier !== later ? changesIn(name, earlier, later, asOf) : [];
    }),
  );
}

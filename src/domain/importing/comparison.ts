import { nameOf, type Books } from '../books/books.js';
import { grossOf, nonCashOf } from '../books/pay-history.js';
import { cellsOf } from '../books/rows.js';
import {
  columnsOf,
  HISTORY,
  TABLE_NAMES,
  type HistoryTable,
  type Row,
  type TableName,
  type Tables,
} from '../books/tables.js';
import type { Day } from '../day.js';
import { groupBy } from '../grouping.js';
import { magnitude, minus, sum, ZERO, type Cents } from '../money.js';
import { periodHolding } from '../period.js';
import { changesAcross } from '../programs/audit/changes-between.js';
import { column, table, type ColumnOf, type ResultTable } from '../result.js';
import { counted } from '../shown.js';
import { withoutSsns } from '../ssn.js';

/** New books beside the last ones. Every row counts here, void or not, as it would in the export's own totals. */

const MOST_CHANGES = 2_000;

interface Control {
  readonly label: string;
  readonly table: TableName;
  readonly of: (tables: Tables) => Cents | null;
}

function control<T extends TableName>(
  label: string,
  name: T,
  total: (rows: readonly Row<T>[]) => Cents,
): Control {
  return { label, table: name, of: (tables) => (tables[name] ? total(tables[name].rows) : null) };
}

const CONTROLS: Readonly<Record<string, Control>> = {
  gross: control('Gross pay', 'earnings', grossOf),
  non_cash: control('Non-cash pay', 'earnings', (rows) => nonCashOf(rows)),
  taxable: control('Taxable gross, of all codes', 'withholdings', (rows) =>
    sum(rows, (row) => row.taxable_gross),
  ),
  withheld: control('Withheld from employees', 'withholdings', (rows) =>
    sum(rows, (row) => row.employee_amount),
  ),
  board: control("The board's share", 'withholdings', (rows) => sum(rows, (row) => row.board_amount)),
  payments: control('Payments', 'payments', (rows) => sum(rows, (row) => row.amount)),
  adjustments: control('Adjustments', 'adjustments', (rows) => sum(rows, (row) => row.amount)),
  obligation: control('Contract obligations', 'jobs', (rows) => sum(rows, (row) => row.obligation ?? ZERO)),
  advances: control('STRS advances', 'advances', (rows) => sum(rows, (row) => row.amount)),
  bank: control("The bank's lines", 'bank', (rows) => sum(rows, (row) => magnitude(row.amount))),
};

interface Pair<Value> {
  readonly now: Value | null;
  readonly before: Value | null;
}

function moneyColumns(isFirst: boolean): Record<string, ColumnOf<Pair<Cents>>> {
  const now = column.money<Pair<Cents>>('Now', (pair) => pair.now);
  if (isFirst) return { now: { ...now, label: 'Amount' } };
  return {
    before: column.money('Before', ({ before }) => before),
    now,
    change: column.money('Change', (pair) => minus(pair.now ?? ZERO, pair.before ?? ZERO) || null),
  };
}

interface DayTotal {
  readonly rows: number;
  /** Of each of the table's amounts. */
  readonly sums: Cents[];
}

function amountsOf(name: HistoryTable): string[] {
  return Object.entries(columnsOf(name)).flatMap(([key, { type }]) => (type === 'money' ? key : []));
}

function byDay(tables: Tables, name: HistoryTable): Map<Day, DayTotal> {
  const [days, amounts, dated] = [new Map<Day, DayTotal>(), amountsOf(name), HISTORY[name]];
  const rows: readonly Row<HistoryTable>[] = tables[name]?.rows ?? [];
  for (const [day, ofDay] of groupBy(rows, (row) => cellsOf(row)[dated])) {
    if (typeof day !== 'string') continue;
    const sums = amounts.map((key) => sum(ofDay, (row) => cellsOf(row)[key] as Cents));
    days.set(day, { rows: ofDay.length, sums });
  }
  return days;
}

export interface DayChange {
  readonly table: HistoryTable;
  readonly day: Day;
  readonly rowsBefore: number;
  readonly rowsNow: number;
  /** By how much each amount differs, of those that do. */
  readonly amounts: readonly (readonly [string, Cents])[];
}

/** The days on which a table of history differs, the latest first. */
export function daysChanged(now: Tables, last: Tables): DayChange[] {
  return (Object.keys(HISTORY) as HistoryTable[]).flatMap((name) => {
    if (now[name] === last[name] || !now[name] || !last[name]) return [];
    const [ours, theirs] = [byDay(now, name), byDay(last, name)];
    return [...new Set([...ours.keys(), ...theirs.keys()])]
      .sort()
      .reverse()
      .map((day): DayChange => {
        const [is, was] = [ours.get(day), theirs.get(day)];
        const amounts = amountsOf(name)
          .map((key, at) => [key, minus(is?.sums[at] ?? ZERO, was?.sums[at] ?? ZERO)] as const)
          .filter(([, change]) => change !== 0);
        return { table: name, day, rowsBefore: was?.rows ?? 0, rowsNow: is?.rows ?? 0, amounts };
      })
      .filter(({ rowsBefore, rowsNow, amounts }) => rowsBefore !== rowsNow || amounts.length > 0);
  });
}

function grossByQuarter({ earnings }: Tables): Map<string, Cents> {
  const days = groupBy(earnings?.rows ?? [], (line) => line.pay_date);
  const quarters = groupBy(days, ([day]) => periodHolding(day, 'quarter').name);
  return new Map(
    [...quarters].map(([name, ofQuarter]) => [name, sum(ofQuarter, ([, lines]) => grossOf(lines))]),
  );
}

function changesTable(books: Books, last: Books): ResultTable {
  const changes = changesAcross([last, books]);
  const title = 'Changes to people, jobs and codes';
  const cut = changes.length > MOST_CHANGES ? `: the first of ${counted(changes.length, 'change')}` : '';
  return table('changes', title + cut, changes.slice(0, MOST_CHANGES), {
    table: column.text('Table', (change) => change.table),
    employee_id: column.text('ID', (change) => change.employee_id),
    name: column.text('Name', ({ employee_id: id }) => {
      const employee = books.employee(id) ?? last.employee(id);
      return employee && nameOf(employee);
    }),
    row: column.text('Row', ({ row }) => row),
    column: column.text('Column', ({ field }) => field),
    before: column.text('Before', ({ old }) => withoutSsns(old)),
    now: column.text('Now', ({ now }) => withoutSsns(now)),
  });
}

/** Row counts, control totals and what has changed. */
export function comparison(books: Books, last: Books | null, days: readonly DayChange[]): ResultTable[] {
  const [now, before] = [books.tables, last?.tables ?? {}];
  const counts = TABLE_NAMES.filter((name) => now[name] ?? before[name]).map((name) => ({
    name,
    now: now[name]?.rows.length ?? null,
    before: before[name]?.rows.length ?? null,
  }));
  const totals = Object.entries(CONTROLS)
    .map(([key, one]) => ({ key, ...one, now: one.of(now), before: one.of(before) }))
    .filter((pair) => pair.now !== null || pair.before !== null);
  const [ours, theirs] = [grossByQuarter(now), grossByQuarter(before)];
  const quarters = [...new Set([...ours.keys(), ...theirs.keys()])]
    .sort()
    .map((name) => ({ name, now: ours.get(name) ?? null, before: theirs.get(name) ?? null }));
  const always = [
    table('rows', 'Rows', counts, {
      table: column.text('Table', ({ name }) => name),
      ...(last && { before: column.number('Before', (pair: Pair<number>) => pair.before) }),
      now: column.number(last ? 'Now' : 'Rows', (pair) => pair.now),
      ...(last && {
        change: column.number('Change', (pair: Pair<number>) => (pair.now ?? 0) - (pair.before ?? 0) || null),
      }),
    }),
    table('totals', 'Control totals', totals, {
      total: column.text('Total', ({ label }) => label),
      table: column.text('Table', (one) => one.table),
      ...moneyColumns(!last),
    }),
    table('quarters', 'Gross pay by quarter', quarters, {
      quarter: column.text('Quarter', ({ name }) => name),
      ...moneyColumns(!last),
    }),
  ];
  if (!last) return always;
  const ofDays = table('days', 'Days of history that differ', days, {
    table: column.text('Table', (change) => change.table),
    date: column.text('Date', ({ day }) => day),
    rows_before: column.number('Rows before', ({ rowsBefore }) => rowsBefore),
    rows_now: column.number('Rows now', ({ rowsNow }) => rowsNow),
    change: column.amounts('Change in amounts', ({ amounts }) => amounts),
  });
  return [...always, ofDays, changesTable(books, last)];
}

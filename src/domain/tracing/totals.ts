import { textOf, type Result, type ResultTable, type Total } from '../result.js';

/** Where a total comes from: a table, and the column that adds up to it unless it counts the rows. */
export interface Origin {
  readonly table: ResultTable;
  readonly column: string | null;
}

function inCents(value: string): number {
  return Number(value.replace('.', ''));
}

/** `strs-advance.members` and `members` are one name, in a result of several programs. */
function partsOf(key: string): [program: string, name: string] {
  const dot = key.lastIndexOf('.');
  return [key.slice(0, dot + 1), key.slice(dot + 1)];
}

/** Only what really adds up to the total is offered, so that a link never leads to figures that explain nothing. */
export function originOf({ tables }: Result<unknown>, total: Total): Origin | null {
  const value = textOf(total.value);
  if (!Number(value)) return null;
  const [program, name] = partsOf(total.key);
  const own = tables.filter(({ key }) => partsOf(key)[0] === program);
  if (total.type !== 'money') {
    const table = own.find(({ key, rows }) => partsOf(key)[1] === name && String(rows.length) === value);
    return table ? { table, column: null } : null;
  }
  const origins = own.flatMap((table) =>
    table.columns
      .filter(({ type }) => type === 'money')
      .filter(
        ({ key }) => table.rows.reduce((sum, row) => sum + inCents(textOf(row[key])), 0) === inCents(value),
      )
      .map(({ key }) => ({ table, column: key })),
  );
  const rankOf = ({ table, column }: Origin): number =>
    2 * Number(table.columns.some(({ key }) => key === 'employee_id')) + Number(column === name);
  return origins.toSorted((one, other) => rankOf(other) - rankOf(one))[0] ?? null;
}

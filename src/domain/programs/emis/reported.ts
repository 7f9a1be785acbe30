import type { Books } from '../../books/books.js';
import { codeOf } from '../../books/emis-codes.js';
import { oncePerBooks } from '../../books/once-per-books.js';
import type { Employee, Row, Tables } from '../../books/tables.js';
import { groupBy } from '../../grouping.js';
import type { Collection, Which } from './collection.js';
import { stateIdOf, type Position } from './positions.js';

export type ReportedRow = Row<'emis_reported'>;

/** What an earlier collection held, as Closebell froze it or the district imported it. */
export class Reported {
  readonly #byStateId: Map<string | null, ReportedRow[]>;
  readonly #byEmployee: Map<string | null, ReportedRow[]>;

  constructor(
    readonly number: number,
    readonly which: Which,
    readonly rows: readonly ReportedRow[],
  ) {
    this.#byStateId = groupBy(rows, stateIdOf);
    this.#byEmployee = groupBy(rows, (row) => row.employee_id);
  }

  withStateId(id: string | null): readonly ReportedRow[] {
    return (id === null ? undefined : this.#byStateId.get(id)) ?? [];
  }

  of(employee: Employee): readonly ReportedRow[] {
    const rows = this.withStateId(stateIdOf(employee));
    return rows.length > 0 ? rows : (this.#byEmployee.get(employee.employee_id) ?? []);
  }

  /** The position's own record. A list that the district made may lack the contract codes. */
  recordOf({ employee, code, contract }: Position): ReportedRow | undefined {
    return this.of(employee)
      .filter(isEmployment)
      .find((row) =>
        row.local_contract_code === null
          ? (codeOf(row.position_code) ?? code) === code
          : codeOf(row.local_contract_code, 3) === contract,
      );
  }
}

export function isEmployment({ record }: ReportedRow): boolean {
  return (record ?? 'CK') === 'CK';
}

export function isSeparation(row: ReportedRow): boolean {
  return !isEmployment(row) || row.separation_date !== null || codeOf(row.position_status) === 'U';
}

const reportedIn = oncePerBooks((books: Books, number: number, which: Which): Reported | undefined => {
  const rows = books
    .rows('emis_reported')
    .filter((row) => row.fiscal_year === number && row.collection === which);
  return rows.length > 0 ? new Reported(number, which, rows) : undefined;
});

export function lastYearsFinal(books: Books, { number }: Pick<Collection, 'number'>): Reported | undefined {
  return reportedIn(books, number - 1, 'final');
}

/** The collection itself, as it was last frozen. */
export function frozenFor(books: Books, { number, which }: Collection): Reported | undefined {
  return reportedIn(books, number, which);
}

/** For the final collection: the same year's initial one. */
export function initialBefore(books: Books, { number, which }: Collection): Reported | undefined {
  return which === 'final' ? reportedIn(books, number, 'initial') : undefined;
}

/** The collections that the state compares this one with, oldest first. Failing last year's final, its initial stands in. */
export function collectionsBefore(books: Books, collection: Collection): Reported[] {
  return [
    lastYearsFinal(books, collection) ?? reportedIn(books, collection.number - 1, 'initial'),
    initialBefore(books, collection),
  ].filter((one) => one !== undefined);
}

/** A frozen collection takes the place of whatever the books had for it, but not of what the state has been sent. */
export function withFrozen(tables: Tables, { emis_reported: frozen }: Tables): Tables {
  const [first] = frozen?.rows ?? [];
  if (!frozen || !first) return tables;
  const had = tables.emis_reported?.rows ?? [];
  const isOfIt = (row: ReportedRow): boolean =>
    row.fiscal_year === first.fiscal_year && row.collection === first.collection;
  if (!first.submitted && had.some((row) => isOfIt(row) && row.submitted)) return tables;
  return {
    ...tables,
    emis_reported: { ...frozen, rows: [...had.filter((row) => !isOfIt(row)), ...frozen.rows] },
  };
}

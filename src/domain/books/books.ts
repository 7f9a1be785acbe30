import { BadInput } from '../bad-input.js';
import type { Day } from '../day.js';
import { by, groupBy } from '../grouping.js';
import { oncePerRows } from './once-per-rows.js';
import { surveyOf } from './survey.js';
import type { DeductionCode, Employee, Job, Payment, Row, TableName, Tables } from './tables.js';
import { isToEmployee, voidPayeesAmong, Voids, type PaidLine } from './voids.js';

// prettier-ignore
type PersonalTable =
  | 'jobs' | 'earnings' | 'withholdings' | 'payments' | 'attendance' | 'adjustments' | 'leave' | 'advances'
  | 'new_contracts' | 'employee_deductions' | 'accounts';

const LINE_TABLES = ['earnings', 'withholdings'] as const;
type LineTable = (typeof LINE_TABLES)[number];

const NO_ROWS: readonly never[] = Object.freeze([]);

const inOrderOfId = oncePerRows((rows: readonly Employee[]) => rows.toSorted(by((row) => row.employee_id)));

const employeesById = oncePerRows(
  (rows: readonly Employee[]) => new Map<string | null, Employee>(rows.map((row) => [row.employee_id, row])),
);

const codesByName = oncePerRows(
  (rows: readonly DeductionCode[]) =>
    new Map<string | null, DeductionCode>(rows.map((row) => [row.code, row])),
);

const byCalendar = oncePerRows((rows: readonly Row<'calendars'>[]) => groupBy(rows, (row) => row.calendar));

/** Not `groupBy`: V8 would learn that its lists last, and make every other caller's among the long-lived objects. */
const byEmployee = oncePerRows((rows: readonly Row<PersonalTable>[]) => {
  const index = new Map<string | null, Row<PersonalTable>[]>();
  let theirs: Row<PersonalTable>[] = [];
  let last: string | null | undefined;
  rows.forEach((row) => {
    // A payment's lines follow one another.
    if (row.employee_id !== last) {
      last = row.employee_id;
      theirs = index.get(last) ?? [];
      if (theirs.length === 0) index.set(last, theirs);
    }
    theirs.push(row);
  });
  return index;
});

const employeesByPayment = oncePerRows(
  (lines: readonly PaidLine[]) => new Map(lines.map((line) => [line.payment, line.employee_id])),
);

const voidsAmong = oncePerRows(
  (payments: readonly Payment[], employees: readonly Employee[], ...lines: (readonly Row<LineTable>[])[]) =>
    new Voids(
      payments,
      ({ employee_id: id, payment }) =>
        employeesById(employees).has(id) &&
        lines.some((rows) =>
          (byEmployee(rows).get(id) as PaidLine[] | undefined)?.some((line) => line.payment === payment),
        ),
    ),
);

const NO_VOIDS = new Voids([], () => false);

/**
 * A district's tables as of one day, indexed the way programs read them. Each index is made when it is first wanted.
 * It must be reached through `tables`, and kept only here or by its rows: that is how `watched` knows what was read.
 */
export class Books {
  readonly district: Row<'district'>;
  readonly #byEmployee: { [T in PersonalTable]?: ReadonlyMap<string | null, unknown[]> } = {};
  #inOrder: readonly Employee[] | undefined;
  #employees: ReadonlyMap<string | null, Employee> | undefined;
  #codes: ReadonlyMap<string | null, DeductionCode> | undefined;
  #calendars: ReadonlyMap<string | null, Row<'calendars'>[]> | undefined;
  #payDates: Day[] | undefined;
  #knownVoids: Voids | undefined;

  constructor(
    readonly tables: Tables,
    readonly asOf: Day,
  ) {
    const district = tables.district?.rows[0];
    if (!district) throw new BadInput('The books have no district.');
    this.district = district;
  }

  /** In order of ID, so that no result depends on the order of a file's rows. */
  get employees(): readonly Employee[] {
    return (this.#inOrder ??= inOrderOfId(this.rows('employees')));
  }

  /** A table that the books lack has no rows. */
  rows<T extends TableName>(table: T): readonly Row<T>[] {
    return this.tables[table]?.rows ?? NO_ROWS;
  }

  /** One employee's rows of a table. */
  of<T extends PersonalTable>(employee: Employee, table: T): readonly Row<T>[] {
    const index = (this.#byEmployee[table] ??= byEmployee(this.rows<PersonalTable>(table)));
    return (index.get(employee.employee_id) ?? []) as Row<T>[];
  }

  employee(id: string | null): Employee | undefined {
    return (this.#employees ??= employeesById(this.rows('employees'))).get(id);
  }

  job(employee: Employee, job: number | null): Job | undefined {
    return this.of(employee, 'jobs').find((one) => one.job === job);
  }

  code(code: string | null): DeductionCode | undefined {
    return (this.#codes ??= codesByName(this.rows('deduction_codes'))).get(code);
  }

  calendar(name: string | null): readonly Row<'calendars'>[] {
    return (this.#calendars ??= byCalendar(this.rows('calendars'))).get(name) ?? [];
  }

  /** The district's pay dates up to the as-of date, in order. */
  get payDates(): readonly Day[] {
    this.#payDates ??= [...new Set(LINE_TABLES.flatMap((table) => surveyOf(this.rows(table)).payDates))]
      .filter((day) => day <= this.asOf)
      .sort();
    return this.#payDates;
  }

  /** The day on which a line's payment was voided, or null. One that was only reissued still stands. */
  voidedOn(line: PaidLine): Day | null {
    return this.#voids.dayOf(line);
  }

  /** The payment that took a void one's place. */
  replacementOf(payment: Payment): Payment | undefined {
    return this.#voids.replacementOf(payment);
  }

  /** Whose net pay a payment is. If it names nobody, its number is looked for among the pay lines. */
  paidBy(payment: Payment): Employee | undefined {
    if (!isToEmployee(payment)) return undefined;
    if (payment.employee_id !== null || payment.payment === null) return this.employee(payment.employee_id);
    return this.employee(employeesByPayment(this.rows('earnings')).get(payment.payment) ?? null);
  }

  get #voids(): Voids {
    this.#knownVoids ??=
      voidPayeesAmong(this.rows('payments')).size > 0
        ? voidsAmong(
            this.rows('payments'),
            this.rows('employees'),
            ...LINE_TABLES.map((table) => this.rows(table)),
          )
        : NO_VOIDS;
    return this.#knownVoids;
  }
}

/** `Birch, Ada`, or as much of it as the books have. */
export function nameOf(employee: Employee): string {
  const { last_name: last, first_name: first } = employee;
  return last && first ? `${last}, ${first}` : last || first || 'No name';
}

/** `Birch, Ada (T1)`, as a message names someone. */
export function nameAndIdOf(employee: Employee): string {
  return `${nameOf(employee)} (${employee.employee_id})`;
}

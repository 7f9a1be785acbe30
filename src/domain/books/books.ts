import { BadInput } from '../bad-input.js';
import type { Day } from '../day.js';
import { by, groupBy } from '../grouping.js';
import type { DeductionCode, Employee, Row, TableName, Tables } from './tables.js';

type PersonalTable = 'jobs' | 'earnings' | 'withholdings' | 'attendance' | 'adjustments' | 'advances';

const EMPLOYEE_PAYMENTS = new Set(['check', 'direct_deposit', null]);

/** A district's tables as of one day, indexed the way programs read them. */
export class Books {
  readonly district: Row<'district'>;
  /** In order of ID, so that no result depends on the order of a file's rows. */
  readonly employees: readonly Employee[];
  readonly #codes: Map<string, DeductionCode>;
  readonly #calendars: Map<string, Row<'calendars'>[]>;
  readonly #voids: Map<string | null, Row<'payments'>[]>;
  readonly #byEmployee = new Map<PersonalTable, Map<string, unknown[]>>();

  constructor(
    readonly tables: Tables,
    readonly asOf: Day,
  ) {
    const district = tables.district?.rows[0];
    if (!district) throw new BadInput('The books have no district.');
    this.district = district;
    this.employees = this.rows('employees').toSorted(by((employee) => employee.employee_id));
    this.#codes = new Map(this.rows('deduction_codes').map((code) => [code.code, code]));
    this.#calendars = groupBy(this.rows('calendars'), (day) => day.calendar);
    this.#voids = groupBy(
      this.rows('payments').filter(({ status, type }) => status === 'void' && EMPLOYEE_PAYMENTS.has(type)),
      (payment) => payment.payment,
    );
  }

  /** A table that the books lack has no rows. */
  rows<T extends TableName>(table: T): readonly Row<T>[] {
    return this.tables[table]?.rows ?? [];
  }

  /** One employee's rows of a table. */
  of<T extends PersonalTable>(employee: Employee, table: T): readonly Row<T>[] {
    let index = this.#byEmployee.get(table);
    if (!index) {
      index = groupBy(this.rows<PersonalTable>(table), (row) => row.employee_id);
      this.#byEmployee.set(table, index);
    }
    return (index.get(employee.employee_id) ?? []) as Row<T>[];
  }

  code(code: string): DeductionCode | undefined {
    return this.#codes.get(code);
  }

  calendar(name: string | null): readonly Row<'calendars'>[] {
    return (name === null ? undefined : this.#calendars.get(name)) ?? [];
  }

  /** The day on which a line's payment was voided, or null. A void with no date counts from its pay date. */
  voidedOn(line: { payment: string | null; employee_id: string; pay_date: Day }): Day | null {
    if (line.payment === null) return null;
    const voided = this.#voids
      .get(line.payment)
      ?.find((payment) => payment.employee_id === null || payment.employee_id === line.employee_id);
    return voided ? (voided.status_date ?? line.pay_date) : null;
  }
}

/** `Birch, Ada`, or as much of it as the books have. */
export function nameOf(employee: Employee): string {
  return [employee.last_name, employee.first_name].filter(Boolean).join(', ') || 'No name';
}

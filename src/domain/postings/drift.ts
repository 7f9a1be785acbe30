import type { Books } from '../books/books.js';
import { deductedIn } from '../books/deducted.js';
import { enteredIn, grossOf, nonCashOf, payIn } from '../books/pay-history.js';
import type { Employee } from '../books/tables.js';
import { within } from '../day.js';
import { minus, plus, ZERO, type Cents } from '../money.js';
import type { Period } from '../period.js';
import { PERSON } from '../programs/findings.js';
import { remembered } from '../remembered.js';
import { column, result, table, type Result } from '../result.js';

interface Change {
  readonly employee: Employee;
  readonly what: string;
  readonly then: Cents;
  readonly now: Cents;
}

const AMOUNTS = {
  gross: 'gross',
  taxable_gross: 'taxable gross',
  employee_amount: 'withheld',
  board_amount: "board's amount",
} as const;

const FIELDS = Object.keys(AMOUNTS) as (keyof typeof AMOUNTS)[];

const figuresOfCode = remembered((code: string) =>
  FIELDS.map((field) => ({ field, what: `Code ${code}, ${AMOUNTS[field]}` })),
);

/** One employee's amounts, by what they are. */
function figuresOf(books: Books, employee: Employee | undefined, period: Period): Map<string, Cents> {
  if (!employee) return new Map();
  const pay = payIn(books, employee, period);
  const figures = new Map([
    ['Gross', grossOf(pay)],
    // The period keeps a payment that is voided later, but what was filed for it must be amended.
    ['Gross voided since the period ended', grossOf(pay.filter((line) => books.voidedOn(line) !== null))],
    ['Non-cash pay', nonCashOf(pay)],
  ]);
  for (const { field } of books.of(employee, 'adjustments'))
    if (!(field in AMOUNTS)) figures.set(`Entered as ${field}`, enteredIn(books, employee, period, field));
  for (const total of deductedIn(books, employee, period))
    for (const { field, what } of figuresOfCode(total.code))
      figures.set(what, plus(figures.get(what) ?? ZERO, total[field]));
  return figures;
}

function changesOf(id: string, period: Period, filed: Books, latest: Books): Change[] {
  const [was, is] = [filed.employee(id), latest.employee(id)];
  const [then, now] = [figuresOf(filed, was, period), figuresOf(latest, is, period)];
  const changed = [...then.keys(), ...now.keys()].filter(
    (what) => (then.get(what) ?? 0) !== (now.get(what) ?? 0),
  );
  return [...new Set(changed)].sort().flatMap((what) => {
    const employee = now.has(what) ? is : was;
    return employee ? { employee, what, then: then.get(what) ?? ZERO, now: now.get(what) ?? ZERO } : [];
  });
}

function mattersIn(
  books: Books,
  table: 'adjustments' | 'payments' | 'deduction_codes',
  period: Period,
): boolean {
  if (table === 'adjustments') return books.rows(table).some(({ date }) => within(date, period));
  return table === 'deduction_codes' || books.rows(table).some(({ status }) => status === 'void');
}

/** An export goes back only so far. Books whose history starts after a period's first pay, or lacks a table, cannot judge that period. */
export function reachesBack(period: Period, filed: Books, latest: Books): boolean {
  const firstPay = filed.payDates.find((day) => day >= period.from) ?? period.to;
  return (
    latest.tables.withholdings !== undefined &&
    (['adjustments', 'payments', 'deduction_codes'] as const).every(
      (name) => latest.tables[name] !== undefined || !mattersIn(filed, name, period),
    ) &&
    latest.rows('earnings').some((line) => line.pay_date <= firstPay)
  );
}

/**
 * How a period's pay history differs from what was filed or closed, or null if it does not.
 * Contracts move on every pay day, so they are left out: an ordinary summer import shows no drift.
 */
export function driftIn(period: Period, filed: Books, latest: Books): Result | null {
  const ids = new Set([...filed.employees, ...latest.employees].map((employee) => employee.employee_id));
  const changes = [...ids].sort().flatMap((id) => changesOf(id, period, filed, latest));
  if (changes.length === 0) return null;
  return result({
    title: `Pay in ${period.name} has changed since it was filed or closed`,
    summary:
      'What was filed stays as it is. Find out why the books differ: the agency may need a correction.',
    tables: [
      table('changes', 'Changes', changes, {
        ...PERSON,
        what: column.text('Figure', (change) => change.what),
        then: column.money('Then', (change) => change.then),
        now: column.money('Now', (change) => change.now),
        difference: column.money('Difference', (change) => minus(change.now, change.then)),
      }),
    ],
  });
}

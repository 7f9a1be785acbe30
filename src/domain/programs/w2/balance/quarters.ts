import type { Books } from '../../../books/books.js';
import { hasVoids } from '../../../books/pay-history.js';
import type { Employee } from '../../../books/tables.js';
import { dayOf, narrowed, spoken, yearOf, type Day, type Span } from '../../../day.js';
import { flatMap } from '../../../grouping.js';
import { magnitude, minus, plus, sum, ZERO, type Cents } from '../../../money.js';
import { periodHolding, type Period } from '../../../period.js';
import type { FederalLaw } from '../../federal/federal-law.js';
import {
  eachLine,
  linesOf,
  returnFor,
  type FiledReturn,
  type Line,
  type Lines,
} from '../../federal/filed-returns.js';
import { federalWagesOf, inWords, withheldByDistrict, type Taxed } from '../../federal/taxed.js';
import { taxpayerOf, type Taxpayer } from '../../federal/taxpayer.js';

/** By how much the W-2s exceed the returns for one reason. One that is legitimate calls for no correction. */
export interface Difference {
  readonly line: Line;
  readonly quarter: string | null;
  readonly employee: Employee | null;
  readonly amount: Cents;
  readonly cause: string;
  readonly isLegitimate: boolean;
}

export interface Quarter {
  readonly period: Period;
  readonly people: readonly Taxpayer[];
  /** Its Form 941 as the books would give it now. */
  readonly now: Lines;
  readonly filed: FiledReturn | null;
}

export function quartersOf(books: Books, year: Span, law: FederalLaw): Quarter[] {
  return [1, 4, 7, 10]
    .map((month) => periodHolding(dayOf(yearOf(year.to), month, 1), 'quarter'))
    .filter(({ from }) => from <= year.to)
    .map((period) => {
      const span = narrowed(period, null, year.to);
      const people = books.employees.map((employee) => taxpayerOf(books, employee, span, law));
      const now = eachLine((line) => sum(people, (person) => linesOf(person)[line]));
      return { period, people, now, filed: span.to === period.to ? returnFor(books, period) : null };
    });
}

function partOf(one: Taxed, line: Line): Cents {
  return {
    line_2: federalWagesOf(one),
    line_3: withheldByDistrict(one),
    line_5a_wages: one.socialSecurity.wages,
    line_5c_wages: one.medicare.wages,
    line_5d_wages: ZERO,
  }[line];
}

/** A quarter keeps a payment that is voided after it, and the year does not. */
export function lateVoidsIn(
  books: Books,
  { period, people }: Quarter,
  line: Line,
  yearEnd: Day,
): Difference[] {
  const withVoids = people.filter(
    ({ employee }) => hasVoids(books, employee, 'earnings') || hasVoids(books, employee, 'withholdings'),
  );
  return flatMap(withVoids, ({ employee, taxed }) =>
    flatMap(taxed, (one) => {
      const voidedOn = books.voidedOn({
        employee_id: employee.employee_id,
        payment: one.payment,
        pay_date: one.date,
      });
      if (voidedOn === null || voidedOn > yearEnd || partOf(one, line) === 0) return [];
      const cause = `${inWords(books, employee, one)} was voided on ${spoken(voidedOn)}, after its quarter`;
      return {
        line,
        quarter: period.name,
        employee,
        amount: minus(ZERO, partOf(one, line)),
        cause,
        isLegitimate: false,
      };
    }),
  );
}

function changedSinceFiling(
  books: Books,
  { period, people }: Quarter,
  filed: ReadonlyMap<string, Lines>,
  line: Line,
): Difference[] {
  const shared = { line, quarter: period.name, isLegitimate: false };
  const gone = [...filed].filter(([id]) => !books.employee(id));
  return [
    ...people.map((person) => ({
      ...shared,
      employee: person.employee,
      amount: minus(linesOf(person)[line], filed.get(person.employee.employee_id)?.[line] ?? ZERO),
      cause: 'their figures have changed since the return was filed',
    })),
    ...gone.map(([id, lines]) => ({
      ...shared,
      employee: null,
      amount: minus(ZERO, lines[line]),
      cause: `employee ${id} was on the return, and is no longer in the books`,
    })),
  ];
}

/** A return that has only its totals is traced by looking for the one thing in the quarter that has the gap's amount. */
function likeliestCause(
  books: Books,
  { people }: Quarter,
  line: Line,
  gap: Cents,
): Pick<Difference, 'employee' | 'cause'> {
  const specialOf = (person: Taxpayer): Cents =>
    minus(
      linesOf(person)[line],
      sum(person.taxed, (one) => partOf(one, line)),
    );
  const levels = [
    people.flatMap(({ employee, taxed }) =>
      taxed.map((one) => ({
        employee,
        amount: partOf(one, line),
        what: () => inWords(books, employee, one),
      })),
    ),
    people.map((person) => ({
      employee: person.employee,
      amount: specialOf(person),
      what: () => 'their special pay',
    })),
    people.map((person) => ({
      employee: person.employee,
      amount: linesOf(person)[line],
      what: () => 'their whole quarter',
    })),
    [{ employee: null, amount: sum(people, specialOf), what: () => "everyone's special pay" }],
    books.payDates.map((day) => ({
      employee: null,
      amount: sum(
        people.flatMap(({ taxed }) => taxed.filter(({ date }) => date === day)),
        (one) => partOf(one, line),
      ),
      what: () => `the payroll of ${spoken(day)}`,
    })),
  ];
  const matches =
    levels
      .map((level) => level.filter(({ amount }) => magnitude(amount) === magnitude(gap)))
      .find((some) => some.length > 0) ?? [];
  const [match] = matches;
  if (!match || matches.some(({ employee }) => employee !== match.employee))
    return {
      employee: null,
      cause: `the return differs from the books, and ${match ? 'payments to several people have' : 'no one payment has'} that amount`,
    };
  const how = match.amount === gap ? 'lack' : 'count twice';
  return {
    employee: match.employee,
    cause: `the return seems to ${how} ${match.what()}, which has just that amount`,
  };
}

/**
 * How a quarter's share of the year differs from its return.
 * @param voids what `lateVoidsIn` gives for it
 */
export function differencesIn(books: Books, quarter: Quarter, line: Line, voids: Difference[]): Difference[] {
  const { period, now, filed } = quarter;
  if (!filed) return voids;
  if (filed.people) return [...voids, ...changedSinceFiling(books, quarter, filed.people, line)];
  const gap = minus(now[line], filed.lines[line]);
  // A return that has been amended leaves out some or all of the voids already.
  if (
    plus(
      gap,
      sum(voids, ({ amount }) => amount),
    ) === 0
  )
    return [];
  const amended = voids.find(({ amount }) => plus(gap, amount) === 0);
  if (gap === 0 || amended) return voids.filter((one) => one !== amended);
  return [
    ...voids,
    {
      line,
      quarter: period.name,
      amount: gap,
      isLegitimate: false,
      ...likeliestCause(books, quarter, line, gap),
    },
  ];
}

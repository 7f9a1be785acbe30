import type { Books } from '../../books/books.js';
import { attendedDays, entriesOf, totalLength, workDaysOf } from '../../books/days-worked.js';
import { deductedIn } from '../../books/deducted.js';
import { cafeteriaOf, grossOf, nonCashOf, payIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { addDays, onOrAfter, type Day, type Span } from '../../day.js';
import { minus, plus, type Cents } from '../../money.js';
import { remembered } from '../../remembered.js';

export interface Earner {
  readonly employee: Employee;
  readonly gross: Cents;
  readonly wages: Cents;
  /** The part of the wages that is under the year's wage base. */
  readonly taxable: Cents;
  readonly weeks: number;
}

/** Adoption assistance is wages; life insurance is not. */
export function wagesIn(books: Books, employee: Employee, span: Span): { gross: Cents; wages: Cents } {
  const pay = payIn(books, employee, span);
  const gross = grossOf(pay);
  return {
    gross,
    wages: minus(plus(gross, nonCashOf(pay, 'NC2')), cafeteriaOf(deductedIn(books, employee, span))),
  };
}

/** A week runs from Sunday to Saturday, and belongs to the quarter that has its Saturday. */
export function weeksOf(quarter: Span): Span[] {
  const weeks = [];
  for (let to = onOrAfter(quarter.from, 'saturday'); to <= quarter.to; to = addDays(to, 7)) {
    weeks.push({ from: addDays(to, -6), to });
  }
  return weeks;
}

const weekEndOf = remembered((day: Day) => onOrAfter(day, 'saturday'));

/** Those who are on the same calendar share one set of days. */
const weekEndsOn = remembered((days: ReadonlySet<Day>) => new Set([...days].map(weekEndOf)), 100);

export function weeksWorked(books: Books, employee: Employee, quarter: Span, weeks: readonly Span[]): number {
  const span = { from: weeks[0]?.from ?? quarter.from, to: quarter.to };
  const entries = books.of(employee, 'attendance');
  const onCalendar = weekEndsOn(workDaysOf(books, employee, span));
  const attended = new Set(attendedDays(entries, span).map(weekEndOf));
  const worked = weeks.filter(({ to }) => onCalendar.has(to) || attended.has(to)).length;
  return totalLength(entriesOf(entries, quarter, 'AD', 'OB'))
    .add(worked)
    .clamp(0, weeks.length)
    .round()
    .toNumber();
}

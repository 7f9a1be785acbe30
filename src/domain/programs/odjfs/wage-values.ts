import type { Books } from '../../books/books.js';
import type { Employee } from '../../books/tables.js';
import { dayOf, monthOf, within, yearOf } from '../../day.js';
import { offer, type Values } from '../../layouts/values.js';
import { minus, sum } from '../../money.js';
import type { Period } from '../../period.js';
import { FILE_VALUES, PERSON_VALUES, type InFile } from '../file-values.js';
import type { Earner } from './wages.js';

/** What a layout of the ITC's can add to the wage file's records. */

/** One employee, or all of them. */
interface Earners extends InFile {
  readonly earners: readonly Earner[];
}

/** Someone counts in a month if they were paid for the pay period that holds its 12th. */
function countsIn(nth: number, books: Books, employee: Employee, quarter: Period): boolean {
  const twelfth = dayOf(yearOf(quarter.from), monthOf(quarter.from) + nth - 1, 12);
  return books
    .of(employee, 'earnings')
    .some(
      ({ period_start: from, period_end: to, ...line }) =>
        from !== null && to !== null && within(twelfth, { from, to }) && books.voidedOn(line) === null,
    );
}

function headCount(nth: number): Values<Earners> {
  const label = `the number paid for the 12th of month ${nth}`;
  return {
    [`month_${nth}`]: offer.count(
      label,
      ({ books, earners, period }: Earners) =>
        earners.filter(({ employee }) => countsIn(nth, books, employee, period)).length,
    ),
  };
}

export const WAGE_VALUES: Values<Earners> = {
  account: offer.code('the ODJFS account number', ({ books }) => books.district.odjfs_account, {
    required: true,
    ofDistrict: true,
  }),
  quarter: offer.count('the number of the quarter', ({ period }) => monthOf(period.to) / 3, {
    ofDistrict: true,
  }),
  last_month: offer.count("the quarter's last month", ({ period }) => monthOf(period.to), {
    ofDistrict: true,
  }),
  employees: offer.count('the number of employees', ({ earners }) => earners.length),
  gross: offer.amount('the gross', ({ earners }) => sum(earners, ({ gross }) => gross)),
  wages: offer.amount('the amount of wages', ({ earners }) => sum(earners, ({ wages }) => wages)),
  taxable: offer.amount('the part under the wage base', ({ earners }) =>
    sum(earners, ({ taxable }) => taxable),
  ),
  excess: offer.amount('the part over the wage base', ({ earners }) =>
    sum(earners, ({ wages, taxable }) => minus(wages, taxable)),
  ),
  ...headCount(1),
  ...headCount(2),
  ...headCount(3),
  ...FILE_VALUES,
};

export const EARNER_VALUES: Values<Earners & { employee: Employee }> = { ...WAGE_VALUES, ...PERSON_VALUES };

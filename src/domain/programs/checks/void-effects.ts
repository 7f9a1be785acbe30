import { grossByAccount, type Charge } from '../../books/accounts.js';
import type { Books } from '../../books/books.js';
import { deductionsIn, grossOf, ofKind, type PayLine } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { isToEmployee } from '../../books/voids.js';
import { ALL_TIME, spoken, yearOf, type Day } from '../../day.js';
import { readable, type Cents } from '../../money.js';
import { periodHolding, type PeriodKind } from '../../period.js';
import type { Finding } from '../../result.js';
import { general, warning } from '../findings.js';
import type { Entry } from './check-book.js';
import { linesPaidBy } from './payments.js';

/** What voiding or unvoiding an employee's payment does to the totals. A reissue does nothing to them. */
export interface VoidEffect extends Entry {
  readonly employee: Employee;
  readonly paidOn: Day;
  readonly lines: readonly PayLine[];
  readonly gross: Cents;
  /** SERS's amounts are corrected even in a period that has been closed. */
  readonly touchesSers: boolean;
  /** What the accounting system is to take back, or to charge again. None for a closed fiscal year. */
  readonly charges: readonly Charge[];
}

/** A total is corrected only while its period, which holds the pay date, is still the current one. */
export function reaches({ paidOn, date }: Pick<VoidEffect, 'paidOn' | 'date'>, kind: PeriodKind): boolean {
  return periodHolding(paidOn, kind).name === periodHolding(date, kind).name;
}

export function effectsOf(books: Books, entries: readonly Entry[]): VoidEffect[] {
  return entries.flatMap((entry) => {
    const [employee, lines] = [books.paidBy(entry.payment), linesPaidBy(books, entry.payment)];
    const [first] = lines;
    if (!employee || !first || (entry.deed !== 'void' && entry.deed !== 'unvoid')) return [];
    const dates = { paidOn: first.pay_date, date: entry.date };
    const withheld = deductionsIn(books, employee, ALL_TIME, 'kept').filter(
      (line) => line.payment === first.payment,
    );
    return {
      ...entry,
      ...dates,
      employee,
      lines,
      gross: grossOf(lines),
      touchesSers: ofKind(withheld, 'sers', 'sers_annuity', 'sers_pickup').length > 0,
      charges: reaches(dates, 'fiscal-year') ? grossByAccount(books, employee, lines) : [],
    };
  });
}

/** Net pay that is older than the books' pay history, or that they cannot match with its lines. */
export function withoutLines(books: Books, { deed, payment, date }: Entry): Finding[] {
  const changesTotals = isToEmployee(payment) && (deed === 'void' || deed === 'unvoid');
  if (!changesTotals || linesPaidBy(books, payment).length > 0) return [];
  const [employee, paidOn] = [books.paidBy(payment), payment.date ?? date];
  const which = `${payment.payment ?? ''} of ${spoken(paidOn)}`;
  const text = `The books hold no pay lines of payment ${which}, so no total changes here and there is no batch for the accounts. Use the payroll system's own.`;
  return [
    general('warning', 'void-without-lines', text),
    ...(employee && deed === 'void'
      ? lateVoidFindings({ employee, paidOn, date }, `payment ${which} belongs to an earlier period.`)
      : []),
  ];
}

/** What a void after the end of its period leaves to be put right with the agencies. */
export function lateVoidFindings(
  subject: { employee: Employee; paidOn: Day; date: Day },
  words: string,
): Finding[] {
  const quarter = periodHolding(subject.paidOn, 'quarter').name;
  if (!reaches(subject, 'calendar-year')) {
    const text = `${words} This year's totals do not change. File a W-2c for ${yearOf(subject.paidOn)}, and amend the returns of ${quarter}. A check that was only lost is reissued, which changes no tax figure.`;
    return [warning('void-of-earlier-year', subject, text)];
  }
  const text = `${words} The totals of ${quarter} stay as they were filed, and the year's go down. Amend that quarter's returns.`;
  return reaches(subject, 'quarter') ? [] : [warning('void-of-earlier-quarter', subject, text)];
}

export function findingsOfEffect(effect: VoidEffect): Finding[] {
  const paid = `payment ${effect.payment.payment ?? ''} of ${spoken(effect.paidOn)}, for a gross of ${readable(effect.gross)},`;
  const advanced = `${paid} paid out the STRS advance, so its payback will be out. Tell the ITC.`;
  const restored = `${paid} counts again in ${periodHolding(effect.paidOn, 'quarter').name}. If that quarter was filed without it, amend its returns.`;
  return [
    ...(effect.deed === 'void' ? lateVoidFindings(effect, `${paid} belongs to an earlier period.`) : []),
    ...(effect.deed === 'unvoid' && !reaches(effect, 'quarter')
      ? [warning('unvoid-of-earlier-quarter', effect, restored)]
      : []),
    ...(effect.deed === 'void' && effect.lines.some((line) => line.advance_payback)
      ? [warning('advanced-check-voided', effect, advanced)]
      : []),
  ];
}

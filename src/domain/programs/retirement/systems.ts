import type { Books } from '../../books/books.js';
import { entriesOf, jobsIn, onJobs, totalLength } from '../../books/days-worked.js';
import { deductedIn } from '../../books/deducted.js';
import {
  boardShareOn,
  deductionsOfKind,
  hasVoids,
  ofKind,
  retireHoursOf,
  withheldOn,
  type Deducted,
  type DeductionLine,
  type PayLine,
} from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import type { Span } from '../../day.js';
import { plus, sum, type Cents, type Decimal } from '../../money.js';

export const STRS = {
  name: 'STRS',
  /** Withheld after tax, withheld before tax, and paid by the board for the member. */
  kinds: ['strs', 'strs_annuity', 'strs_pickup'],
  memberRate: 'strs_member_rate',
  employerRate: 'strs_employer_rate',
  eligibility: 'strs_eligibility',
} as const;

export const SERS = {
  name: 'SERS',
  kinds: ['sers', 'sers_annuity', 'sers_pickup'],
  memberRate: 'sers_member_rate',
  employerRate: 'sers_employer_rate',
  eligibility: 'sers_eligibility',
} as const;

export const SYSTEMS = [STRS, SERS];
export type System = (typeof SYSTEMS)[number];

/**
 * For SERS, a void corrects the lines even across the end of a period. Only SERS's own figures work this way.
 * A balance keeps or drops a payment whole, or it would show a difference that nobody could correct.
 */
export function linesOf(system: System, books: Books, employee: Employee, span: Span): DeductionLine[] {
  const lines = deductionsOfKind(books, employee, span, system.kinds);
  return system === SERS ? lines.filter((line) => books.voidedOn(line) === null) : lines;
}

/** `linesOf`, for sums alone. */
export function totalsOf(system: System, books: Books, employee: Employee, span: Span): Deducted[] {
  return system === SERS && hasVoids(books, employee, 'withholdings')
    ? linesOf(system, books, employee, span)
    : ofKind(deductedIn(books, employee, span), ...system.kinds);
}

/** For STRS, the summer's payback of an advance belongs to the year before. */
export function ofItsYear<Line extends Deducted>(system: System, lines: readonly Line[]): Line[] {
  return lines.filter((line) => system === SERS || !line.advance_payback);
}

export function earningsOf({ kinds: [main] }: System, lines: readonly Deducted[]): Cents {
  return sum(ofKind(lines, main), (line) => line.gross);
}

export function withheldOf({ kinds: [taxed, deferred] }: System, lines: readonly Deducted[]): Cents {
  return withheldOn(ofKind(lines, taxed, deferred));
}

export function pickUpOf({ kinds: [, , pickUp] }: System, lines: readonly Deducted[]): Cents {
  return boardShareOn(ofKind(lines, pickUp));
}

/** The member's own contribution, whoever paid it. */
export function contributionOf(system: System, lines: readonly Deducted[]): Cents {
  return plus(withheldOf(system, lines), pickUpOf(system, lines));
}

export function employerShareOf({ kinds: [main] }: System, lines: readonly Deducted[]): Cents {
  return boardShareOn(ofKind(lines, main));
}

/** Retirement hours on the pay lines of the system's jobs, and the `AD RH` entries of a span. */
export function hoursOf(
  system: System,
  books: Books,
  employee: Employee,
  pay: readonly PayLine[],
  span: Span,
): Decimal {
  const jobs = jobsIn(books, employee, system.name);
  const adjusted = totalLength(entriesOf(onJobs(books.of(employee, 'attendance'), jobs), span, 'AD', 'RH'));
  return adjusted.add(retireHoursOf(onJobs(pay, jobs)));
}

import { ALL_TIME, within, type Day, type Span } from '../day.js';
import { flatMap } from '../grouping.js';
import { addUp, magnitude, minus, plus, sum, ZERO, type Cents, type Decimal } from '../money.js';
import type { Books } from './books.js';
import { History, type VoidsAre } from './history.js';
import { oncePerEmployee } from './once-per-books.js';
import { surveyOf } from './survey.js';
import type { DeductionCode, DeductionKind, Employee, Row } from './tables.js';

export type PayLine = Row<'earnings'>;
export type Withholding = Row<'withholdings'>;

/** A withholding line, or an adjustment to one of its four amounts. */
export interface DeductionLine extends Withholding {
  readonly deduction: DeductionCode;
  readonly adjustment: Row<'adjustments'> | null;
}

type Amounts = Pick<Withholding, 'taxable_gross' | 'employee_amount' | 'board_amount'>;

/** What sums are made of: a deduction line, or the total of several. */
export type Deducted = Omit<DeductionLine, 'payment' | 'pay_date' | 'employee_id'>;

const ROTH = new Set<DeductionCode['annuity_type']>(['roth_403b', 'roth_457']);
const CAFETERIA = new Set<DeductionCode['annuity_type']>(['125', 'hsa', 'dependent_care']);
const NO_AMOUNTS = { gross: ZERO, taxable_gross: ZERO, employee_amount: ZERO, board_amount: ZERO };

function isNonCash({ pay_type: type }: PayLine): boolean {
  return type === 'NC1' || type === 'NC2' || type === 'NC3';
}

function counts(books: Books, day: Day, span: Span): boolean {
  return within(day, span) && day <= books.asOf;
}

const payHistoryOf = oncePerEmployee(
  (books, employee) => new History(books, 'earnings', books.of(employee, 'earnings')),
);

const withholdingHistoryOf = oncePerEmployee((books, employee) => {
  const lines = books.of(employee, 'withholdings');
  const isKnown = (code: string): boolean => books.code(code) !== undefined;
  const areAllKnown = surveyOf(books.rows('withholdings')).codes.every(isKnown);
  return new History(books, 'withholdings', areAllKnown ? lines : lines.filter(({ code }) => isKnown(code)));
});

/** The district's latest pay date that counts, within a span if one is given. */
export function lastPayDate(books: Books, span: Span = ALL_TIME): Day | null {
  return books.payDates.findLast((day) => within(day, span)) ?? null;
}

/** An employee's pay lines that belong to a span. */
export function payIn(books: Books, employee: Employee, span: Span, voids: VoidsAre = 'dropped'): PayLine[] {
  return payHistoryOf(books, employee).in(span, voids);
}

/** An employee's withholding lines that belong to a span and have a known code. Unlike deduction lines, they are not copies. */
export function withholdingsIn(
  books: Books,
  employee: Employee,
  span: Span,
  voids: VoidsAre = 'dropped',
): Withholding[] {
  return withholdingHistoryOf(books, employee).in(span, voids);
}

/** An employee's adjustments to the four amounts that belong to a span. */
export function adjustmentsIn(books: Books, employee: Employee, span: Span): DeductionLine[] {
  return flatMap(books.of(employee, 'adjustments'), (adjustment) => {
    const { employee_id, code, date, field, amount } = adjustment;
    const deduction = books.code(code);
    if (!deduction || !(field in NO_AMOUNTS) || !counts(books, date, span)) return [];
    const line = { payment: null, pay_date: date, employee_id, code, advance_payback: false };
    return lineOf({ ...line, ...NO_AMOUNTS, [field]: amount }, deduction, adjustment);
  });
}

/** Field by field: a large district has millions of lines, and a spread is many times slower. */
function lineOf(
  line: Withholding,
  deduction: DeductionCode,
  adjustment: DeductionLine['adjustment'],
): DeductionLine {
  return {
    payment: line.payment,
    pay_date: line.pay_date,
    employee_id: line.employee_id,
    code: line.code,
    gross: line.gross,
    taxable_gross: line.taxable_gross,
    employee_amount: line.employee_amount,
    board_amount: line.board_amount,
    advance_payback: line.advance_payback,
    deduction,
    adjustment,
  };
}

/** @param kinds null for all */
function withCodes(
  books: Books,
  withholdings: readonly Withholding[],
  kinds: readonly DeductionKind[] | null,
): DeductionLine[] {
  const lines: DeductionLine[] = [];
  for (const line of withholdings) {
    const deduction = books.code(line.code);
    if (deduction && (!kinds || kinds.includes(deduction.kind))) lines.push(lineOf(line, deduction, null));
  }
  return lines;
}

/** An employee's deduction lines and adjustments that belong to a span. */
export function deductionsIn(
  books: Books,
  employee: Employee,
  span: Span,
  voids: VoidsAre = 'dropped',
): DeductionLine[] {
  const lines = withCodes(books, withholdingsIn(books, employee, span, voids), null);
  lines.push(...adjustmentsIn(books, employee, span));
  return lines;
}

/** Those of `deductionsIn` that are of some kinds. */
export function deductionsOfKind(
  books: Books,
  employee: Employee,
  span: Span,
  kinds: readonly DeductionKind[],
): DeductionLine[] {
  const lines = withCodes(books, withholdingsIn(books, employee, span), kinds);
  lines.push(...ofKind(adjustmentsIn(books, employee, span), ...kinds));
  return lines;
}

/** Whether any of an employee's lines of a table, of any date, is of a void payment. Few people have one. */
export function hasVoids(books: Books, employee: Employee, table: 'earnings' | 'withholdings'): boolean {
  return (table === 'earnings' ? payHistoryOf : withholdingHistoryOf)(books, employee).hasVoids;
}

/** What was entered by hand in one of the federal code's own fields, such as `fringe`. */
export function enteredIn(
  books: Books,
  employee: Employee,
  span: Span,
  field: Row<'adjustments'>['field'],
): Cents {
  return sum(books.of(employee, 'adjustments'), (entry) =>
    entry.field === field && counts(books, entry.date, span) ? entry.amount : ZERO,
  );
}

export function ofKind<Line extends Deducted>(lines: readonly Line[], ...kinds: DeductionKind[]): Line[] {
  return lines.filter((line) => kinds.includes(line.deduction.kind));
}

export function inPlans<Line extends Deducted>(
  lines: readonly Line[],
  ...types: DeductionCode['annuity_type'][]
): Line[] {
  return lines.filter(({ deduction }) => types.includes(deduction.annuity_type));
}

export function withheldOn(lines: readonly Amounts[]): Cents {
  return sum(lines, (line) => line.employee_amount);
}

export function boardShareOn(lines: readonly Amounts[]): Cents {
  return sum(lines, (line) => line.board_amount);
}

export function bothSharesOn(lines: readonly Amounts[]): Cents {
  return sum(lines, (line) => plus(line.employee_amount, line.board_amount));
}

export function wagesOn(lines: readonly Amounts[]): Cents {
  return sum(lines, (line) => line.taxable_gross);
}

/** All cash pay. A dock lowers it, whichever sign the export gave it. */
export function grossOf(lines: readonly PayLine[]): Cents {
  return sum(lines, (line) => {
    if (isNonCash(line)) return ZERO;
    return line.pay_type === 'DCK' ? minus(ZERO, magnitude(line.amount)) : line.amount;
  });
}

/** A dock lowers the hours, whichever sign the export gave them. */
export function retireHoursOf(lines: readonly PayLine[]): Decimal {
  return addUp(lines, ({ pay_type, retire_hours }) => {
    const hours = retire_hours ?? '0';
    return pay_type === 'DCK' && !hours.startsWith('-') ? `-${hours}` : hours;
  });
}

export function nonCashOf(lines: readonly PayLine[], only?: 'NC1' | 'NC2' | 'NC3'): Cents {
  return sum(lines, (line) => ((only ? line.pay_type === only : isNonCash(line)) ? line.amount : ZERO));
}

/** What employees put into section 125 plans, which is not wages for Medicare or ODJFS either. */
export function cafeteriaOf(lines: readonly Deducted[]): Cents {
  return sum(lines, (line) => (CAFETERIA.has(line.deduction.annuity_type) ? line.employee_amount : ZERO));
}

/** What employees put into plans that lower federal taxable wages. */
export function annuitiesOf(lines: readonly Deducted[]): Cents {
  return sum(lines, ({ deduction, employee_amount }) =>
    deduction.annuity_type === null || ROTH.has(deduction.annuity_type) ? ZERO : employee_amount,
  );
}

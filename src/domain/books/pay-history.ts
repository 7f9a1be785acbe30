import { ALL_TIME, within, type Day, type Span } from '../day.js';
import { addUp, magnitude, minus, plus, sum, ZERO, type Cents, type Decimal } from '../money.js';
import { codesByName, type Books } from './books.js';
import { History, type VoidsAre } from './history.js';
import { oncePerEmployee } from './once-per-books.js';
import { oncePerRows } from './once-per-rows.js';
import type { DeductionCode, DeductionKind, Employee, Row } from './tables.js';

export type PayLine = Row<'earnings'>;

/** A withholding line, or an adjustment to one of its four amounts. */
export interface DeductionLine extends Row<'withholdings'> {
  readonly deduction: DeductionCode;
  readonly adjustment: Row<'adjustments'> | null;
}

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

/** A large district has millions of lines, so each is copied once, for all books that have these rows. */
const withTheirCodes = oncePerRows(
  (codes: readonly DeductionCode[], rows: readonly Row<'withholdings'>[]) => {
    const byName = codesByName(codes);
    const lines: DeductionLine[] = [];
    for (const line of rows) {
      const deduction = byName.get(line.code);
      if (!deduction) continue;
      // Field by field: a spread is many times slower.
      lines.push({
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
        adjustment: null,
      });
    }
    return lines;
  },
);

const payHistoryOf = oncePerEmployee((books, employee) => new History(books, books.of(employee, 'earnings')));

const deductionHistoryOf = oncePerEmployee(
  (books, employee) =>
    new History(books, withTheirCodes(books.rows('deduction_codes'), books.of(employee, 'withholdings'))),
);

/** The district's latest pay date that counts, within a span if one is given. */
export function lastPayDate(books: Books, span: Span = ALL_TIME): Day | null {
  return books.payDates.findLast((day) => within(day, span)) ?? null;
}

/** An employee's pay lines that belong to a span. */
export function payIn(books: Books, employee: Employee, span: Span, voids: VoidsAre = 'dropped'): PayLine[] {
  return payHistoryOf(books, employee).in(span, voids);
}

/** An employee's deduction lines and adjustments that belong to a span. */
export function deductionsIn(
  books: Books,
  employee: Employee,
  span: Span,
  voids: VoidsAre = 'dropped',
): DeductionLine[] {
  const lines = deductionHistoryOf(books, employee).in(span, voids);
  for (const adjustment of books.of(employee, 'adjustments')) {
    const { employee_id, code, date, field, amount } = adjustment;
    const deduction = books.code(code);
    if (!deduction || !(field in NO_AMOUNTS) || !counts(books, date, span)) continue;
    const line = { payment: null, pay_date: date, employee_id, code, advance_payback: false };
    lines.push({ ...line, ...NO_AMOUNTS, [field]: amount, deduction, adjustment });
  }
  return lines;
}

/** Whether any of an employee's lines of a table, of any date, is of a void payment. Few people have one. */
export function hasVoids(books: Books, employee: Employee, table: 'earnings' | 'withholdings'): boolean {
  return (table === 'earnings' ? payHistoryOf : deductionHistoryOf)(books, employee).hasVoids;
}

/**
 * Lines as SERS counts them: a void corrects them even across the end of a period. Only SERS's own figures work
 * this way. A balance keeps or drops a payment whole, or it would show a difference that nobody could correct.
 */
export function sersLinesIn(books: Books, employee: Employee, span: Span): DeductionLine[] {
  return ofKind(deductionsIn(books, employee, span), 'sers', 'sers_annuity', 'sers_pickup').filter(
    (line) => books.voidedOn(line) === null,
  );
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

export function withheldOn(lines: readonly Deducted[]): Cents {
  return sum(lines, (line) => line.employee_amount);
}

export function boardShareOn(lines: readonly Deducted[]): Cents {
  return sum(lines, (line) => line.board_amount);
}

export function bothSharesOn(lines: readonly Deducted[]): Cents {
  return sum(lines, (line) => plus(line.employee_amount, line.board_amount));
}

export function wagesOn(lines: readonly Deducted[]): Cents {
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

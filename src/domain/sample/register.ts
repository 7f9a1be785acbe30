import type { Row } from '../books/tables.js';
import type { Day } from '../day.js';
import { by } from '../grouping.js';
import { cents, minus, plus, sum, ZERO, type Cents } from '../money.js';
import { CODES } from './deduction-codes.js';
import { deductionsOf } from './deductions.js';
import type { Sample } from './options.js';
import { grossOf, payOf, type Pay } from './pay.js';
import type { Payroll } from './schedule.js';
import type { Person } from './staff.js';

type Payment = Row<'payments'>;

const SENT_ELECTRONICALLY = new Set<string>([CODES.federal, CODES.medicare]);

/** A stipend paid by mistake with April's first payroll, and voided before the payees were paid. */
const MISTAKE: { to: string; pay: Pay } = {
  to: 'E00011',
  pay: { items: [{ job: 1, type: 'MIS', amount: cents(400_00), hours: 0 }], payback: false },
};

/** Runs payrolls, and keeps the lines and payments that they leave in the books. */
export class Register {
  readonly earnings: Row<'earnings'>[] = [];
  readonly withholdings: Row<'withholdings'>[] = [];
  readonly payments: Payment[] = [];
  /** What the payroll in hand owes each deduction's payee. */
  readonly #owed = new Map<string, { employee: Cents; board: Cents }>();

  constructor(private readonly sample: Sample) {}

  run(payroll: Payroll, staff: readonly Person[]): void {
    const makesMistake = !payroll.endsMonth && payroll.date.startsWith(`${this.sample.fiscalYear}-04`);
    let gross = ZERO;
    for (const person of staff) {
      gross = plus(gross, this.#pay(person, payOf(person, payroll, this.sample), payroll, false));
      if (makesMistake && person.id === MISTAKE.to) {
        gross = plus(gross, this.#pay(person, MISTAKE.pay, payroll, true));
      }
    }
    for (const [code, owed] of [...this.#owed].sort(by(([code]) => code))) {
      const type = SENT_ELECTRONICALLY.has(code) ? 'electronic' : 'deduction';
      if (owed.employee !== ZERO) this.#issue(type, payroll, owed.employee, { code });
      if (owed.board !== ZERO) this.#issue('warrant', payroll, owed.board, { code });
    }
    this.#owed.clear();
    // A clearance is for the payroll as it was run, so a voided check's gross stays in it.
    this.#issue('clearance', payroll, gross, {});
  }

  #issue(type: Payment['type'], payroll: Payroll, amount: Cents, rest: Partial<Payment>): string {
    const payment = String(100_001 + this.payments.length);
    const onPaper = type === 'check' || type === 'deduction' || type === 'warrant';
    const cleared: Day = onPaper ? payroll.cleared : payroll.date;
    this.payments.push({
      payment,
      type,
      date: payroll.date,
      employee_id: rest.employee_id ?? null,
      code: rest.code ?? null,
      amount,
      status: rest.status ?? 'reconciled',
      status_date: cleared,
      replaces: null,
    });
    return payment;
  }

  /** Gives the gross that was paid. */
  #pay(person: Person, pay: Pay, payroll: Payroll, voided: boolean): Cents {
    if (pay.items.length === 0) return ZERO;
    const [employee_id, pay_date, advance_payback] = [person.id, payroll.date, pay.payback];
    const gross = grossOf(pay);
    const deductions = deductionsOf(person, pay, this.sample);
    const withheld = sum(deductions, (line) => line.employee);
    const type = person.paidByCheck ? 'check' : 'direct_deposit';
    const status = voided ? 'void' : 'reconciled';
    const payment = this.#issue(type, payroll, minus(gross, withheld), { employee_id, status });
    // Rows are written out whole: a large district has millions, and spreading one into another is slow.
    for (const item of pay.items) {
      this.earnings.push({
        payment,
        pay_date,
        period_start: payroll.period.from,
        period_end: payroll.period.to,
        employee_id,
        job: item.job,
        pay_type: item.type,
        amount: item.amount,
        retire_hours: String(item.hours),
        qualified_overtime: ZERO,
        advance_payback,
      });
    }
    for (const line of deductions) {
      this.withholdings.push({
        payment,
        pay_date,
        employee_id,
        code: line.code,
        gross: line.gross,
        taxable_gross: line.taxable,
        employee_amount: line.employee,
        board_amount: line.board,
        advance_payback,
      });
      if (voided) continue;
      const { employee, board } = this.#owed.get(line.code) ?? { employee: ZERO, board: ZERO };
      this.#owed.set(line.code, {
        employee: cents(employee + line.employee),
        board: cents(board + line.board),
      });
    }
    return gross;
  }
}

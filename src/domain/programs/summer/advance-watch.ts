import type { Books } from '../../books/books.js';
import { grossOf, payIn, type PayLine } from '../../books/pay-history.js';
import type { Employee, Row } from '../../books/tables.js';
import { spoken, yearOf, type Day } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { minus, readable, sum, type Cents } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { column, moneyTotal, table, type Finding } from '../../result.js';
import { eachOnce, error, general, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { linesOf, STRS } from '../retirement/systems.js';
import { contributionsOf, depositOf } from '../strs/contributions.js';
import { endOfSummer } from '../strs/payback.js';

const BARRED: readonly PayLine['pay_type'][] = ['REG', 'IRR'];
const UPSETTING: readonly PayLine['pay_type'][] = ['DCK', 'BCK', 'TRM', 'POF'];

/** A job is in advance until the last pay of its contract. Pay for the new contract's days is no part of it. */
function payDuringAdvance(
  books: Books,
  employee: Employee,
  advance: Row<'advances'>,
  year: Period,
): PayLine[] {
  const lines = payIn(books, employee, fiscalYear(yearOf(year.to) + 1), 'kept').filter(
    (line) => advance.job === null || (line.job ?? advance.job) === advance.job,
  );
  const job = books.job(employee, advance.job);
  const newStart = job?.contract_start && job.contract_start > year.to ? job.contract_start : null;
  const isPaidOff =
    newStart !== null || (job !== undefined && job.pays !== null && (job.pays_paid ?? 0) >= job.pays);
  const lastPayback =
    lines
      .flatMap((line) => (line.advance_payback ? line.pay_date : []))
      .sort()
      .at(-1) ?? '';
  const until = isPaidOff || lastPayback > endOfSummer(year) ? lastPayback : endOfSummer(year);
  // A contract that is purged ahead has its first days in the old one's last pay.
  const isNew = (line: PayLine): boolean =>
    line.pay_date >= lastPayback &&
    (newStart ?? '~') <= (line.period_end ?? line.pay_date) &&
    !line.advance_payback;
  return lines.filter((line) => line.advance_payback || (line.pay_date <= until && !isNew(line)));
}

function findingsOf(books: Books, employee: Employee, advance: Row<'advances'>, year: Period): Finding[] {
  const subject = { employee, job: books.job(employee, advance.job) };
  if (books.tables.jobs && advance.job !== null && !subject.job)
    return [
      error(
        'advanced-job-gone',
        subject,
        `job ${advance.job} was advanced, and is no longer among their jobs. A job's number must not change during the advance: put it back.`,
      ),
    ];
  const lines = payDuringAdvance(books, employee, advance, year);
  const standing = lines.filter((line) => books.voidedOn(line) === null);
  const paid = (line: PayLine): string =>
    `${line.pay_type} pay of ${readable(grossOf([line]))} on ${spoken(line.pay_date)}`;
  return [
    ...standing
      .filter((line) => BARRED.includes(line.pay_type) && line.amount !== 0)
      .map((line) =>
        error(
          'barred-pay-type',
          subject,
          `${paid(line)} is not allowed on a job in advance. Void it, and pay it as MIS.`,
        ),
      ),
    ...standing
      .filter((line) => UPSETTING.includes(line.pay_type))
      .map((line) =>
        warning(
          'pay-upsets-advance',
          subject,
          `${paid(line)} changes the payback. Unless the advance allowed for it, STRS will need a correction.`,
        ),
      ),
    ...groupsOf(
      lines.filter((line) => line.advance_payback && books.voidedOn(line) !== null),
      (line) => line.payment ?? '',
    ).map(([line]) =>
      warning(
        'advanced-check-voided',
        { employee },
        `payment ${line.payment ?? ''} of ${spoken(line.pay_date)} paid out the advance, and was voided. The payroll system's advance amount is now wrong: tell the ITC.`,
      ),
    ),
  ];
}

export const advanceWatch = defineProgram({
  name: 'advance-watch',
  title: 'The summer of the STRS advance',
  period: 'fiscal-year',
  needs: { earnings: ['advance_payback'], deduction_codes: [], withholdings: ['advance_payback'] },
  run({ books, period }) {
    const [year, next] = [yearOf(period.to), fiscalYear(yearOf(period.to) + 1)];
    const advances = books.employees.flatMap((employee) =>
      books
        .of(employee, 'advances')
        .flatMap((advance) => (advance.fiscal_year === year ? { employee, advance } : [])),
    );
    const paybacks = books.employees.flatMap((employee) =>
      advances.length === 0
        ? []
        : linesOf(STRS, books, employee, next).filter((line) => line.advance_payback),
    );
    const advanced = sum(advances, ({ advance }) => advance.amount);
    const repaidBy = (day: Day, from = ''): Cents =>
      depositOf(contributionsOf(paybacks.filter(({ pay_date }) => pay_date >= from && pay_date <= day)));
    const pays = books.payDates
      .filter((day) => advances.length > 0 && day > period.to)
      .map((date) => ({ date, repaid: repaidBy(date, date), remaining: minus(advanced, repaidBy(date)) }))
      .filter(({ date, repaid }) => repaid !== 0 || date <= endOfSummer(period));
    const findings = advances.flatMap(({ employee, advance }) =>
      findingsOf(books, employee, advance, period),
    );
    return {
      totals: [
        moneyTotal('advanced', 'Advanced', advanced),
        moneyTotal('remaining', 'Remaining', minus(advanced, repaidBy(next.to))),
      ],
      tables: [
        table('pays', 'The balance, pay by pay', pays, {
          pay_date: column.text('Pay date', ({ date }) => date),
          repaid: column.money('Repaid', ({ repaid }) => repaid),
          remaining: column.money('Remaining', ({ remaining }) => remaining),
        }),
      ],
      findings: [
        // One check pays several jobs, and is named once.
        ...eachOnce(findings),
        ...pays
          .filter(({ repaid, remaining }) => repaid <= 0 && remaining > 0)
          .map(({ date, remaining }) =>
            general(
              'warning',
              'advance-not-falling',
              `The payroll of ${spoken(date)} repaid none of the advance, which stands at ${readable(remaining)}. Unless it was a special payroll, check that the jobs are in advance.`,
            ),
          ),
      ],
    };
  },
});

import type { Books } from '../../books/books.js';
import { jobsIn } from '../../books/days-worked.js';
import { grossOf, ofKind, payIn, type DeductionLine } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { addDays, spoken, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { minus, percentOf, plus, readable, sum } from '../../money.js';
import { moneyTotal, type Finding, type Total } from '../../result.js';
import { codesOf } from '../deductions/by-code.js';
import { findingsOfTie, tieOut, untracked } from '../deductions/tie-out.js';
import { aFew, error, isRounding, warning } from '../findings.js';
import { contributionOf, earningsOf, linesOf, pickUpOf, withheldOf, type System } from './systems.js';

/** A mistake is usually put right with one of the next pays. */
const DAYS_TO_CORRECT = 92;

/** Where the pick-up is itself counted as pay, the board's code has a higher rate than the member's. */
function isAtRate(system: System, lines: readonly DeductionLine[], rate: string): boolean {
  const [contribution, expected] = [
    contributionOf(system, lines),
    percentOf(earningsOf(system, lines), rate),
  ];
  const raised = sum(ofKind(lines, system.kinds[2]), ({ gross, deduction }) =>
    minus(
      percentOf(gross, Number(deduction.rate) > Number(rate) ? (deduction.rate ?? rate) : rate),
      percentOf(gross, rate),
    ),
  );
  return [expected, plus(expected, raised)].some((due) =>
    isRounding(minus(contribution, due), ofKind(lines, system.kinds[0]).length),
  );
}

/** Judged over the whole span, so that a later pay or an adjustment can put an earlier one right. */
export function rateFindings(
  system: System,
  books: Books,
  employee: Employee,
  span: Span,
  rate: string,
): Finding[] {
  const lines = linesOf(system, books, employee, span);
  if (lines.length === 0) {
    const jobs = jobsIn(books, employee, system.name);
    const regular = payIn(books, employee, span).filter(
      (line) =>
        line.pay_type === 'REG' && jobs.some((job) => job.job === line.job) && books.voidedOn(line) === null,
    );
    const text = `${readable(grossOf(regular))} of regular pay on a ${system.name} job has no ${system.name} deduction. Add the deduction, or correct the job's retirement code.`;
    return grossOf(regular) > 0 ? [warning('pay-without-contribution', { employee }, text)] : [];
  }
  if (isAtRate(system, lines, rate)) return [];
  const earnings = earningsOf(system, lines);
  const days = groupsOf(lines, (line) => line.pay_date).filter((ofDay) => !isAtRate(system, ofDay, rate));
  const facts = `${rate}% of ${readable(earnings)} is ${readable(percentOf(earnings, rate))}, but the ${system.name} contribution is ${readable(contributionOf(system, lines))}.`;
  const wider = [
    { ...span, from: addDays(span.from, -DAYS_TO_CORRECT) },
    { ...span, to: addDays(span.to, DAYS_TO_CORRECT) },
  ];
  if (wider.some((both) => isAtRate(system, linesOf(system, books, employee, both), rate))) {
    const text = `${facts} Another month makes up the difference. See that ${system.name} has the correction.`;
    return [warning('contribution-corrected', { employee }, text)];
  }
  const text = `${facts} Look at: ${aFew(days.map(([line]) => spoken(line.pay_date)))}. Correct it in the payroll system and import the books again.`;
  return [error('contribution-off-rate', { employee }, text)];
}

/** Members' contributions, against the deduction checks and the warrants for the pick-up. */
export function checksWritten(
  system: System,
  books: Books,
  span: Span,
  lines: readonly DeductionLine[],
): { totals: Total[]; findings: Finding[] } {
  if (lines.length === 0 && !books.tables.payments) return { totals: [], findings: [] };
  const codes = codesOf(books, ...system.kinds);
  const withheld = tieOut(books, span, codes, 'employee');
  const byItself = tieOut(books, span, codesOf(books, system.kinds[2]), 'board');
  // One warrant may carry the pick-up along with the employer's share.
  const isWithShare = tieOut(books, span, codes, 'board').cause === 'none';
  const pickedUp = isWithShare ? { ...byItself, paid: byItself.owed, cause: 'none' as const } : byItself;
  const paid = plus(withheld.paid, pickedUp.paid);
  const findings = [withheld, pickedUp].flatMap((tie) => {
    const lacking = tie.cause === 'none' ? [] : untracked(books, tie.side);
    return lacking.length > 0
      ? lacking
      : findingsOfTie(tie.side === 'board' ? `${system.name} pick-up` : system.name, tie);
  });
  return {
    totals: [
      moneyTotal('withheld', 'Of those, withheld', withheldOf(system, lines)),
      moneyTotal('picked_up', 'Picked up by the board', pickUpOf(system, lines)),
      moneyTotal('paid', 'Checks and warrants', paid),
      moneyTotal('difference', 'Difference', minus(paid, contributionOf(system, lines))),
    ],
    findings,
  };
}

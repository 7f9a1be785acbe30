import { magnitude, readable, sum } from '../../money.js';
import { column, moneyTotal, table, type Finding } from '../../result.js';
import { error, PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { contributionColumns } from './contributions.js';
import { endOfSummer, paybacksOf, type Payback } from './payback.js';

/** Each person is judged alone, so that one's overpayment never hides another's shortfall. */
function findingsOf(payback: Payback, remedy: string): Finding[] {
  const { advanced, repaid, remaining, lastPayIsPast } = payback;
  if (remaining === 0 || (remaining > 0 && !lastPayIsPast)) return [];
  const [code, gap] = remaining > 0 ? ['advance-short', 'short'] : ['advance-overpaid', 'too much'];
  const text = `${readable(advanced)} was advanced and ${readable(repaid)} repaid, which is ${readable(magnitude(remaining))} ${gap}. ${remedy}`;
  return [(lastPayIsPast ? error : warning)(code, payback, text)];
}

export const checkStrsAdvance = defineProgram({
  name: 'check-strs-advance',
  classic: 'CHKSTRS',
  redesign: 'Check STRS Advance',
  title: 'Payback of the STRS advance',
  period: 'fiscal-year',
  needs: (books) =>
    books.district.strs_base === 'earnings' && !books.tables.advances
      ? {}
      : {
          advances: [],
          deduction_codes: [],
          withholdings: [...contributionColumns(books), 'advance_payback'],
        },
  run({ books, period }) {
    const paybacks = paybacksOf(books, period);
    const remedy = paybacks.some((payback) => payback.advanced !== 0)
      ? 'Look for a dock, an early payoff or a void in the summer, and send STRS a correction.'
      : `The books hold no advance at all for ${period.name}: add its rows to the advances table.`;
    const findings = paybacks.flatMap((payback) => findingsOf(payback, remedy));
    if (paybacks.length === 0 && books.district.strs_base !== 'earnings') {
      const message = `The books hold no advance for ${period.name} and no payback of one. If there was an advance, add it to the advances table.`;
      findings.push({ code: 'no-advance', severity: 'warning', message });
    }
    const waiting = paybacks.filter((payback) => payback.remaining > 0 && !payback.lastPayIsPast);
    if (waiting.length > 0 && books.asOf >= endOfSummer(period)) {
      const owed = readable(sum(waiting, (payback) => payback.remaining));
      const message = `The summer is over, but the books show pays still to come on advanced jobs, with ${owed} to repay. Import the books again after the last of them.`;
      findings.push({ code: 'advance-outstanding', severity: 'warning', message });
    }
    return {
      totals: [
        moneyTotal(
          'advanced',
          'Advanced',
          sum(paybacks, (payback) => payback.advanced),
        ),
        moneyTotal(
          'repaid',
          'Repaid',
          sum(paybacks, (payback) => payback.repaid),
        ),
        moneyTotal(
          'remaining',
          'Remaining',
          sum(paybacks, (payback) => payback.remaining),
        ),
      ],
      tables: [
        table('employees', 'By employee', paybacks, {
          ...PERSON,
          advanced: column.money('Advanced', (payback) => payback.advanced),
          repaid: column.money('Repaid', (payback) => payback.repaid),
          remaining: column.money('Remaining', (payback) => payback.remaining),
        }),
      ],
      findings,
      reports: [{ name: 'CHKSTRS.TXT', title: 'Payback by employee', tables: ['employees'], findings: true }],
    };
  },
});

import { ofKind, type DeductionLine } from '../../books/pay-history.js';
import { minus, percentOf, readable } from '../../money.js';
import { yearSoFar } from '../../period.js';
import { column, countTotal, moneyTotal, table, type Finding } from '../../result.js';
import { isRounding, PERSON, warning, type Subject } from '../findings.js';
import { defineProgram, incomplete, type Program } from '../program.js';
import { checksWritten, rateFindings } from './contribution-checks.js';
import {
  contributionOf,
  earningsOf,
  employerShareOf,
  linesOf,
  ofItsYear,
  SERS,
  STRS,
  totalsOf,
  type System,
} from './systems.js';

function shareFindings(
  system: System,
  member: Subject & { lines: readonly DeductionLine[] },
  rate: string,
): Finding[] {
  const [earnings, share] = [earningsOf(system, member.lines), employerShareOf(system, member.lines)];
  const due = percentOf(earnings, rate);
  const text = `${rate}% of ${readable(earnings)} is ${readable(due)}, but the employer's ${system.name} share is ${readable(share)}. Check the board's rate on their deduction.`;
  return isRounding(minus(share, due), ofKind(member.lines, system.kinds[0]).length)
    ? []
    : [warning('employer-share-off-rate', member, text)];
}

function monthReport(system: System, names: Pick<Program, 'name' | 'classic' | 'redesign'>): Program {
  return defineProgram({
    ...names,
    title: `${system.name} monthly report`,
    period: 'month',
    needs: { deduction_codes: [], withholdings: ['gross', 'employee_amount'] },
    run({ books, period, law }) {
      const { figures, findings: questions } = law.on(period.to, [system.memberRate, system.employerRate]);
      if (!figures) return incomplete(questions);
      const year = yearSoFar(period, 'fiscal-year');
      const everyone = books.employees.map((employee) => ({
        employee,
        lines: linesOf(system, books, employee, period),
        ofYear: ofItsYear(system, totalsOf(system, books, employee, year)),
      }));
      const members = everyone.filter(({ lines }) => lines.length > 0);
      const [lines, ofYear] = [
        members.flatMap((member) => member.lines),
        everyone.flatMap((member) => member.ofYear),
      ];
      const checks = checksWritten(system, books, period, lines);
      // Many districts pay the employer's share through the state's foundation payments, and leave it out of payroll.
      const tracksShare = employerShareOf(system, lines) !== 0;
      return {
        totals: [
          countTotal('members', 'Members paid', members.length),
          moneyTotal('earnings', 'Earnings', earningsOf(system, lines)),
          moneyTotal('contributions', "Members' contributions", contributionOf(system, lines)),
          ...checks.totals,
          moneyTotal('employer_share', "Employer's share", employerShareOf(system, lines)),
          moneyTotal('ftd_earnings', 'Fiscal year: earnings', earningsOf(system, ofYear)),
          moneyTotal('ftd_contributions', 'Fiscal year: contributions', contributionOf(system, ofYear)),
        ],
        tables: [
          table('members', 'Each member, for the month', members, {
            ...PERSON,
            earnings: column.money('Earnings', (member) => earningsOf(system, member.lines)),
            contribution: column.money('Contribution', (member) => contributionOf(system, member.lines)),
            employer_share: column.money("Employer's share", (member) =>
              employerShareOf(system, member.lines),
            ),
            ftd_earnings: column.money('Year: earnings', (member) => earningsOf(system, member.ofYear)),
            ftd_contribution: column.money('Year: contribution', (member) =>
              contributionOf(system, member.ofYear),
            ),
          }),
        ],
        findings: [
          ...questions,
          ...members.flatMap(({ employee }) =>
            rateFindings(system, books, employee, period, figures[system.memberRate]),
          ),
          ...checks.findings,
          ...(tracksShare
            ? members.flatMap((member) => shareFindings(system, member, figures[system.employerRate]))
            : []),
        ],
      };
    },
  });
}

export const sersMonth: Program = monthReport(SERS, { name: 'sers-month', classic: 'SERSMONTH' });
export const strsMonth: Program = monthReport(STRS, {
  name: 'strs-month',
  classic: 'STRSMONTH',
  redesign: 'STRS Monthly Report',
});

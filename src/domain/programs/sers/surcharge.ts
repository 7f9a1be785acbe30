import { serviceDays } from '../../books/days-worked.js';
import type { Employee } from '../../books/tables.js';
import {
  atLeastZero,
  Decimal,
  dollars,
  lesser,
  minus,
  readable,
  sum,
  times,
  type Cents,
} from '../../money.js';
import type { Period } from '../../period.js';
import { column, moneyTotal, table } from '../../result.js';
import { missingCalendars, PERSON, warning } from '../findings.js';
import { defineProgram, incomplete } from '../program.js';
import { earningsOf, SERS, totalsOf } from '../retirement/systems.js';

const FIGURES = [
  'sers_minimum_compensation',
  'sers_employer_rate',
  'sers_full_year_days',
  'sers_days_in_year',
  'sers_surcharge_cap',
] as const;
type SersLaw = Record<(typeof FIGURES)[number], string>;

/** SERS prorates by days ÷ 180, and rounds that fraction before it multiplies. */
function surchargeOf(compensation: Cents, days: Decimal, law: SersLaw): Cents {
  const shortfall = minus(dollars(law.sers_minimum_compensation), compensation);
  const share = days.gte(law.sers_full_year_days)
    ? new Decimal(1)
    : days.div(law.sers_days_in_year).toDecimalPlaces(3);
  return times(shortfall, share.mul(law.sers_employer_rate).div(100));
}

/** As for STRS, a rehire date outweighs the retiree flag. */
function isExempt(employee: Employee, year: Period): boolean {
  const retired =
    employee.rehired_date === null ? employee.retiree === true : employee.rehired_date <= year.to;
  return employee.surcharge_exempt === true || retired;
}

export const sersSurcharge = defineProgram({
  name: 'sers-surcharge',
  classic: 'SURCHG',
  redesign: 'SERS Surcharge Report',
  title: 'SERS employer surcharge',
  period: 'fiscal-year',
  needs: { jobs: ['retirement'], deduction_codes: [], withholdings: ['gross'] },
  run({ books, period, law }) {
    const { figures, findings: questions } = law.on(period.to, FIGURES);
    if (!figures) return incomplete(questions);

    const minimum = dollars(figures.sers_minimum_compensation);
    const paid = books.employees.map((employee) => ({
      employee,
      compensation: earningsOf(SERS, totalsOf(SERS, books, employee, period)),
    }));
    const members = paid
      .filter(
        ({ employee, compensation }) =>
          compensation > 0 && compensation < minimum && !isExempt(employee, period),
      )
      .map(({ employee, compensation }) => {
        const days = serviceDays(books, employee, 'SERS', period);
        return { employee, compensation, days, surcharge: surchargeOf(compensation, days, figures) };
      });
    const surcharge = sum(members, (member) => member.surcharge);
    const payroll = sum(paid, (member) => member.compensation);
    const cap = times(atLeastZero(payroll), new Decimal(figures.sers_surcharge_cap).div(100));

    return {
      summary:
        'An estimate to check the bill against. SERS also applies a statewide cap, which one district cannot compute.',
      totals: [
        moneyTotal('surcharge', 'Surcharge', surcharge),
        moneyTotal('capped', `After the ${figures.sers_surcharge_cap}% cap`, lesser(surcharge, cap)),
        moneyTotal('payroll', 'SERS payroll', payroll),
        moneyTotal('minimum', 'Minimum compensation', minimum),
      ],
      tables: [
        table('members', 'Members paid less than the minimum', members, {
          ...PERSON,
          compensation: column.money('Compensation', (member) => member.compensation),
          service_days: column.number('Days', (member) => member.days),
          surcharge: column.money('Surcharge', (member) => member.surcharge),
        }),
      ],
      findings: [
        ...questions,
        ...missingCalendars(
          books,
          books.rows('jobs').filter((job) => job.retirement === 'SERS'),
        ),
        ...members
          .filter((member) => member.days.isZero())
          .map((member) =>
            warning(
              'no-service-days',
              member,
              `paid ${readable(member.compensation)} with no service days, so no surcharge is estimated. Check the job's calendar and attendance.`,
            ),
          ),
      ],
      reports: [{ name: 'SURCHG.TXT', title: 'Surcharge by member', tables: ['members'], findings: true }],
    };
  },
});

import { atLeastZero, dollars, lesser, minus, readable, sum, ZERO } from '../../money.js';
import { periodHolding } from '../../period.js';
import { column, countTotal, moneyTotal, table } from '../../result.js';
import { laterVoids, missingCalendars, PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { wageFile } from './wage-file.js';
import { wagesIn, weeksOf, weeksWorked, type Earner } from './wages.js';

export const odjfsReport = defineProgram({
  name: 'odjfs-report',
  classic: 'ODJFSRPT',
  redesign: 'ODJFS Report',
  title: 'ODJFS wage report',
  period: 'quarter',
  needs: { earnings: ['amount'], jobs: [], deduction_codes: [], withholdings: ['employee_amount'] },
  run({ books, period, law }) {
    // Only the file's totals need the wage base, so the report goes on without it.
    const { figures, findings: questions } = law.on(period.to, ['odjfs_wage_base']);
    const base = figures ? dollars(figures.odjfs_wage_base) : ZERO;
    const yearSoFar = { from: periodHolding(period.to, 'calendar-year').from, to: period.to };
    const weeks = weeksOf(period);

    const earners = books.employees.flatMap((employee): Earner[] => {
      const { gross, wages } = wagesIn(books, employee, period);
      if (gross === 0 && wages === 0) return [];
      // Earlier wages are taken as they stand now, so that a check voided since uses up none of the base.
      const before = minus(wagesIn(books, employee, yearSoFar).wages, wages);
      const taxable = lesser(atLeastZero(wages), atLeastZero(minus(base, atLeastZero(before))));
      return [{ employee, gross, wages, taxable, weeks: weeksWorked(books, employee, period, weeks) }];
    });
    const file = figures
      ? wageFile(books, earners, period, law.layoutsOn(period.to))
      : { files: [], findings: [] };

    return {
      totals: [
        moneyTotal(
          'gross',
          'Gross',
          sum(earners, (earner) => earner.gross),
        ),
        moneyTotal(
          'wages',
          'ODJFS wages',
          sum(earners, (earner) => earner.wages),
        ),
        ...(figures
          ? [
              moneyTotal(
                'taxable',
                'Under the wage base',
                sum(earners, (earner) => earner.taxable),
              ),
            ]
          : []),
        countTotal('employees', 'Employees', earners.length),
      ],
      tables: [
        table('employees', 'Wages and weeks', earners, {
          ...PERSON,
          gross: column.money('Gross', (earner) => earner.gross),
          wages: column.money('Wages', (earner) => earner.wages),
          weeks: column.number('Weeks', (earner) => earner.weeks),
        }),
      ],
      findings: [
        ...questions,
        ...missingCalendars(
          books,
          earners.flatMap((earner) => books.of(earner.employee, 'jobs')),
        ),
        ...earners
          .filter((earner) => earner.wages > 0 && earner.weeks === 0)
          .map((earner) =>
            warning(
              'no-weeks',
              earner,
              `wages of ${readable(earner.wages)}, but no weeks. If weeks were worked, correct the calendar or post an AD OB entry.`,
            ),
          ),
        ...laterVoids(books, period),
        ...file.findings,
      ],
      files: file.files,
      reports: [
        { name: 'ODJFSRPT.TXT', title: 'Wages and weeks', tables: ['employees'] },
        { name: 'ODJFSERR.TXT', title: 'Errors and warnings', tables: [], findings: true },
      ],
    };
  },
});

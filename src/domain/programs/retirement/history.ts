import { yearOf } from '../../day.js';
import { by } from '../../grouping.js';
import { countTotal, sumTotal } from '../../result.js';
import { general } from '../findings.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { tableOfYears } from './member-years.js';

export const retirementHistory = defineProgram({
  name: 'retirement-history',
  title: 'Retirement history',
  period: 'fiscal-year',
  options: SELECTION,
  needs: { retirement_history: [] },
  run({ books, period, options }) {
    const [wanted, last] = [new Set(selected(books, options)), yearOf(period.to)];
    const years = books
      .rows('retirement_history')
      .flatMap((row) => {
        const employee = books.employee(row.employee_id);
        return employee && wanted.has(employee) && row.fiscal_year <= last ? { ...row, employee } : [];
      })
      .sort(by((year) => `${year.employee_id}\n${year.fiscal_year} ${year.system}`));
    const isWritten = books.rows('retirement_history').some((row) => row.fiscal_year === last);
    const unwritten = `The history has nothing for ${period.name}. Closing that year writes it.`;
    return {
      totals: [
        countTotal('members', 'Members', new Set(years.map(({ employee }) => employee)).size),
        sumTotal('earnings', 'Earnings', years, (year) => year.earnings),
        sumTotal('contributions', 'Contributions', years, (year) => year.contributions),
      ],
      tables: [tableOfYears(`Each member's years, through ${period.name}`, years)],
      findings: [
        ...unknownIn(books, options),
        ...(isWritten ? [] : [general('warning', 'year-not-in-history', unwritten)]),
      ],
    };
  },
});

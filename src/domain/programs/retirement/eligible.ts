import { activeJobs, staffOn } from '../../books/staff.js';
import { spoken, yearsBetween } from '../../day.js';
import { FIGURES } from '../../law/figures.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { SYSTEMS, type System } from './systems.js';

export const eligibleToRetire = defineProgram({
  name: 'eligible-to-retire',
  classic: 'ELIRET',
  title: 'Eligible to retire',
  period: 'fiscal-year',
  needs: { employees: ['birth_date', 'total_years'], jobs: ['retirement'] },
  run({ books, period, law }) {
    const thresholdsOf = ({ eligibility }: System): string[] | null =>
      law.on(period.to, [eligibility]).figures?.[eligibility].split(' ') ?? null;
    const members = SYSTEMS.flatMap((system) => {
      const thresholds = thresholdsOf(system);
      return staffOn(books, period.to)
        .filter(
          (employee) =>
            !employee.retiree && activeJobs(books, employee).some((job) => job.retirement === system.name),
        )
        .map((employee) => {
          const age = employee.birth_date === null ? null : yearsBetween(employee.birth_date, period.to);
          const meets = thresholds?.find((threshold) => {
            const [least = 0, years = 0] = threshold.split('/').map(Number);
            return (age ?? 0) >= least && Number(employee.total_years) >= years;
          });
          return { employee, system, age, meets };
        });
    });
    const eligible = members.filter(({ meets }) => meets !== undefined);
    const unjudged = SYSTEMS.filter(
      (system) => !thresholdsOf(system) && members.some((member) => member.system === system),
    );
    const columns = {
      ...PERSON,
      system: column.text('System', ({ system }: (typeof members)[number]) => system.name),
      age: column.number(`Age on ${spoken(period.to)}`, ({ age }: (typeof members)[number]) => age),
      years: column.number(
        'Recorded years',
        ({ employee }: (typeof members)[number]) => employee.total_years,
      ),
    };
    return {
      summary:
        "Recorded years are the district's, and not the retirement system's own count of service credit.",
      totals: [countTotal('eligible', 'Eligible', eligible.length)],
      tables: [
        table('eligible', 'Eligible to retire', eligible, {
          ...columns,
          meets: column.text('Age/years met', ({ meets }) => meets),
        }),
        table(
          'not_judged',
          'Not judged for retirement',
          members.filter(({ system }) => unjudged.includes(system)),
          columns,
        ),
      ],
      findings: [
        ...unjudged.map(({ name, eligibility }): Finding => ({
          code: 'thresholds-not-entered',
          severity: 'warning',
          message: `${FIGURES[eligibility].label} are not entered for ${period.name}, so ${name} members are listed but not judged. The ITC enters them under Legal figures, or with --set ${eligibility}=VALUE.`,
          setting: eligibility,
        })),
        ...members
          .filter(({ age, employee }) => age === null || employee.total_years === null)
          .map((member) =>
            warning(
              'age-or-years-blank',
              member,
              'the birth date or the total years are blank, so they may be missing here. Enter them.',
            ),
          ),
      ],
    };
  },
});

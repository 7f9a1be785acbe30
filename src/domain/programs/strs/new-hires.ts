import type { Day } from '../../day.js';
import { STRS_NEW_HIRE } from '../../layouts/strs-new-hire.js';
import { offered } from '../../layouts/values.js';
import { AgencyFile } from '../agency-file.js';
import { genderOf } from '../file-values.js';
import { defineProgram } from '../program.js';
import { NEW_HIRE_VALUES } from '../retirement/new-hire-file.js';
import { listOfHires, NAME_AND_ADDRESS, newMembersIn } from '../retirement/new-hires.js';
import { STRS } from '../retirement/systems.js';

export const NEW_HIRE_DOUBTS =
  "Its layout comes from one old copy of the payroll system's manual, and STRS has not checked it.";

function withSlashes(day: Day | null): string | null {
  return day && `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
}

/** STRS takes no punctuation but hyphens. */
function unpunctuated(text: string | null): string | null {
  return text?.replace(/[^\p{L}\p{M}\p{N}\s-]/gu, '') ?? null;
}

export const strsNewHires = defineProgram({
  name: 'strs-new-hires',
  classic: 'STRSHIRE',
  redesign: 'STRS New Hire Report',
  title: 'New STRS members',
  period: 'month',
  anyPeriod: true,
  needs: { employees: ['hire_date'], jobs: ['retirement'] },
  run({ books, period, law }) {
    const hires = newMembersIn(STRS, books, period);
    const list = listOfHires(books, hires, 'STRS', [...NAME_AND_ADDRESS, 'birth_date', 'gender']);
    if (hires.length === 0 || list.findings.length > 0) return list;
    const layouts = law.layoutsOn(period.to);
    const layout = layouts.corrected('strs-new-hire', 'member', STRS_NEW_HIRE);
    const file = new AgencyFile('STRS new hire');
    for (const { employee, firstDay } of hires) {
      const record = {
        ...offered(layout, NEW_HIRE_VALUES, { books, period, employee, firstDay }),
        type: 'NM',
        employer: books.district.strs_employer_id?.padStart(4, '0'),
        firstDay: withSlashes(firstDay),
        ssn: employee.ssn,
        lastName: unpunctuated(employee.last_name),
        firstName: unpunctuated(employee.first_name),
        birthDate: withSlashes(employee.birth_date),
        gender: genderOf(employee),
        street: unpunctuated(employee.street),
        city: employee.city,
        state: employee.state,
        zip: employee.zip?.slice(0, 5),
        alternativePlan: 'N',
      };
      file.add(layout, record, { employee });
    }
    return { ...list, ...file.finish('STRSHIRE.SEQ', layouts.doubts('strs-new-hire', NEW_HIRE_DOUBTS)) };
  },
});

import type { Books } from '../../books/books.js';
import { AREA, codeOf } from '../../books/emis-codes.js';
import type { Employee } from '../../books/tables.js';
import { extended } from '../../extended.js';
import { column, table, type ColumnOf, type ResultTable } from '../../result.js';
import { PERSON, PERSON_AND_JOB } from '../findings.js';
import { emisDaysOf } from './attendance.js';
import type { Collection } from './collection.js';
import { contractIn } from './contract.js';
import { emisIdOf, type Position } from './positions.js';
import { shownId, shownStateId } from './shown-ids.js';

/** The content of the CI and CK records, whose layouts are not published in full. */

type Columns<Item> = Record<string, ColumnOf<Item>>;

interface Person {
  readonly employee: Employee;
}

function daysColumns(books: Books, people: readonly Employee[], { year }: Collection): Columns<Person> {
  const days = new Map(people.map((employee) => [employee, emisDaysOf(books, employee, year)]));
  return {
    attendance_days: column.number('Attendance', ({ employee }) => days.get(employee)?.attendance ?? null),
    absence_days: column.number('Absence', ({ employee }) => days.get(employee)?.absence ?? null),
    long_term_illness_days: column.number(
      'Long-term illness',
      ({ employee }) => employee.long_term_illness_days,
    ),
  };
}

/** Attendance is reported at the year's end only. */
export function demographicsTable(
  books: Books,
  people: readonly Employee[],
  collection: Collection,
  more: Columns<Person> = {},
): ResultTable {
  return table<Person>(
    'demographics',
    'Staff demographics (CI)',
    people.map((employee) => ({ employee })),
    {
      ...PERSON,
      ...more,
      emis_id: column.text('EMIS ID', ({ employee }) => shownId(books, emisIdOf(employee))),
      state_staff_id: column.text('State ID', ({ employee }) => shownStateId(employee)),
      birth_date: column.text('Born', ({ employee }) => employee.birth_date),
      gender: column.text('Gender', ({ employee }) => codeOf(employee.gender)),
      race: column.text('Race', ({ employee }) => codeOf(employee.race)),
      education_level: column.text('Education', ({ employee }) => codeOf(employee.education_level)),
      semester_hours: column.number('Semester hours', ({ employee }) => employee.semester_hours),
      ece_qualification: column.text('ECE', ({ employee }) => codeOf(employee.ece_qualification)),
      total_years: column.number('Total years', ({ employee }) => employee.total_years),
      authorized_years: column.number('Authorized', ({ employee }) => employee.authorized_years),
      principal_years: column.number('As principal', ({ employee }) => employee.principal_years),
      ...(collection.which === 'final' && daysColumns(books, people, collection)),
    },
  );
}

export function employmentTable(
  books: Books,
  positions: readonly Position[],
  collection: Collection,
  more: Columns<Position> = {},
): ResultTable {
  const rows = positions.map((position) =>
    extended(position, { terms: contractIn(books, position, collection) }),
  );
  return table('employment', 'Staff employment (CK)', rows, {
    ...PERSON_AND_JOB,
    ...more,
    state_staff_id: column.text('State ID', ({ employee }) => shownStateId(employee)),
    position_code: column.text('Position', ({ code }) => code),
    local_contract_code: column.text('Contract', ({ contract }) => contract),
    assignment_area: column.text('Area', ({ area }) => area ?? AREA.none),
    position_status: column.text('Status', ({ status }) => status),
    position_type: column.text('Type', ({ type }) => type),
    appointment_type: column.text('Appointment', ({ appointment }) => appointment),
    building_irn: column.text('Building', ({ job }) => job.building_irn),
    fte: column.number('FTE', ({ job }) => job.fte),
    special_ed_fte: column.number('Special ed. FTE', ({ job }) => job.special_ed_fte),
    fund_sources: column.text('Funding', ({ job }) => job.fund_sources),
    pay_type: column.text('Pay type', ({ terms }) => terms.payType),
    amount: column.money('Amount or rate', ({ terms }) => terms.amount),
    work_days: column.number('Work days', ({ terms }) => terms.workDays),
    hours_per_day: column.number('Hours a day', ({ terms }) => terms.hoursPerDay),
    low_grade: column.text('Low grade', ({ job }) => codeOf(job.low_grade, 2)),
    high_grade: column.text('High grade', ({ job }) => codeOf(job.high_grade, 2)),
    qualified_paraprofessional: column.text('Qualified para.', ({ job }) =>
      codeOf(job.qualified_paraprofessional),
    ),
    position_start: column.text('Started', ({ job }) => job.position_start),
    separation_date: column.text('Separated', ({ job }) => job.separation_date),
    separation_reason: column.text('Reason', ({ reason }) => reason),
  });
}

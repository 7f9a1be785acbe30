import { AREA, codeOf } from '../../books/emis-codes.js';
import type { Employee } from '../../books/tables.js';
import { offer, type Values } from '../../layouts/values.js';
import type { Decimal } from '../../money.js';
import { AgencyFile, type Made } from '../agency-file.js';
import { FILE_VALUES, hundredths, PERSON_VALUES, type InFile } from '../file-values.js';
import { emisDaysOf } from './attendance.js';
import type { Collection } from './collection.js';
import { contractIn, fundsOf } from './contract.js';
import { emisIdOf, stateIdOf, type Position } from './positions.js';

/** The CI and CK records, which Closebell writes only in a layout that the ITC has supplied. */

interface Staff extends InFile {
  readonly employee: Employee;
  readonly collection: Collection;
}

type Held = Staff & Position & { readonly terms: ReturnType<typeof contractIn> };

const STAFF: Values<Staff> = {
  emis_id: offer.code('the EMIS ID', ({ employee }) => emisIdOf(employee), { required: true }),
  state_staff_id: offer.code('the state staff ID', ({ employee }) => stateIdOf(employee)),
  // The EMIS coordinator may have this file, and may not see SSNs.
  ...Object.fromEntries(Object.entries(PERSON_VALUES).filter(([name]) => name !== 'ssn')),
  ...FILE_VALUES,
};

/** Attendance is reported at the year's end only. */
function inFinal(
  daysOf: (staff: Staff) => Parameters<typeof hundredths>[0],
): (staff: Staff) => number | null {
  return (staff) => (staff.collection.which === 'final' ? hundredths(daysOf(staff)) : 0);
}

export const CI_VALUES: Values<Staff> = {
  race: offer.code('the race or ethnicity', ({ employee }) => codeOf(employee.race)),
  education_level: offer.code('the education level', ({ employee }) => codeOf(employee.education_level)),
  semester_hours: offer.count('the number of semester hours', ({ employee }) => employee.semester_hours),
  ece_qualification: offer.code('the early childhood qualification', ({ employee }) =>
    codeOf(employee.ece_qualification),
  ),
  total_years: offer.count('the total years of experience', ({ employee }) => employee.total_years),
  authorized_years: offer.count('the authorized years', ({ employee }) => employee.authorized_years),
  principal_years: offer.count('the years as a principal', ({ employee }) => employee.principal_years),
  attendance_days: offer.amount(
    'the number of attendance days',
    inFinal(({ books, employee, period }) => emisDaysOf(books, employee, period).attendance),
  ),
  absence_days: offer.amount(
    'the number of absence days',
    inFinal(({ books, employee, period }) => emisDaysOf(books, employee, period).absence),
  ),
  long_term_illness_days: offer.amount(
    'the number of long-term illness days',
    inFinal(({ employee }) => employee.long_term_illness_days),
  ),
  ...STAFF,
};

/** `L:70 G:30` has two. */
function fundValues(nth: number): Values<Held> {
  const fundOf = ({ job }: Held): { source: string; percent: Decimal } | undefined => fundsOf(job)?.[nth - 1];
  return {
    [`fund_source_${nth}`]: offer.code(`fund source ${nth}`, (held: Held) => fundOf(held)?.source),
    [`fund_percent_${nth}`]: offer.amount(`the percentage of fund source ${nth}`, (held: Held) =>
      hundredths(fundOf(held)?.percent),
    ),
  };
}

export const CK_VALUES: Values<Held> = {
  position_code: offer.code('the position code', ({ code }) => code, { required: true }),
  local_contract_code: offer.code('the local contract code', ({ contract }) => contract),
  assignment_area: offer.code('the assignment area', ({ area }) => area ?? AREA.none),
  position_status: offer.code('the position status', ({ status }) => status),
  position_type: offer.code('the position type', ({ type }) => type),
  appointment_type: offer.code('the type of appointment', ({ appointment }) => appointment),
  building_irn: offer.code("the building's IRN", ({ job }) => job.building_irn),
  fte: offer.amount('the FTE', ({ job }) => hundredths(job.fte)),
  special_ed_fte: offer.amount('the special education FTE', ({ job }) => hundredths(job.special_ed_fte)),
  ...fundValues(1),
  ...fundValues(2),
  ...fundValues(3),
  pay_type: offer.code('the pay type', ({ terms }) => terms.payType),
  amount: offer.amount('the pay amount or rate', ({ terms }) => terms.amount),
  work_days: offer.amount('the number of work days', ({ terms }) => hundredths(terms.workDays)),
  hours_per_day: offer.amount('the number of hours a day', ({ terms }) => hundredths(terms.hoursPerDay)),
  low_grade: offer.code('the lowest grade', ({ job }) => codeOf(job.low_grade, 2)),
  high_grade: offer.code('the highest grade', ({ job }) => codeOf(job.high_grade, 2)),
  qualified_paraprofessional: offer.code('the mark of a qualified paraprofessional', ({ job }) =>
    codeOf(job.qualified_paraprofessional),
  ),
  position_start: offer.date("the position's first day", ({ job }) => job.position_start),
  separation_date: offer.date('the separation date', ({ job }) => job.separation_date),
  separation_reason: offer.code('the separation reason', ({ reason }) => reason),
  ...STAFF,
};

export const STAFF_FILE = 'USPEMX_STAFF.SEQ';

/** Each person's CI, and then each position's CK. Null if the ITC has supplied no layout. */
export function staffFile(
  positions: readonly Position[],
  collection: Collection,
  inFile: InFile,
): Made | null {
  const { layouts } = collection;
  if (!layouts.of('emis-staff') || positions.length === 0) return null;
  const file = new AgencyFile('EMIS staff');
  for (const employee of new Set(positions.map((position) => position.employee)))
    file.addSupplied(
      layouts.record('emis-staff', 'CI'),
      CI_VALUES,
      { ...inFile, collection, employee },
      { employee },
    );
  for (const position of positions) {
    const held = {
      ...inFile,
      ...position,
      collection,
      terms: contractIn(inFile.books, position, collection),
    };
    file.addSupplied(layouts.record('emis-staff', 'CK'), CK_VALUES, held, position);
  }
  return file.finish(STAFF_FILE, layouts.doubts('emis-staff'), { agency: 'emis' });
}

import { nameAndIdOf, type Books } from '../../../books/books.js';
import {
  CERTIFICATED,
  codeOf,
  DEGREES,
  ECE_QUALIFICATIONS,
  EDUCATION_LEVELS,
  GENDERS,
  isAllNines,
  isStateStaffId,
  PRINCIPALS,
  RACES,
} from '../../../books/emis-codes.js';
import type { Employee } from '../../../books/tables.js';
import { spoken, yearsBetween } from '../../../day.js';
import { addUp } from '../../../money.js';
import type { Collection } from '../collection.js';
import { emisIdOf, holdersOf, isReported, isSupplemental, stateIdOf, type Position } from '../positions.js';
import { doubtful, invalid, unlessAmong, type Checked } from './marks.js';

const [YOUNGEST, OLDEST] = [14, 95];
const MOST_SEMESTER_HOURS = 999;

function idChecks(books: Books, employee: Employee, isCertificated: boolean): Checked<'employees'>[] {
  const [id, stateId] = [emisIdOf(employee), stateIdOf(employee)];
  const twin = holdersOf(books, stateId).find((other) => other !== employee && isReported(books, other));
  const ofEmis = 'Give them another, or an emis_id.';
  return [
    isAllNines(id) && invalid('id-invalid', 'employee_id', `an ID of all nines is not allowed. ${ofEmis}`),
    id.length > 9 &&
      doubtful(
        'id-invalid',
        'employee_id',
        `the ID is longer than the nine characters that EMIS takes. ${ofEmis}`,
      ),
    stateId === null &&
      (isCertificated
        ? invalid(
            'state-id-invalid',
            'state_staff_id',
            'the state staff ID is blank. Enter the ID on their license.',
          )
        : doubtful(
            'state-id-blank',
            'state_staff_id',
            'the state staff ID is blank. With no license, they need a Z-ID.',
          )),
    // The cell is not quoted, since an SSN is the likeliest thing to be there by mistake.
    stateId !== null &&
      !isStateStaffId(stateId) &&
      invalid(
        'state-id-invalid',
        'state_staff_id',
        'the state staff ID is not two letters and seven digits. Correct it.',
      ),
    twin !== undefined &&
      invalid(
        'state-id-invalid',
        'state_staff_id',
        `${nameAndIdOf(twin)} has the same state staff ID. Correct one of them.`,
      ),
  ];
}

function identityChecks(employee: Employee, { year }: Collection): Checked<'employees'>[] {
  const { birth_date: born } = employee;
  const age = born === null ? null : yearsBetween(born, year.to);
  return [
    employee.last_name === null && invalid('name-blank', 'last_name', 'the last name is blank. Enter it.'),
    employee.first_name === null && invalid('name-blank', 'first_name', 'the first name is blank. Enter it.'),
    born === null && invalid('birth-date', 'birth_date', 'the birth date is blank. Enter it.'),
    age !== null &&
      (age < YOUNGEST || age > OLDEST) &&
      doubtful(
        'birth-date',
        'birth_date',
        `born on ${spoken(born ?? '')}, they would be ${age}. Check the year.`,
      ),
    unlessAmong('gender', codeOf(employee.gender), GENDERS),
    unlessAmong('race', codeOf(employee.race), RACES),
  ];
}

function educationChecks(employee: Employee): Checked<'employees'>[] {
  const [level, ece] = [codeOf(employee.education_level), codeOf(employee.ece_qualification)];
  const hours = Number(employee.semester_hours);
  const theHours = `the semester hours, ${hours},`;
  return [
    unlessAmong('education_level', level, EDUCATION_LEVELS),
    ece !== null && unlessAmong('ece_qualification', ece, ECE_QUALIFICATIONS),
    (hours < 0 || hours > MOST_SEMESTER_HOURS) &&
      invalid(
        'semester-hours',
        'semester_hours',
        `${theHours} are not from 0 to ${MOST_SEMESTER_HOURS}. Correct them.`,
      ),
    !Number.isInteger(hours) &&
      doubtful('semester-hours', 'semester_hours', `${theHours} are not a whole number. Round them.`),
    hours === 0 &&
      DEGREES.includes(level ?? '') &&
      doubtful(
        'semester-hours',
        'semester_hours',
        'they have a degree but no semester hours. Enter those: a quarter hour is two thirds of one.',
      ),
  ];
}

function experienceChecks(
  employee: Employee,
  isCertificated: boolean,
  isPrincipal: boolean,
): Checked<'employees'>[] {
  const total = employee.total_years;
  const owed = {
    total_years: isCertificated,
    authorized_years: isCertificated,
    principal_years: isPrincipal,
  };
  return (['total_years', 'authorized_years', 'principal_years'] as const).map((name) => {
    const [years, what] = [employee[name], `the ${name.replace('_', ' ')} of experience`];
    if (years === null)
      return (
        owed[name] && doubtful('experience', name, `${what} are blank. Enter them, or 0 in a first year.`)
      );
    if (Number(years) < 0) return invalid('experience', name, `${what} are negative. Correct them.`);
    return (
      total !== null &&
      Number(years) > Number(total) &&
      invalid(
        'experience',
        name,
        `${what}, ${years}, are more than the total of ${total}, which includes them. Correct one of the two.`,
      )
    );
  });
}

function timeCheck(positions: readonly Position[]): Checked<'employees'> {
  const held = positions.filter(
    (one) => !isSupplemental(one) && one.status !== 'U' && one.job.separation_date === null,
  );
  const fte = addUp(held, ({ job }) => job.fte ?? 0);
  return (
    held.length > 1 &&
    fte.gt(1) &&
    doubtful(
      'fte',
      'employee_id',
      `their positions add up to ${fte.toString()} FTE. Split the time between them, or separate the old one.`,
    )
  );
}

/** @param positions those of theirs that are reported */
export function personChecks(
  books: Books,
  employee: Employee,
  positions: readonly Position[],
  collection: Collection,
): Checked<'employees'>[] {
  const regular = positions.filter((position) => !isSupplemental(position));
  const isCertificated = regular.some(({ appointment }) => appointment === CERTIFICATED);
  const isPrincipal = regular.some(({ code }) => PRINCIPALS.includes(code ?? ''));
  return [
    ...idChecks(books, employee, isCertificated),
    ...identityChecks(employee, collection),
    ...educationChecks(employee),
    ...experienceChecks(employee, isCertificated, isPrincipal),
    timeCheck(positions),
  ];
}

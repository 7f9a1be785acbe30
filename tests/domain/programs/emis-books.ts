import { run, weekdays } from '../../support/books.js';

/** Teachers work from Aug 17, 2020 to May 28, 2021, and from Aug 16, 2021 to May 27, 2022: 205 weekdays each year. */
const CALENDARS = [
  ...weekdays('TCH', '2020-08-17', 205),
  ...weekdays('TCH', '2021-08-16', 205),
  ...weekdays('YEAR', '2020-07-01', 522),
];

export const PERSON = {
  report_to_emis: true,
  state_staff_id: 'OH1000001',
  birth_date: '1980-03-04',
  hire_date: '2010-08-01',
  gender: 'F',
  race: 'W',
  education_level: '3',
  semester_hours: '150',
  total_years: '11',
  authorized_years: '11',
  principal_years: '0',
};

export const JOB = {
  title: 'Teacher',
  report_to_emis: true,
  calendar: 'TCH',
  position_code: '230',
  assignment_area: '999370',
  position_status: 'C',
  position_type: 'R',
  appointment_type: '1',
  building_irn: '012345',
  fte: '1',
  fund_sources: 'L:100',
  position_start: '2010-08-01',
  separation_reason: '*',
  contract_start: '2021-08-16',
  obligation: 50000,
  pays: 26,
  work_days: '185',
  hours_per_day: '7.5',
};

export const COACH = {
  ...JOB,
  job: 2,
  title: 'Coach',
  position_code: '802',
  assignment_area: null,
  position_type: 'S',
  fte: '0.1',
};

/** Ada Birch's position as an earlier collection had it. */
export function reported(fiscal_year: number, collection: string, more = {}) {
  const position = {
    position_code: '230',
    local_contract_code: '001',
    position_type: 'R',
    position_status: 'C',
  };
  return {
    fiscal_year,
    collection,
    employee_id: 'T1',
    state_staff_id: 'OH1000001',
    name: 'Birch, Ada',
    ...position,
    ...more,
  };
}

/** Runs an EMIS program for FY2022 on Ada Birch, a teacher whose records are right but for what a test changes. */
export function emis(
  program: string,
  { person = {}, job = {}, period = 'FY2022', ...tables } = {},
  set = {},
) {
  const books = {
    asOf: '2021-12-01',
    district: [{ school_calendar: 'TCH' }],
    employees: [{ ...PERSON, ...person }],
    jobs: [{ ...JOB, ...job }],
    calendars: CALENDARS,
    attendance: [],
    ...tables,
  };
  return run(program, period, books, set);
}

import { run, weekdays } from '../../support/books.js';

/** Invented, so that the two warnings about unset codes stay out of the way. */
export const FILE_CODES = { strs_retiree_flag: 'X', strs_phone_type: '7' };

/** The published example: 39,100.00 in 26 pays of 1,504.00, of which 22 are paid. */
export const CONTRACT = {
  calendar: 'TEACH',
  contract_start: '2020-08-17',
  stretch_pay: true,
  obligation: '39100.00',
  paid: '33088.00',
  pay_per_period: '1504.00',
  pays: 26,
  pays_paid: 22,
  work_days: '185',
  days_worked: '185',
  days_worked_through: '2021-06-18',
};

/** 26 pays of 1,504.00 exactly, which draws no message. */
export const EVEN = { obligation: '39104.00' };

/** From Monday, August 17 to Friday, April 30. */
export const SCHOOL_YEAR = weekdays('TEACH', '2020-08-17', 185);

export function strsPay(pay_date, gross, deferred, rest = {}) {
  return [
    { pay_date, code: '450', gross, ...rest },
    { pay_date, code: '591', gross, employee_amount: deferred, ...rest },
  ];
}

/** Every other Friday from September 4 to June 25: 9 in 2020 and 13 in 2021. */
export const PAYS = weekdays('', '2020-09-04', 211)
  .filter((_, index) => index % 10 === 0)
  .flatMap(({ date }) => strsPay(date, '1504.00', '210.56', { payment: date }));

/** STRSAD for FY2021 on that teacher, with changes to her job, herself or the rest of the books. */
export function strsad({ job = {}, employee = {}, ...books } = {}, set = FILE_CODES) {
  const usual = {
    employees: [employee],
    jobs: [{ ...CONTRACT, ...job }],
    calendars: SCHOOL_YEAR,
    withholdings: PAYS,
  };
  return run('STRSAD', 'FY2021', { ...usual, ...books }, set);
}

import { yearOf, type Day } from '../day.js';
import { CHARGE_VALUES, PAYMENT_VALUES } from '../programs/audit/supplied-files.js';
import { RECORD_KINDS } from '../programs/emis/records/kinds.js';
import { CI_VALUES, CK_VALUES } from '../programs/emis/staff-file.js';
import { PERSON_VALUES } from '../programs/file-values.js';
import { ODJFS_DOUBTS } from '../programs/odjfs/wage-file.js';
import { EARNER_VALUES, WAGE_VALUES } from '../programs/odjfs/wage-values.js';
import { NEW_HIRE_VALUES, NEW_HIRES_VALUES } from '../programs/retirement/new-hire-file.js';
import { MEMBER_PAY_VALUES, PAYROLL_VALUES } from '../programs/retirement/payroll-file.js';
import { ANNUAL_VALUES } from '../programs/strs/annual-file.js';
import { NEW_HIRE_DOUBTS } from '../programs/strs/new-hires.js';
import { RECIPIENTS, type RecipientKey } from '../programs/w2/files/recipients.js';
import { EMPLOYER_VALUES, FORM_VALUES, GROUP_VALUES, STATE_VALUES } from '../programs/w2/files/values.js';
import { BOXES } from '../programs/w2/form.js';
import * as RS from './efw2-state.js';
import { efw2For } from './efw2-years.js';
import { BARE } from './efw2.js';
import { CL_DOUBTS, EMIS_FILES } from './emis.js';
import type { LayoutKind, RecordKind } from './kind.js';
import * as ODJFS from './odjfs-wages.js';
import type { Layout } from './record.js';
import { SSNVS_ANSWER, SSNVS_REQUEST } from './ssnvs.js';
import { STRS_ANNUAL } from './strs-annual.js';
import { STRS_NEW_HIRE } from './strs-new-hire.js';
import type { LayoutKey } from './supplied.js';

/** Each file whose layout an ITC can supply or correct, with its records. */

type Records = Record<string, RecordKind>;

function written(title: string, table: Layout, needs: string[], offers?: RecordKind['offers']): RecordKind {
  return { title, table, is: 'written', needs, offers };
}

function federalRecords(day: Day): Records {
  const { RA, RE, RW, RO, RT, RU, RF } = efw2For(yearOf(day));
  const person = ['ssn', 'firstName', 'lastName', ...BOXES, 'retirementPlan', 'sickPay'];
  return {
    RA: written('The submitter', RA, ['ein', 'userId', 'resubmitted', 'wfid']),
    RE: {
      ...written('The employer', RE, ['year', 'ein', 'employment', 'sickPay'], EMPLOYER_VALUES),
      fixed: ['year'],
    },
    RW: written("Each employee's wages", RW, person, FORM_VALUES),
    RO: written("An employee's rarer amounts", RO, []),
    RT: written('The totals of the RW records', RT, ['count']),
    RU: written('The totals of the RO records', RU, ['count']),
    RF: written('The end of the file', RF, ['count']),
  };
}

function w2File(agency: RecipientKey, recordsOn: (day: Day) => Records): LayoutKind {
  const withId = ([name, record]: [string, RecordKind]): [string, RecordKind] => [
    name,
    { ...record, needs: ['id', ...(record.needs ?? [])], fixed: ['id', ...(record.fixed ?? [])] },
  ];
  return {
    title: `W-2s for ${RECIPIENTS[agency].name}`,
    program: 'w2-report',
    period: 'calendar-year',
    isKnown: true,
    doubts: RECIPIENTS[agency].doubts,
    editions: ['2026-01-01'],
    records: (day) => Object.fromEntries(Object.entries(recordsOn(day)).map(withId)),
  };
}

function stateFile(agency: Exclude<RecipientKey, 'ssa'>, table: Layout, more: Records = {}): LayoutKind {
  const needs = RECIPIENTS[agency].state ? ['ssn', 'stateNumber', 'stateTax'] : ['ssn', 'localTax'];
  const spare = RECIPIENTS[agency].state ? [] : ['stateWages', 'stateTax'];
  const is = agency === 'west-virginia' ? 'wanted' : 'optional';
  return w2File(agency, (day) => ({
    RS: { ...written("Each employee's wages there", table, needs, STATE_VALUES), spare },
    RV: { title: 'The totals of the RS records under each RE', table: BARE, is, offers: GROUP_VALUES },
    ...Object.fromEntries(
      Object.entries(federalRecords(day)).map(([id, record]) => [id, { ...record, isShared: true }]),
    ),
    ...more,
  }));
}

function emisFile(key: LayoutKey, title: string, doubts?: string): LayoutKind {
  const heading = ['type', 'fiscal_year', 'irn'];
  const records = RECORD_KINDS.filter(({ type }) => EMIS_FILES[type] === key).map(
    (kind): [string, RecordKind] => [
      kind.type,
      {
        ...written(kind.title, kind.layout, [...heading, ...kind.key]),
        fixed: [...heading, 'data_set'],
        spare: ['fte', 'hours_per_week'],
      },
    ],
  );
  return {
    title,
    program: key === 'emis-contacts' ? key : 'emis-extract',
    period: 'fiscal-year',
    isKnown: true,
    doubts,
    lacks: 'A field can hold only what its table in the books has a column for.',
    records: () => Object.fromEntries(records),
  };
}

const FROM_PAYROLL = 'Until the ITC supplies its layout, the file comes from the payroll system.';

function payrollFile(title: string, program: string, lacks: string): LayoutKind {
  return {
    title,
    program,
    period: 'month',
    isKnown: false,
    doubts: FROM_PAYROLL,
    lacks,
    records: () => ({
      header: { title: "The start of each pay date's file", is: 'optional', offers: PAYROLL_VALUES },
      member: { title: 'Each member paid that day', is: 'wanted', offers: MEMBER_PAY_VALUES, needs: ['ssn'] },
      totals: { title: 'The end of that file', is: 'optional', offers: PAYROLL_VALUES },
    }),
  };
}

function newHireFile(title: string, program: string): LayoutKind {
  return {
    title,
    program,
    period: 'month',
    isKnown: false,
    doubts: FROM_PAYROLL,
    mayBeDelimited: true,
    records: () => ({
      header: { title: 'The start of the file', is: 'optional', offers: NEW_HIRES_VALUES },
      employee: { title: 'Each new hire', is: 'wanted', offers: NEW_HIRE_VALUES, needs: ['ssn'] },
      totals: { title: 'The end of the file', is: 'optional', offers: NEW_HIRES_VALUES },
    }),
  };
}

function ofOdjfs(title: string, table: Layout): RecordKind {
  return { title, table, is: 'omissible', offers: WAGE_VALUES, spare: ['excess', 'taxable'] };
}

export const LAYOUTS: Readonly<Record<LayoutKey, LayoutKind>> = {
  'strs-annual': {
    title: 'STRS annual report',
    program: 'strs-advance',
    period: 'fiscal-year',
    isKnown: true,
    lacks: 'The books have one line of an address, no delivery point and no type of phone.',
    records: () => ({
      member: written(
        'Each member',
        STRS_ANNUAL,
        ['employer', 'year', 'credit', 'ssn', 'lastName', 'firstName', 'taxed', 'taxDeferred', 'accrued'],
        ANNUAL_VALUES,
      ),
    }),
  },
  'strs-new-hire': {
    title: 'STRS new hires',
    program: 'strs-new-hires',
    period: 'month',
    isKnown: true,
    doubts: NEW_HIRE_DOUBTS,
    records: () => ({
      member: written('Each new member', STRS_NEW_HIRE, ['employer', 'ssn'], NEW_HIRE_VALUES),
    }),
  },
  'strs-payroll': payrollFile(
    'STRS payroll reports',
    'strs-per-pay',
    'The books do not say how a payroll was paid to STRS, or under what reference. A file has no time of its making.',
  ),
  'sers-payroll': payrollFile(
    'eSERS contribution files',
    'sers-per-pay',
    "The books have a member's contributions by pay and not by job or kind of pay, so a member has one record for each pay date, and one earnings code. They have no contribution cycle: give it as codes for irn. A file has no time of its making.",
  ),
  'sers-new-hire': newHireFile('eSERS enrollments', 'sers-new-hires'),
  'odjfs-wages': {
    title: 'ODJFS wage file',
    program: 'odjfs-report',
    period: 'quarter',
    isKnown: true,
    doubts: ODJFS_DOUBTS,
    lacks:
      "The books have no tax rate, hours worked, or marks of officers and seasonal staff. The counts for the 12th need the pay lines' periods, and the last month's may need books with the pay after the quarter. A file has no day of its making.",
    records: () => ({
      A: ofOdjfs('The transmitter', ODJFS.TRANSMITTER),
      B: { title: 'A record between A and E', is: 'optional', offers: WAGE_VALUES },
      E: ofOdjfs('The employer', ODJFS.EMPLOYER),
      S: written('Each employee', ODJFS.EMPLOYEE, ['id', 'ssn', 'wages'], EARNER_VALUES),
      T: ofOdjfs("The employer's totals", ODJFS.EMPLOYER_TOTALS),
      F: ofOdjfs('The end of the file', ODJFS.FINAL),
    }),
  },
  'odjfs-new-hire': newHireFile('ODJFS new hires', 'odjfs-new-hires'),
  auditor: {
    title: 'Payroll history for the Auditor of State',
    program: 'auditor-files',
    period: 'fiscal-year',
    isKnown: false,
    doubts: FROM_PAYROLL,
    lacks: 'An account is one value, and its parts are not offered apart. Nor are single deductions.',
    mayBeDelimited: true,
    records: () => ({
      history: { title: 'Each payment, in one file', is: 'wanted', offers: PAYMENT_VALUES },
      distribution: {
        title: 'Each account that a payment was charged to, in another',
        is: 'wanted',
        offers: CHARGE_VALUES,
      },
    }),
  },
  ssnvs: {
    title: "SSA's verification of names and SSNs",
    program: 'ssn-verification',
    period: 'calendar-year',
    isKnown: true,
    records: () => ({
      request: written(
        'Each person asked about',
        SSNVS_REQUEST,
        ['ssn', 'lastName', 'firstName'],
        PERSON_VALUES,
      ),
      answer: written("SSA's answer, which is only read", SSNVS_ANSWER, [
        'ssn',
        'lastName',
        'firstName',
        'verification',
        'processing',
        'requester',
      ]),
    }),
  },
  'w2-ssa': w2File('ssa', federalRecords),
  'w2-ohio': stateFile('ohio', RS.OHIO_WAGES),
  'w2-rita': stateFile('rita', RS.RITA_WAGES),
  'w2-cca': stateFile('cca', RS.CCA_WAGES),
  'w2-pennsylvania': stateFile('pennsylvania', RS.PENNSYLVANIA_WAGES, {
    RV: written('The totals of the RS records', RS.PENNSYLVANIA_TOTALS, [], GROUP_VALUES),
    RF: written('The end of the file', BARE, []),
  }),
  'w2-west-virginia': stateFile('west-virginia', RS.STATE_WAGES),
  'w2-kentucky': stateFile('kentucky', RS.STATE_WAGES),
  'w2-michigan': stateFile('michigan', RS.STATE_WAGES),
  'w2-indiana': stateFile('indiana', RS.INDIANA_WAGES),
  'emis-staff': {
    title: 'EMIS staff records (CI, CK)',
    program: 'emis-extract',
    period: 'fiscal-year',
    isKnown: false,
    doubts: FROM_PAYROLL,
    lacks:
      'No SSN is offered. The three kinds of days are zero in the initial collection. An import does not read CI and CK records.',
    records: () => ({
      CI: { title: 'Each person reported', is: 'wanted', offers: CI_VALUES, needs: ['emis_id'] },
      CK: {
        title: 'Each position reported',
        is: 'wanted',
        offers: CK_VALUES,
        needs: ['emis_id', 'position_code'],
      },
    }),
  },
  'emis-contracts': emisFile('emis-contracts', 'EMIS contract records (CC, CJ)'),
  'emis-summer-separations': emisFile('emis-summer-separations', 'EMIS summer separations (CL)', CL_DOUBTS),
  'emis-overrides': emisFile('emis-overrides', 'EMIS missing staff overrides (CP)'),
  'emis-contacts': emisFile('emis-contacts', 'EMIS staff contacts (CD)'),
};

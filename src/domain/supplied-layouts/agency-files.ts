import { yearOf, type Day } from '../day.js';
import * as RS from '../layouts/efw2-state.js';
import { efw2For } from '../layouts/efw2-years.js';
import { BARE } from '../layouts/efw2.js';
import { CL_DOUBTS, EMIS_FILES } from '../layouts/emis.js';
import { defineLayout, type LayoutKind, type RecordKind } from '../layouts/kind.js';
import * as ODJFS from '../layouts/odjfs-wages.js';
import type { Layout } from '../layouts/record.js';
import { SSNVS_ANSWER, SSNVS_REQUEST } from '../layouts/ssnvs.js';
import { STRS_ANNUAL } from '../layouts/strs-annual.js';
import { STRS_NEW_HIRE } from '../layouts/strs-new-hire.js';
import type { LayoutKey } from '../layouts/supplied.js';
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

/**
 * The files whose layouts an ITC can supply or correct, with their records. A result stamps its files with the
 * layouts' versions in this order, so a change of order would let approvals lapse.
 */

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

export const strsAnnual = defineLayout('strs-annual', {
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
});

export const strsNewHire = defineLayout('strs-new-hire', {
  title: 'STRS new hires',
  program: 'strs-new-hires',
  period: 'month',
  isKnown: true,
  doubts: NEW_HIRE_DOUBTS,
  records: () => ({
    member: written('Each new member', STRS_NEW_HIRE, ['employer', 'ssn'], NEW_HIRE_VALUES),
  }),
});

export const strsPayroll = defineLayout(
  'strs-payroll',
  payrollFile(
    'STRS payroll reports',
    'strs-per-pay',
    'The books do not say how a payroll was paid to STRS, or under what reference. A file has no time of its making.',
  ),
);

export const sersPayroll = defineLayout(
  'sers-payroll',
  payrollFile(
    'eSERS contribution files',
    'sers-per-pay',
    "The books have a member's contributions by pay and not by job or kind of pay, so a member has one record for each pay date, and one earnings code. They have no contribution cycle: give it as codes for irn. A file has no time of its making.",
  ),
);

export const sersNewHire = defineLayout('sers-new-hire', newHireFile('eSERS enrollments', 'sers-new-hires'));

export const odjfsWages = defineLayout('odjfs-wages', {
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
});

export const odjfsNewHire = defineLayout('odjfs-new-hire', newHireFile('ODJFS new hires', 'odjfs-new-hires'));

export const auditor = defineLayout('auditor', {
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
});

export const ssnvs = defineLayout('ssnvs', {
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
});

export const w2Ssa = defineLayout('w2-ssa', w2File('ssa', federalRecords));

export const w2Ohio = defineLayout('w2-ohio', stateFile('ohio', RS.OHIO_WAGES));

export const w2Rita = defineLayout('w2-rita', stateFile('rita', RS.RITA_WAGES));

export const w2Cca = defineLayout('w2-cca', stateFile('cca', RS.CCA_WAGES));

export const w2Pennsylvania = defineLayout(
  'w2-pennsylvania',
  stateFile('pennsylvania', RS.PENNSYLVANIA_WAGES, {
    RV: written('The totals of the RS records', RS.PENNSYLVANIA_TOTALS, [], GROUP_VALUES),
    RF: written('The end of the file', BARE, []),
  }),
);

export const w2WestVirginia = defineLayout('w2-west-virginia', stateFile('west-virginia', RS.STATE_WAGES));

export const w2Kentucky = defineLayout('w2-kentucky', stateFile('kentucky', RS.STATE_WAGES));

export const w2Michigan = defineLayout('w2-michigan', stateFile('michigan', RS.STATE_WAGES));

export const w2Indiana = defineLayout('w2-indiana', stateFile('indiana', RS.INDIANA_WAGES));

export const emisStaff = defineLayout('emis-staff', {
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
});

export const emisContracts = defineLayout(
  'emis-contracts',
  emisFile('emis-contracts', 'EMIS contract records (CC, CJ)'),
);

export const emisSummerSeparations = defineLayout(
  'emis-summer-separations',
  emisFile('emis-summer-separations', 'EMIS summer separations (CL)', CL_DOUBTS),
);

export const emisOverrides = defineLayout(
  'emis-overrides',
  emisFile('emis-overrides', 'EMIS missing staff overrides (CP)'),
);

export const emisContacts = defineLayout(
  'emis-contacts',
  emisFile('emis-contacts', 'EMIS staff contacts (CD)'),
);

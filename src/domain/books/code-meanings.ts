import type { TableName } from './tables.js';

type Meanings = Readonly<Partial<Record<string, string>>>;

// prettier-ignore
const PAY_TYPES: Meanings = {
  REG: 'regular', IRR: 'irregular', ACC: 'accrued wages', MIS: 'miscellaneous', OT: 'overtime', SHP: 'shift premium',
  DCK: 'dock', BCK: 'back pay', TRM: 'termination pay', POF: 'pay-off', LPA: 'last pay accrued', LPE: 'last pay earned',
  NC1: 'life insurance, non-cash', NC2: 'adoption assistance, non-cash', NC3: 'other non-cash benefits',
};

// prettier-ignore
const CATEGORIES: Meanings = {
  AT: 'attendance', SB: 'substituting', CA: 'calamity', DO: 'dock', HO: 'holiday', JD: 'jury duty', MI: 'military',
  OT: 'other', PL: 'personal leave', PR: 'professional', SI: 'sick', VA: 'vacation', RE: 'retirement days',
  RH: 'retirement hours', OB: 'ODJFS weeks', EA: 'EMIS attendance', EB: 'EMIS absence',
};

const BY_COLUMN: Readonly<Partial<Record<string, Meanings>>> = {
  'earnings.pay_type': PAY_TYPES,
  'future_pay.pay_type': PAY_TYPES,
  'attendance.category': CATEGORIES,
  'attendance.type': { AT: 'attendance', AB: 'absence', AD: 'adjustment', AC: 'accrual' },
  'calendars.type': { W: 'work day', H: 'holiday', C: 'calamity day', M: 'make-up day' },
  'employees.pension_plan': { A: 'automatic' },
  'employees.gender': { F: 'female', M: 'male' },
};

/** What one of a column's codes stands for, where it is not a word itself. */
export function meaningOfCode(table: TableName, column: string, code: string): string | undefined {
  return BY_COLUMN[`${table}.${column}`]?.[code];
}

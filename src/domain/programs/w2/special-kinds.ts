import { nonCashOf } from '../../books/pay-history.js';
import { flatMap } from '../../grouping.js';
import type { Cents } from '../../money.js';
import type { Finding } from '../../result.js';
import { pickedUpIn } from '../federal/taxed.js';
import type { EmployeeYear } from './employee-year.js';
import {
  adoptionOf,
  annuityForInsuranceOf,
  coverageOf,
  covidLeaveOf,
  lifeOf,
  qualifiedOvertimeOf,
  taxableSickPayOf,
} from './special-amounts.js';
import * as check from './special-findings.js';

interface SpecialKind {
  /** Each amount: what it is, where it goes on the W-2, and how it is found. */
  readonly amounts: readonly (readonly [label: string, goes: string, of: (person: EmployeeYear) => Cents])[];
  readonly checks: readonly check.Check[];
}

const IN_WAGES = 'Boxes 1 and 16';

/** The pay and benefits that a W-2 treats in a way of their own. */
export const SPECIAL_KINDS = {
  life: {
    amounts: [['Life insurance over 50,000', 'Boxes 1, 5 and 16, and code C', lifeOf]],
    checks: [check.countedTwice('life')],
  },
  adoption: {
    amounts: [['Adoption assistance', 'Code T, and not box 1', adoptionOf]],
    checks: [check.countedTwice('adoption'), check.notInMedicare],
  },
  fringe: {
    amounts: [
      ['Taxable benefits paid as NC3', 'In the wages already', ({ pay }) => nonCashOf(pay, 'NC3')],
      ['Fringe benefits entered by hand', IN_WAGES, ({ entered }) => entered('fringe')],
    ],
    checks: [check.countedTwice('fringe'), check.notInMedicare],
  },
  dependent_care: {
    amounts: [
      ['Dependent care', 'Box 10', ({ dependentCare }) => dependentCare],
      ['Dependent care over the limit', IN_WAGES, ({ additions }) => additions.excessCare],
    ],
    checks: [check.dependentCare, check.notInMedicare],
  },
  vehicle: {
    amounts: [['Use of a vehicle', 'Boxes 1, 14 and 16', ({ entered }) => entered('vehicle')]],
    checks: [check.countedTwice('vehicle'), check.notInMedicare],
  },
  moving: {
    amounts: [['Military moving expenses', 'Code P', ({ entered }) => entered('moving')]],
    checks: [check.moving],
  },
  annuity_insurance: {
    amounts: [['Annuity used for insurance', 'Out of box 12, and into the wages', annuityForInsuranceOf]],
    checks: [check.annuityForInsurance],
  },
  sick_pay: {
    amounts: [
      ['Third-party sick pay, taxable', 'In the wages, and box 13', taxableSickPayOf],
      [
        'Third-party sick pay, not taxable',
        'Code J, and box 13',
        ({ entered }) => entered('third_party_sick'),
      ],
    ],
    checks: [check.socialSecurityByHand, check.sickPay],
  },
  health_coverage: {
    amounts: [['Cost of health coverage', 'Code DD', coverageOf]],
    checks: [check.healthCoverage],
  },
  medicare_pickup: {
    amounts: [['Medicare paid by the board', 'Boxes 1, 5, 6 and 16', ({ taxed }) => pickedUpIn(taxed)]],
    checks: [check.medicarePickup],
  },
  covid: {
    amounts: [['COVID leave', 'Box 14, for 2020 and 2021', covidLeaveOf]],
    checks: [check.covidLeave],
  },
  overtime: {
    amounts: [['Qualified overtime', 'Code TT from 2026; box 14 for 2025', qualifiedOvertimeOf]],
    checks: [check.overtime],
  },
} satisfies Record<string, SpecialKind>;

export type Kind = keyof typeof SPECIAL_KINDS;
export const KINDS = Object.keys(SPECIAL_KINDS) as Kind[];

export function amountsOf(kind: Kind): SpecialKind['amounts'] {
  return SPECIAL_KINDS[kind].amounts;
}

/** Several kinds share the check on Medicare. It belongs to those that the person has. */
export function specialFindings(person: EmployeeYear, kinds: readonly Kind[] = KINDS): Finding[] {
  const checks = flatMap(kinds, (kind) =>
    SPECIAL_KINDS[kind].checks.filter(
      (one) => one !== check.notInMedicare || amountsOf(kind).some(([, , of]) => of(person) !== 0),
    ),
  );
  return [...new Set(checks)].flatMap((one) => one(person));
}

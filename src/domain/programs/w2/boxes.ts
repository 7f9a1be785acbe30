import type { Books } from '../../books/books.js';
import { bothSharesOn, inPlans, ofKind, withheldOn } from '../../books/pay-history.js';
import type { DeductionCode } from '../../books/tables.js';
import { extended } from '../../extended.js';
import { atLeastZero, plus, sum, ZERO, type Cents } from '../../money.js';
import type { EmployeeYear } from './employee-year.js';
import { BOX_12, BOXES, type Box, type Box12Code, type W2 } from './form.js';
import {
  adoptionOf,
  coverageOf,
  COVID_LEAVE,
  COVID_YEARS,
  lifeOf,
  OVERTIME_YEARS,
  qualifiedOvertimeOf,
  taxableSickPayOf,
} from './special-amounts.js';
import { localitiesOf, statesOf } from './state-and-local.js';

/** What a district chooses to show in box 14. */
export interface Box14 {
  readonly fringe: boolean;
  readonly codes: readonly DeductionCode[];
}

/** A total that a W-2 cannot carry. */
export interface Negative {
  readonly what: string;
  readonly amount: Cents;
}

function federalBoxesOf(person: EmployeeYear): Record<Box, Cents> {
  return {
    box_1: person.wages,
    box_2: plus(person.withheld, person.withheldByInsurer),
    box_3: person.socialSecurityWages,
    box_4: sum(person.taxed, ({ socialSecurity }) => socialSecurity.withheld),
    box_5: person.medicareWages,
    box_6: sum(person.taxed, ({ medicare }) => plus(medicare.withheld, medicare.pickedUp)),
    box_10: person.dependentCare,
  };
}

/** The board's share counts too in a 457 plan and in a health savings account. */
function box12Of(person: EmployeeYear): Record<Box12Code, Cents> {
  const { deductions, entered, year } = person;
  return {
    C: lifeOf(person),
    D: withheldOn(inPlans(deductions, '401k')),
    E: withheldOn(inPlans(deductions, '403b')),
    G: bothSharesOn(inPlans(deductions, '457')),
    J: entered('third_party_sick'),
    P: entered('moving'),
    T: adoptionOf(person),
    W: bothSharesOn(inPlans(deductions, 'hsa')),
    BB: withheldOn(inPlans(deductions, 'roth_403b')),
    DD: coverageOf(person),
    EE: withheldOn(inPlans(deductions, 'roth_457')),
    TT: year >= OVERTIME_YEARS.required ? qualifiedOvertimeOf(person) : ZERO,
  };
}

function box14Of(person: EmployeeYear, chosen: Box14): (readonly [string, Cents])[] {
  const { deductions, entered, year } = person;
  const labelOf = ({ w2_abbrev, name, code }: DeductionCode): string => w2_abbrev ?? name ?? `Code ${code}`;
  const labels = [...new Set(chosen.codes.map(labelOf))];
  return [
    ...(COVID_YEARS.includes(year)
      ? COVID_LEAVE.map(([field, label]) => [label, entered(field)] as const)
      : []),
    ['Qualified overtime', year === OVERTIME_YEARS.optional ? qualifiedOvertimeOf(person) : ZERO],
    ['Vehicle', entered('vehicle')],
    ['Fringe benefits', chosen.fringe ? entered('fringe') : ZERO],
    ...labels.map((label) => {
      const lines = deductions.filter(
        ({ deduction }) => chosen.codes.includes(deduction) && labelOf(deduction) === label,
      );
      return [label, withheldOn(lines)] as const;
    }),
  ];
}

/** A 457 plan does not count for box 13. */
export function isInRetirementPlan({ deductions }: EmployeeYear): boolean {
  const systems = ofKind(
    deductions,
    'strs',
    'sers',
    'strs_annuity',
    'sers_annuity',
    'strs_pickup',
    'sers_pickup',
  );
  return (
    bothSharesOn(systems) > 0 || bothSharesOn(inPlans(deductions, '401a', '401k', '403b', 'roth_403b')) > 0
  );
}

/** The form is null for someone with nothing to report. The cost of health coverage alone calls for none. */
export function formOf(
  books: Books,
  person: EmployeeYear,
  chosen: Box14 = { fringe: false, codes: [] },
): { form: W2 | null; negatives: Negative[] } {
  const negatives: Negative[] = [];
  const carried = (what: string, amount: Cents): Cents => {
    if (amount < 0) negatives.push({ what, amount });
    return atLeastZero(amount);
  };
  const withAmounts = <Line extends { wages: Cents; tax: Cents }>(
    lines: readonly Line[],
    nameOf: (line: Line) => string,
  ): Line[] =>
    lines
      .map((line) => ({
        ...line,
        wages: carried(`the wages for ${nameOf(line)}`, line.wages),
        tax: carried(`the tax for ${nameOf(line)}`, line.tax),
      }))
      .filter(({ wages, tax }) => wages > 0 || tax > 0);

  const { employee } = person;
  const [federal, coded] = [federalBoxesOf(person), box12Of(person)];
  const boxes = { ...federal };
  for (const box of BOXES.filter((one) => federal[one] < 0))
    boxes[box] = carried(box.replace('_', ' '), federal[box]);
  const codes = (Object.keys(BOX_12) as Box12Code[]).filter(
    (code) => coded[code] !== 0 && carried(`box 12, code ${code} (${BOX_12[code]})`, coded[code]) > 0,
  );
  const form: W2 = extended(boxes, {
    employee,
    box_12: Object.fromEntries(codes.map((code) => [code, coded[code]])),
    retirementPlan:
      (employee.pension_plan ?? 'A') === 'A' ? isInRetirementPlan(person) : employee.pension_plan === 'Y',
    thirdPartySickPay: taxableSickPayOf(person) > 0 || coded.J > 0,
    withheldByInsurer: atLeastZero(person.withheldByInsurer),
    box_14: box14Of(person, chosen).filter(([label, amount]) => carried(`box 14 (${label})`, amount) > 0),
    states: withAmounts(statesOf(books, person), ({ state }) => state),
    localities: withAmounts(localitiesOf(books, person), ({ locality }) => locality),
  });
  const hasAny =
    BOXES.some((box) => form[box] > 0) ||
    codes.some((code) => code !== 'DD') ||
    form.states.length + form.localities.length > 0;
  return { form: hasAny ? form : null, negatives };
}

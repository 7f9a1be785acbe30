import { bothSharesOn, inPlans, nonCashOf, ofKind, wagesOn, withheldOn } from '../../books/pay-history.js';
import { minus, readable, sum, times, ZERO, type Cents } from '../../money.js';
import type { Finding } from '../../result.js';
import { isSickPay, pickedUpIn } from '../federal/taxed.js';
import { error, isRounding, warning } from '../findings.js';
import type { EmployeeYear } from './employee-year.js';
import {
  addedToMedicare,
  annuityForInsuranceOf,
  benefitsForMedicare,
  coverageInPayrollOf,
  COVID_YEARS,
  covidLeaveOf,
  OVERTIME_YEARS,
  qualifiedOvertimeOf,
  raisedByHand,
  taxableSickPayOf,
} from './special-amounts.js';

/** What goes wrong with each kind of special pay. */

export type Check = (person: EmployeeYear) => Finding[];

function warnIf(isSo: boolean, code: string, person: EmployeeYear, text: string): Finding[] {
  return isSo ? [warning(code, person, text)] : [];
}

const AS_PAY = { life: 'NC1', adoption: 'NC2', fringe: 'NC3', vehicle: 'NC3' } as const;

export const countedTwice =
  (field: keyof typeof AS_PAY): Check =>
  (person) => {
    const amount = person.entered(field);
    if (amount === 0) return [];
    const isRaised =
      field !== 'adoption' &&
      ofKind(person.deductions, 'federal').some((line) => line.adjustment && line.taxable_gross === amount);
    const entered = `${readable(amount)} is entered as ${field}, and`;
    const raised = `${entered} the federal taxable gross was raised by as much. The W-2 adds it by itself, so it is in box 1 twice. Take back the adjustment to the gross.`;
    const paid = `${entered} as much was posted as ${AS_PAY[field]}. The W-2 has both. Take back the entry, unless it is another amount.`;
    return [
      ...warnIf(isRaised, 'counted-twice', person, raised),
      ...warnIf(nonCashOf(person.pay, AS_PAY[field]) === amount, 'counted-twice', person, paid),
    ];
  };

export const notInMedicare: Check = (person) => {
  const [due, added] = [benefitsForMedicare(person), addedToMedicare(person)];
  if (due <= added) return [];
  const text = `benefits of ${readable(minus(due, added))} were never taxed for Medicare, so box 5 lacks them. If they are subject to it, adjust the taxable gross and both shares on the Medicare code. Adjust a city's or a school district's wages too, if it taxes them.`;
  return warnIf(person.medicareWages > 0, 'benefit-not-in-medicare', person, text);
};

export const dependentCare: Check = (person) => {
  const [entered, { excessCare }] = [person.entered('dependent_care'), person.additions];
  if (entered === 0 && excessCare <= 0) return [];
  const inPayroll = bothSharesOn(inPlans(person.deductions, 'dependent_care'));
  const twice = `dependent care of ${readable(entered)} is entered by hand, and as much went through payroll. Box 10 has both. Take back the entry unless it is for another plan.`;
  const over = `dependent care of ${readable(person.dependentCare)} is ${readable(excessCare)} over the year's limit. That part has been added to the federal and state wages. Check the amount.`;
  return [
    ...warnIf(entered !== 0 && entered === inPayroll, 'counted-twice', person, twice),
    ...warnIf(excessCare > 0, 'dependent-care-over-limit', person, over),
  ];
};

export const moving: Check = (person) => {
  const amount = person.entered('moving');
  const text = `moving expenses of ${readable(amount)} are in box 12 with code P, which is only for active military duty. For anyone else they are wages: enter them as fringe instead.`;
  return warnIf(amount > 0, 'moving-military-only', person, text);
};

/** The codes of some kinds that the person has, and whose wages were not raised by an amount. */
function notRaised(
  person: EmployeeYear,
  kinds: readonly ('federal' | 'state' | 'osdi' | 'medicare')[],
  isRaised: (kind: (typeof kinds)[number]) => boolean,
): string {
  const words = { federal: 'federal', state: 'state', osdi: 'school district', medicare: 'Medicare' };
  return kinds
    .filter((kind) => ofKind(person.deductions, kind).length > 0 && !isRaised(kind))
    .map((kind) => words[kind])
    .join(', ');
}

export const annuityForInsurance: Check = (person) => {
  const amount = annuityForInsuranceOf(person);
  if (amount === 0) return [];
  const lacking = notRaised(
    person,
    ['federal', 'state', 'osdi'],
    (kind) => raisedByHand(person, kind) >= amount,
  );
  const text = `${readable(amount)} was taken off an annuity by hand, but not added to these wages: ${lacking}. If it bought insurance, raise their taxable gross by it, and a city's too if the city honored the annuity.`;
  return warnIf(lacking !== '', 'annuity-not-in-wages', person, text);
};

/** Whatever their reason says, these adjustments give Social Security to someone whose payrolls never had any. */
export const socialSecurityByHand: Check = (person) => {
  const lines = ofKind(person.deductions, 'fica');
  const isOutside =
    lines.every((line) => line.adjustment) && person.taxed.some(({ source }) => source === 'payroll');
  if (!isOutside || (wagesOn(lines) === 0 && withheldOn(lines) === 0)) return [];
  const text = `Social Security is entered by hand (tax ${readable(withheldOn(lines))} on wages of ${readable(wagesOn(lines))}), but their work is outside it. If an insurer took it from sick pay, the insurer must correct that and reissue its statement. Then take back the adjustments on that code.`;
  return [error('sick-pay-social-security', person, text)];
};

export const sickPay: Check = (person) => {
  const lines = person.deductions.filter(isSickPay);
  if (lines.length === 0) return [];
  const amount = sum(person.taxed, (one) =>
    one.source === 'sick-pay' ? one.wages || one.medicare.wages : ZERO,
  );
  const lacking = notRaised(
    person,
    ['federal', 'state', 'osdi', 'medicare'],
    (kind) => wagesOn(ofKind(lines, kind)) !== 0,
  );
  const text = `taxable sick pay of ${readable(amount)} is not in these wages: ${lacking}. Adjust their taxable gross too, with "third-party sick pay" as the reason.`;
  const twice = `sick pay of ${readable(amount)} is entered both as taxable and, in third_party_sick, as not taxable. Keep the one that the insurer's statement shows.`;
  return [
    ...warnIf(amount > 0 && lacking !== '', 'sick-pay-not-in-wages', person, text),
    ...warnIf(
      amount > 0 && taxableSickPayOf(person) === person.entered('third_party_sick'),
      'counted-twice',
      person,
      twice,
    ),
  ];
};

export const healthCoverage: Check = (person) => {
  const entered = person.entered('health_coverage');
  if (entered <= 0) return [];
  const inPayroll = coverageInPayrollOf(person);
  const text = `health coverage of ${readable(entered)} is entered by hand, which is less than the ${readable(inPayroll)} that went through payroll, so code DD has their sum. An entry should be the whole cost: correct it if that is wrong.`;
  return warnIf(entered < inPayroll, 'coverage-entry-partial', person, text);
};

export const covidLeave: Check = (person) => {
  const amount = covidLeaveOf(person);
  const text = `COVID leave of ${readable(amount)} is entered for ${person.year}, but a W-2 shows it only for ${COVID_YEARS.join(' and ')}. It is left off. Check the entry's date.`;
  return warnIf(amount !== 0 && !COVID_YEARS.includes(person.year), 'covid-out-of-year', person, text);
};

export function overtimeOf({ pay }: EmployeeYear): Cents {
  return sum(pay, (line) => (line.pay_type === 'OT' ? line.amount : ZERO));
}

/** In time and a half, the premium is at most a third. */
export const overtime: Check = (person) => {
  const [paid, qualified] = [overtimeOf(person), qualifiedOvertimeOf(person)];
  if (person.year < OVERTIME_YEARS.required || paid <= 0) return [];
  const beyond = minus(qualified, times(paid, 1 / 3));
  const rule =
    'Only the extra half for hours over 40 in a week counts, not overtime that a contract alone requires.';
  const none = `overtime of ${readable(paid)} has no qualified part, so box 12 has no code TT. ${rule} If there was any, enter it as qualified_overtime.`;
  const over = `qualified overtime of ${readable(qualified)} is more than a third of the overtime pay of ${readable(paid)}. ${rule} Check the amount.`;
  return [
    ...warnIf(qualified === 0, 'overtime-not-qualified', person, none),
    ...warnIf(beyond > 0 && !isRounding(beyond, person.taxed.length), 'overtime-over-a-third', person, over),
  ];
};

/** The pickup is wages itself, so it is taxed in its turn. */
export const medicarePickup: Check = (person) => {
  const bare = person.taxed.filter(({ source, medicare }) => source === 'payroll' && medicare.lacksPickup);
  const text = `the board paid ${readable(pickedUpIn(bare))} of their Medicare, and that is in box 1 but was never taxed for Medicare. The Medicare wages should be the pay ÷ 0.9855: adjust them, and both shares.`;
  return warnIf(bare.length > 0 && addedToMedicare(person) === 0, 'pickup-not-in-medicare', person, text);
};

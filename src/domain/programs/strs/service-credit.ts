import { Decimal, dollars, type Cents } from '../../money.js';

export const CREDIT_FIGURES = [
  'strs_minimum_salary',
  'strs_full_time_days',
  'strs_part_time_days',
  'strs_relationship_days',
  'strs_days_in_year',
  'strs_pay_for_year',
] as const;
export type CreditLaw = Record<(typeof CREDIT_FIGURES)[number], string>;

/** The part-time rules below took effect on this day. The ones before it are not known. */
export const PART_TIME_RULES_FROM = '2019-07-01';

export interface Service {
  readonly fullTime: boolean;
  readonly days: Decimal;
  /** Calendar days in the employment relationship. */
  readonly daysEmployed: number;
  readonly earnings: Cents;
}

const FULL_YEAR = new Decimal(1);

export function earnsFullTimeYear(service: Service, law: CreditLaw): boolean {
  return service.fullTime && service.days.gte(law.strs_full_time_days);
}

/** STRS's decision tree. Pay equal to the state minimum qualifies. */
export function serviceCredit(service: Service, law: CreditLaw): Decimal {
  if (earnsFullTimeYear(service, law)) return FULL_YEAR;
  if (
    service.days.gte(law.strs_part_time_days) &&
    service.daysEmployed >= Number(law.strs_relationship_days) &&
    service.earnings >= dollars(law.strs_minimum_salary)
  ) {
    return FULL_YEAR;
  }
  const byDays = service.days.div(law.strs_days_in_year);
  const byPay = new Decimal(service.earnings).div(dollars(law.strs_pay_for_year));
  return Decimal.min(byDays, byPay).clamp(0, 1).toDecimalPlaces(2);
}

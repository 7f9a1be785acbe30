import { z } from 'zod';
import { addBusinessDays, isBusinessDay } from '../business-days.js';
import { dayOf, monthOf, MONTHS, onOrAfter, WEEKDAYS, yearOf, type Day } from '../day.js';
import type { Period } from '../period.js';

const month = z.enum(MONTHS);

export const dueRule = z.union([
  z.strictObject({ business_days: z.int().min(-130).max(130), from: z.literal('deadline').optional() }),
  z.strictObject({
    day: z.int().min(1).max(31),
    of: z.enum([...MONTHS, 'next-month']),
    rolls: z.boolean().optional(),
  }),
  z.strictObject({ first: z.enum(WEEKDAYS), of: month }),
]);
export type DueRule = z.infer<typeof dueRule>;

/** A month named in a rule is the one nearest the period's end: up to five months before it, or six after. */
function yearOfMonth(monthNumber: number, end: Day): number {
  const ahead = monthNumber - monthOf(end);
  return yearOf(end) + (ahead < -5 ? 1 : ahead > 6 ? -1 : 0);
}

/** The business days from the checklist's deadline, for a rule that counts from it. */
export function leadOf(rule: DueRule): number | undefined {
  return 'business_days' in rule && rule.from ? rule.business_days : undefined;
}

/** A fixed date is rolled past a weekend only where the rule says so: agencies differ, and early is never late. */
export function dueDate(rule: DueRule, period: Period, deadline = period.to): Day {
  if ('business_days' in rule) return addBusinessDays(rule.from ? deadline : period.to, rule.business_days);
  const monthNumber = rule.of === 'next-month' ? (monthOf(period.to) % 12) + 1 : MONTHS.indexOf(rule.of) + 1;
  const year = yearOfMonth(monthNumber, period.to);
  if ('first' in rule) return onOrAfter(dayOf(year, monthNumber, 1), rule.first);
  const day = dayOf(year, monthNumber, rule.day);
  return rule.rolls && !isBusinessDay(day) ? addBusinessDays(day, 1) : day;
}

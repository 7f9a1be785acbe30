import { z } from 'zod';
import { addBusinessDays, isBusinessDay } from '../business-days.js';
import { dayOf, monthOf, MONTHS, onOrAfter, WEEKDAYS, yearOf, type Day } from '../day.js';
import type { Period } from '../period.js';
import { capitalized, counted } from '../shown.js';

const month = z.enum(MONTHS);

export const dueRule = z.union(
  [
    z.strictObject({ business_days: z.int().min(-130).max(130), from: z.literal('deadline').optional() }),
    z.strictObject({
      day: z.int().min(1).max(31),
      of: z.enum([...MONTHS, 'next-month']),
      rolls: z.boolean().optional(),
    }),
    z.strictObject({ first: z.enum(WEEKDAYS), of: month }),
  ],
  {
    error:
      'write a rule such as { business_days: 5 }, { day: 31, of: july } or { first: friday, of: august }',
  },
);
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

export function dueDateIn(
  checklist: { readonly deadline?: DueRule },
  step: { readonly due: DueRule },
  period: Period,
): Day {
  return dueDate(step.due, period, checklist.deadline && dueDate(checklist.deadline, period));
}

/** To follow the word "due". */
export function dueInWords(rule: DueRule): string {
  if ('business_days' in rule) {
    const [days, from] = [rule.business_days, rule.from ? 'the deadline' : "the period's end"];
    return days === 0
      ? `at ${from}`
      : `${counted(Math.abs(days), 'business day')} ${days < 0 ? 'before' : 'after'} ${from}`;
  }
  if ('first' in rule) return `on the first ${capitalized(rule.first)} of ${capitalized(rule.of)}`;
  const day =
    rule.of === 'next-month' ? `day ${rule.day} of the next month` : `${capitalized(rule.of)} ${rule.day}`;
  return `on ${day}${rule.rolls ? ', or the next business day' : ''}`;
}

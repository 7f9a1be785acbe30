import { z } from 'zod';
import { checklistNamed, type ChecklistDefinition } from '../../domain/checklist/definition.js';
import { coveredBy, firstToOpen, openingDay } from '../../domain/checklist/recurrence.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod, periodAfter, type Period } from '../../domain/period.js';
import { listDistricts } from '../../store/districts.js';
import {
  advanceRecurrence,
  deleteRecurrence,
  listRecurrences,
  putRecurrence,
  type Recurrence,
} from '../../store/recurrences.js';
import { todayAt } from '../../store/today.js';
import { must, runsTheItc } from '../access.js';
import { checked } from '../fields.js';
import type { Person, Services } from '../services.js';
import { openClose } from '../start-close.js';

const USUAL_LEAD = 7;
const LEAD_RULE = 'Give the days ahead as a whole number from 0 to 60.';
const leadField = z
  .string()
  .trim()
  .regex(/^\d+$/, LEAD_RULE)
  .transform(Number)
  .pipe(z.number().max(60, LEAD_RULE));
const ITC_ONLY = 'Only the ITC can set which closes open by themselves.';

export interface Recurring {
  readonly checklist: ChecklistDefinition;
  readonly isOn: boolean;
  readonly lead: number;
  /** What it opens next, or would if it were on. */
  readonly next: { readonly period: Period; readonly opens: Day };
}

function turnedOn({ checklists }: Services, rules: readonly Recurrence[]): ChecklistDefinition[] {
  return checklists.filter(({ name }) => rules.some(({ checklist }) => checklist === name));
}

export async function viewRecurring(services: Services, person: Person): Promise<Recurring[]> {
  must(runsTheItc(person), ITC_ONLY);
  const { store, now, checklists } = services;
  const [today, rules] = await Promise.all([todayAt(store, now()), listRecurrences(store)]);
  return checklists.map((checklist) => {
    const rule = rules.find((one) => one.checklist === checklist.name);
    const lead = rule?.lead ?? USUAL_LEAD;
    let period = rule ? parsePeriod(rule.next) : firstToOpen(checklist, today);
    while (coveredBy(checklist, period, turnedOn(services, rules)))
      period = periodAfter(period, checklist.period);
    return {
      checklist,
      isOn: rule !== undefined,
      lead,
      next: { period, opens: openingDay(checklist, period, lead) },
    };
  });
}

/** @param lead null turns it off */
export async function setRecurring(
  services: Services,
  person: Person,
  name: string,
  lead: string | null,
): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  const { store, now, checklists } = services;
  const checklist = checklistNamed(checklists, name);
  if (lead === null) return deleteRecurrence(store, checklist.name);
  const next = firstToOpen(checklist, await todayAt(store, now())).name;
  await putRecurrence(store, { checklist: checklist.name, lead: checked(leadField, lead), next });
}

/** A period is put behind only once every district has its close, so a morning that was missed or cut short is made up. */
export async function openRecurringCloses(services: Services): Promise<void> {
  const { store, now } = services;
  const [today, rules] = await Promise.all([todayAt(store, now()), listRecurrences(store)]);
  const on = turnedOn(services, rules);
  for (const { checklist: name, lead, next } of rules) {
    const checklist = on.find((one) => one.name === name);
    for (let period = parsePeriod(next); checklist && openingDay(checklist, period, lead) <= today;) {
      const districts = coveredBy(checklist, period, on) ? [] : await listDistricts(store, 'all');
      for (const { irn } of districts) await openClose(services, irn, checklist, period, null);
      const after = periodAfter(period, checklist.period);
      await advanceRecurrence(store, name, period.name, after.name);
      period = after;
    }
  }
}

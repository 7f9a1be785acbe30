import { z } from 'zod';
import { checklistNamed, type ChecklistDefinition } from '../../domain/checklist/definition.js';
import { closesHolding, firstToOpen, lastDueDay, openingDay } from '../../domain/checklist/recurrence.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod, periodAfter, periodBefore, type Period } from '../../domain/period.js';
import { roundsIn } from '../../store/closes/closes.js';
import { listDistricts } from '../../store/districts.js';
import {
  advanceRecurrence,
  deleteRecurrence,
  listRecurrences,
  putRecurrence,
  type Recurrence,
} from '../../store/set-up/recurrences.js';
import { todayAt } from '../../store/today.js';
import { must, runsTheItc } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { districtsHolding, openClose } from '../closes/start-close.js';
import { checked } from '../fields.js';
import type { Person, Services } from '../services.js';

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
  /** The period before the first that it would open, if work on that is due now and no district has started it. */
  readonly missed: string | null;
  /** What it opens next, or would if it were on. */
  readonly next: { readonly period: Period; readonly opens: Day };
}

/** Every district, but for those that have a longer close which holds this one, or are going to get it. */
async function districtsWanting(
  services: Services,
  rules: readonly Recurrence[],
  checklist: ChecklistDefinition,
  period: Period,
): Promise<{ irns: string[]; isHeld: boolean }> {
  const longer = closesHolding(checklist, period, (await checklistsOf(services)).all);
  const isComing = longer.some((one) =>
    rules.some((rule) => rule.checklist === one.checklist && parsePeriod(rule.next).to <= period.to),
  );
  if (isComing) return { irns: [], isHeld: true };
  const held = await districtsHolding(services, checklist, period);
  const irns = (await listDistricts(services.store, 'all'))
    .map(({ irn }) => irn)
    .filter((irn) => !held.has(irn));
  return { irns, isHeld: held.size > 0 && irns.length === 0 };
}

export async function viewRecurring(services: Services, person: Person): Promise<Recurring[]> {
  must(runsTheItc(person), ITC_ONLY);
  const { store, now } = services;
  const [today, rules] = await Promise.all([todayAt(store, now()), listRecurrences(store)]);
  const rounds = await roundsIn(store, 'all');
  const recurring = (await checklistsOf(services)).all.map(async (checklist) => {
    const rule = rules.find((one) => one.checklist === checklist.name);
    const lead = rule?.lead ?? USUAL_LEAD;
    let period = rule ? parsePeriod(rule.next) : firstToOpen(checklist, today);
    const before = periodBefore(period, checklist.period);
    const isCurrent =
      lastDueDay(checklist, before) >= today &&
      !rounds.some((one) => one.checklist === checklist.name && one.period === before.name);
    while ((await districtsWanting(services, rules, checklist, period)).isHeld)
      period = periodAfter(period, checklist.period);
    return {
      checklist,
      isOn: rule !== undefined,
      lead,
      missed:
        isCurrent && (await districtsHolding(services, checklist, before)).size === 0 ? before.name : null,
      next: { period, opens: openingDay(checklist, period, lead) },
    };
  });
  return Promise.all(recurring);
}

/** @param lead null turns it off */
export async function setRecurring(
  services: Services,
  person: Person,
  name: string,
  lead: string | null,
): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  const { store, now } = services;
  const checklist = checklistNamed((await checklistsOf(services)).all, name);
  if (lead === null) return deleteRecurrence(store, checklist.name);
  const next = firstToOpen(checklist, await todayAt(store, now())).name;
  await putRecurrence(store, { checklist: checklist.name, lead: checked(leadField, lead), next });
}

/** A period is put behind only once every district has its close, so a morning that was missed or cut short is made up. */
export async function openRecurringCloses(services: Services): Promise<void> {
  const { store, now } = services;
  const [today, rules] = await Promise.all([todayAt(store, now()), listRecurrences(store)]);
  const checklists = await checklistsOf(services);
  for (const { checklist: name, lead, next } of rules) {
    const checklist = checklists.laid(name)?.definition;
    for (let period = parsePeriod(next); checklist && openingDay(checklist, period, lead) <= today;) {
      const { irns } = await districtsWanting(services, rules, checklist, period);
      const fit = irns.filter((irn) => checklists.sound(name, irn));
      for (const irn of fit) await openClose(services, irn, name, period, null);
      const after = periodAfter(period, checklist.period);
      // The others get theirs once the ITC has put their checklist right. Until then no later period is put behind either.
      if (fit.length === irns.length) await advanceRecurrence(store, name, period.name, after.name);
      period = after;
    }
  }
}

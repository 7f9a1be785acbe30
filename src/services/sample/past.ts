import { addBusinessDays } from '../../domain/business-days.js';
import { movedTo, type Day } from '../../domain/day.js';
import { isComparable } from '../../domain/last-year.js';
import { Decimal } from '../../domain/money.js';
import { textOf } from '../../domain/result.js';
import { getClose } from '../../store/closes/closes.js';
import { redate } from '../../store/closes/moves.js';
import { trailOf } from '../../store/closes/trail.js';
import { enterLastYear } from '../approval/last-year.js';
import { viewStep } from '../closes/view-step.js';
import type { Person, Services } from '../services.js';

const LAST_YEARS_SHARE = new Decimal('0.968');
const MINUTE_MS = 60_000;
/** Three in the afternoon, in Ohio's summer. */
const AFTERNOON = new Date('2021-07-01T19:00:00Z');

/**
 * Spreads a close's trail over the weeks before the sample's day, keeping its order.
 * @param lead how many business days ahead of its due dates the district works
 */
export async function giveItAPast(
  { store }: Services,
  closeId: string,
  today: Day,
  lead: number,
): Promise<void> {
  const { frozen } = await getClose(store, closeId);
  const dueDates = new Map(frozen.steps.map(({ id, due }) => [id, due]));
  let reached = movedTo(addBusinessDays(today, -1), AFTERNOON).getTime();
  const entries = (await trailOf(store, closeId)).reverse().map(({ id, what }) => {
    const due = what.by && 'step' in what ? dueDates.get(what.step ?? '') : undefined;
    const wanted = due ? movedTo(addBusinessDays(due, -lead), AFTERNOON).getTime() : reached;
    reached = Math.min(wanted, reached - MINUTE_MS);
    return { id, at: new Date(reached) };
  });
  await redate(store, closeId, entries);
}

/** A first year in Closebell has no signed figures to compare with, so the clerk types last year's. */
export async function inventLastYear(
  services: Services,
  clerk: Person,
  closeId: string,
  gate: string,
): Promise<void> {
  const { result } = await viewStep(services, clerk, closeId, gate);
  const values = (result?.totals ?? [])
    .filter(isComparable)
    .map(
      ({ key, type, value }) =>
        [key, LAST_YEARS_SHARE.mul(textOf(value)).toFixed(type === 'money' ? 2 : 0)] as const,
    );
  await enterLastYear(services, clerk, closeId, gate, Object.fromEntries(values));
}

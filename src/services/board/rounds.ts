import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import { stepsIn } from '../../domain/checklist/plan.js';
import { openingDay } from '../../domain/checklist/recurrence.js';
import type { Day } from '../../domain/day.js';
import { by } from '../../domain/grouping.js';
import { parsePeriod, yearBeingClosed } from '../../domain/period.js';
import type { Round, RoundCount } from '../../store/closes/closes.js';

export type { Round };

const WEEKS_AHEAD = 4;

export interface RoundLine extends RoundCount {
  readonly title: string;
  /** Books have been rehearsed for it, and no district has started it. */
  readonly isAhead: boolean;
}

export function isRound(one: Round, other: Round): boolean {
  return one.checklist === other.checklist && one.period === other.period;
}

/** `fiscal-year/FY2021`, as an address names it. */
export function keyOfRound({ checklist, period }: Round): string {
  return `${checklist}/${period}`;
}

/**
 * Every round that has a close, and each fiscal year that books are in, with the one to show first at the head:
 * that with the most work under way, or failing that the latest that has any.
 */
export function roundsAmong(
  counted: readonly RoundCount[],
  yearsRehearsed: readonly string[],
  checklists: readonly ChecklistDefinition[],
  titlesOfWithdrawn: ReadonlyMap<string, string>,
  today: Day,
): RoundLine[] {
  const years = counted.length + yearsRehearsed.length > 0 ? yearsRehearsed : [yearBeingClosed(today).name];
  const ahead = years.map((period) => ({
    checklist: 'fiscal-year',
    period,
    closes: 0,
    open: 0,
    flagged: 0,
  }));
  const rankOf = ({ checklist, period: name, open, closes }: RoundCount): string => {
    const [period, definition] = [parsePeriod(name), checklists.find((one) => one.name === checklist)];
    // A close that was cancelled, or started long before its time, must not hide the real one.
    const isReal =
      closes > 0 && (definition ? openingDay(definition, period, WEEKS_AHEAD * 7) : period.from) <= today;
    const work = open * (definition ? stepsIn(definition).length : 1);
    return [Number(isReal), String(work).padStart(7, '0'), period.to, String(closes).padStart(5, '0')].join(
      ' ',
    );
  };
  const titleOf = (name: string): string =>
    checklists.find((one) => one.name === name)?.title ?? titlesOfWithdrawn.get(name) ?? name;
  const latestLast = [...new Map([...ahead, ...counted].map((round) => [keyOfRound(round), round])).values()]
    .map((round) => ({ round, rank: rankOf(round) }))
    // Of two that are level, the one that closes pay comes first, and the names happen to sort so.
    .sort(by(({ round, rank }) => `${rank} ${round.checklist}`));
  return latestLast
    .reverse()
    .map(({ round }) => ({ ...round, title: titleOf(round.checklist), isAhead: ahead.includes(round) }));
}

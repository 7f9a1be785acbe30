import { emisSeries } from '../../domain/agencies.js';
import { BadInput } from '../../domain/bad-input.js';
import { COLLECTIONS } from '../../domain/books/emis-tables.js';
import { addYears, spoken, within, yearOf, type Day, type Span } from '../../domain/day.js';
import { parsePeriod, type Period } from '../../domain/period.js';
import { windowKeyOf, type Which } from '../../domain/programs/emis/collection.js';
import { actsIn } from '../../store/closes/acts.js';
import { listCloses } from '../../store/closes/closes.js';
import { listDistricts, type District } from '../../store/districts.js';
import { peopleWithIds } from '../../store/people/people.js';
import { findDeadline, putDeadline } from '../../store/set-up/deadlines.js';
import { addLawEntry, currentLaw } from '../../store/set-up/law-entries.js';
import { todayAt } from '../../store/today.js';
import { must, reachOf, runsTheItc } from '../access.js';
import { summaryOf, type CloseSummary } from '../board/summary.js';
import { refreshAll } from '../closes/catch-up.js';
import { checked, dayField } from '../fields.js';
import type { Person, Services } from '../services.js';

function checklistOf(which: Which): string {
  return `emis-${which}`;
}

export interface CollectionView {
  readonly which: Which;
  readonly window: Span | null;
  /** The ITC's own last day, if it is before the window's. */
  readonly cutOff: Day | null;
  readonly enteredBy: string | null;
  readonly districts: readonly {
    readonly district: District;
    readonly close: CloseSummary | null;
    /** When each was made, the first first. */
    readonly submissions: readonly Date[];
  }[];
}

/** A fiscal year's two collections, and where each of a person's districts stands in them. */
export async function viewCollections(
  { store, now }: Services,
  person: Person,
  periodName: string,
): Promise<{ period: Period; mayEnter: boolean; collections: CollectionView[] }> {
  const [period, reach] = [parsePeriod(periodName, 'fiscal-year'), reachOf(person)];
  const [today, law, districts, closes, acts] = await Promise.all([
    todayAt(store, now()),
    currentLaw(store),
    listDistricts(store, reach),
    listCloses(store, reach, undefined, period.name),
    actsIn(store, reach),
  ]);
  const year = yearOf(period.to);
  const collections = COLLECTIONS.map(async (which): Promise<CollectionView> => {
    const checklist = checklistOf(which);
    const window = law.window(windowKeyOf(which), year);
    const deadline = await findDeadline(store, { checklist, period: period.name });
    const setter = deadline && (await peopleWithIds(store, [deadline.setBy])).get(deadline.setBy);
    const sent = acts.filter(
      (act) =>
        act.period === period.name &&
        act.state === 'done' &&
        act.name.startsWith(emisSeries(which, 'submission')),
    );
    return {
      which,
      window,
      cutOff: deadline && deadline.day !== window?.to ? deadline.day : null,
      enteredBy: setter?.name ?? null,
      districts: districts.map((district) => {
        const close = closes.find((one) => one.irn === district.irn && one.checklist === checklist);
        return {
          district,
          close: close ? summaryOf(close, today) : null,
          submissions: sent.filter(({ irn }) => irn === district.irn).map(({ at }) => at),
        };
      }),
    };
  });
  return { period, mayEnter: runsTheItc(person), collections: await Promise.all(collections) };
}

interface TypedWindow {
  readonly collection: Which;
  readonly period: string;
  readonly opens: string;
  readonly closes: string;
  readonly cut_off?: string | null;
}

/** It holds for every district, in closes under way too. Their due dates count back from the cut-off, or else the close. */
export async function setWindow(services: Services, person: Person, typed: TypedWindow): Promise<void> {
  must(runsTheItc(person), "Only the ITC can enter a collection's window.");
  const period = parsePeriod(typed.period, 'fiscal-year');
  const window = { from: checked(dayField, typed.opens), to: checked(dayField, typed.closes) };
  const last = typed.cut_off ? checked(dayField, typed.cut_off) : window.to;
  // A mistyped year would lock every district out.
  const likely = { from: period.from, to: addYears(period.to, 1) };
  if (window.from > window.to) throw new BadInput('The window must open before it closes.');
  if (!within(window.from, likely) || !within(window.to, likely))
    throw new BadInput(
      `A window of ${period.name} lies between ${spoken(likely.from)} and ${spoken(likely.to)}. Check the years.`,
    );
  if (!within(last, window)) throw new BadInput("The ITC's cut-off must be within the window.");

  const { store } = services;
  await putDeadline(
    store,
    { checklist: checklistOf(typed.collection), period: period.name },
    last,
    person.id,
  );
  await addLawEntry(store, {
    key: windowKeyOf(typed.collection),
    year: yearOf(period.to),
    value: `${window.from}..${window.to}`,
    source: "The state's processing schedule",
    enteredBy: person.id,
  });
  await refreshAll(services, 'all', person);
}

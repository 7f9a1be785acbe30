import { freeze, withDeadline, withHolidays } from '../../domain/checklist/freeze.js';
import type { Checklists } from '../../domain/checklist/in-force.js';
import { paceBeforeStart, type Verdict } from '../../domain/checklist/pace.js';
import { newClose } from '../../domain/checklist/state.js';
import type { Worked } from '../../domain/checklist/step-lines.js';
import { isFinished } from '../../domain/checklist/survey.js';
import {
  byNumber,
  daysReached,
  deadlineOf,
  progressOf,
  type Progress,
} from '../../domain/checklist/timeline.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod } from '../../domain/period.js';
import { actsOfClose, isNotLoaded } from '../../store/acts.js';
import { closesOfRound, roundsIn } from '../../store/closes.js';
import { findDeadline } from '../../store/deadlines.js';
import { listDistricts, type District } from '../../store/districts.js';
import { daysOffIn } from '../../store/holidays.js';
import { movesIn } from '../../store/moves.js';
import { mailTrouble, type MailTrouble } from '../../store/outbox.js';
import { listPeople } from '../../store/people.js';
import { isSame, rehearsalsIn } from '../../store/rehearsals.js';
import { todayAt } from '../../store/today.js';
import { reachOf, runsTheItc } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { keyOfRound, roundsAmong, type Round, type RoundLine } from './rounds.js';
import { summaryOf, type CloseSummary, type Readiness } from './summary.js';
import { waitsOf, type Wait } from './waits.js';

export interface BoardRow extends Verdict {
  readonly district: District;
  /** Null if it has not started. */
  readonly summary: CloseSummary | null;
  readonly readiness: Readiness | null;
  readonly waits: readonly Wait[];
  readonly drift: boolean;
  /** An import lacked the changes of one of its actual runs. */
  readonly notLoaded: boolean;
}

export interface Board {
  readonly today: Day;
  readonly round: RoundLine;
  readonly rounds: readonly RoundLine[];
  /** The phases' titles, in order. */
  readonly phases: readonly string[];
  readonly rows: readonly BoardRow[];
  readonly progress: Progress | null;
  readonly mailTrouble: MailTrouble | null;
}

/** The close that a district would have if it started now. Null if the checklist has been taken away, or cannot be used. */
async function unstarted(
  { store, kinds }: Services,
  checklists: Checklists,
  round: Round,
): Promise<Worked | null> {
  const definition = checklists.sound(round.checklist);
  if (!definition) return null;
  const { checklist, plan } = freeze(definition, kinds, parsePeriod(round.period));
  const [deadline, daysOff] = await Promise.all([
    findDeadline(store, { checklist: round.checklist, period: round.period }),
    daysOffIn(store),
  ]);
  return {
    frozen: withHolidays(deadline ? withDeadline(checklist, deadline.day) : checklist, daysOff),
    state: newClose(plan),
  };
}

/**
 * Where each of a person's districts stands in one round. It takes the same number of queries for any number of them.
 * @param wanted a round's key, or blank for the busiest
 */
export async function viewBoard(services: Services, person: Person, wanted = ''): Promise<Board> {
  const { store, now } = services;
  const reach = reachOf(person);
  const [today, districts, counted, rehearsals, people, trouble, checklists] = await Promise.all([
    todayAt(store, now()),
    listDistricts(store, reach),
    roundsIn(store, reach),
    rehearsalsIn(store, reach),
    listPeople(store),
    runsTheItc(person) ? mailTrouble(store) : null,
    checklistsOf(services),
  ]);
  const rounds = roundsAmong(counted, rehearsals, checklists.all, today);
  const round = wanted ? rounds.find((one) => keyOfRound(one) === wanted) : rounds[0];
  if (!round) throw new Refused('unknown', 'None of your districts has started that close.');
  const closes = new Map((await closesOfRound(store, reach, round)).map((close) => [close.irn, close]));
  const ids = [...closes.values()].map(({ id }) => id);
  const [moves, acts, model] = await Promise.all([
    movesIn(store, ids),
    actsOfClose(store, ...ids),
    unstarted(services, checklists, round),
  ]);
  const drifting = new Set(acts.filter(({ drift }) => drift !== null).map(({ closeId }) => closeId));
  const unloaded = new Set(acts.filter(isNotLoaded).map(({ closeId }) => closeId));

  const standings = districts.map((district): { row: BoardRow; due: Day[]; finished: Day[] } => {
    const close = closes.get(district.irn);
    if (!close) {
      const readiness = rehearsals.find((one) => isSame(one, { ...round, irn: district.irn })) ?? null;
      // A close that no district has started may be one that the ITC does not keep here, so nobody is late for it.
      const steps = round.closes > 0 ? (model?.frozen.steps ?? []) : [];
      const verdict = paceBeforeStart(steps, readiness?.outcomes ?? [], today);
      const row = {
        district,
        summary: null,
        readiness,
        waits: [],
        drift: false,
        notLoaded: false,
        ...verdict,
      };
      return { row, due: byNumber(steps, ({ due }) => due), finished: [] };
    }
    const summary = summaryOf(close, today, rehearsals);
    const { pace, why, readiness } = summary;
    const reached = daysReached(close, moves.get(close.id) ?? new Map());
    const waits = waitsOf(close, summary.steps, people, reached);
    const steps = pace === 'cancelled' ? [] : summary.steps;
    return {
      row: {
        district,
        summary,
        pace,
        why,
        readiness,
        waits,
        drift: drifting.has(close.id),
        notLoaded: unloaded.has(close.id),
      },
      due: byNumber(steps, ({ due }) => due),
      finished: byNumber(steps, ({ id, status }) => (isFinished(status) ? reached.get(id) : undefined)),
    };
  });

  const worked = [...closes.values(), ...(model ? [model] : [])];
  const [first] = worked;
  return {
    today,
    round,
    rounds,
    phases: [...new Set(worked.flatMap(({ frozen }) => frozen.steps.map(({ phase }) => phase)))],
    rows: standings.map(({ row }) => row),
    progress: first
      ? progressOf(
          standings.flatMap(({ due }) => due),
          standings.flatMap(({ finished }) => finished),
          deadlineOf(first),
          today,
        )
      : null,
    mailTrouble: trouble,
  };
}

import { freeze, withDeadline, withHolidays } from '../../domain/checklist/freeze.js';
import type { Checklists } from '../../domain/checklist/in-force.js';
import { newClose } from '../../domain/checklist/state.js';
import type { Worked } from '../../domain/checklist/step-lines.js';
import { deadlineOf, progressOf, type Progress } from '../../domain/checklist/timeline.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod } from '../../domain/period.js';
import { isNotLoaded } from '../../store/closes/acts.js';
import { closesOfRound, flaggedIn, roundsIn, titlesInCloses } from '../../store/closes/closes.js';
import { rehearsalsOfRound, yearsRehearsed } from '../../store/closes/rehearsals.js';
import { listDistricts } from '../../store/districts.js';
import { mailTrouble, type MailTrouble } from '../../store/outbox.js';
import { listPeople } from '../../store/people/people.js';
import { findDeadline } from '../../store/set-up/deadlines.js';
import { daysOffIn } from '../../store/set-up/holidays.js';
import { todayAt } from '../../store/today.js';
import { reachOf, runsTheItc } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { linesBeforeStart, linesOfCloses, type Line } from './lines.js';
import { keyOfRound, roundsAmong, type Round, type RoundLine } from './rounds.js';
import { waitsOf, type Wait } from './waits.js';

/** A line, with all that is only looked up for those that are shown. */
export interface BoardRow extends Line {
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
  readonly lines: readonly Line[];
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
  const [today, districts, counted, years, trouble, checklists] = await Promise.all([
    todayAt(store, now()),
    listDistricts(store, reach),
    roundsIn(store, reach),
    yearsRehearsed(store, reach),
    runsTheItc(person) ? mailTrouble(store) : null,
    checklistsOf(services),
  ]);
  const withdrawn = counted
    .map((one) => one.checklist)
    .filter((name) => !checklists.all.some((one) => one.name === name));
  const rounds = roundsAmong(counted, years, checklists.all, await titlesInCloses(store, withdrawn), today);
  const round = wanted ? rounds.find((one) => keyOfRound(one) === wanted) : rounds[0];
  if (!round) throw new Refused('unknown', 'None of your districts has started that close.');
  const [closes, rehearsed, model] = await Promise.all([
    closesOfRound(store, reach, round),
    rehearsalsOfRound(store, reach, round),
    unstarted(services, checklists, round),
  ]);
  const rehearsals = new Map(rehearsed.map((one) => [one.irn, one]));
  const started = await linesOfCloses(store, closes, rehearsals, today);
  // A close that no district has started may be one that the ITC does not keep here, so nobody is late for it.
  const beforeStart = linesBeforeStart(round.closes > 0 ? (model?.frozen.steps ?? []) : [], today);
  const lines = districts.map(
    (one) => started.get(one.irn) ?? beforeStart(one, rehearsals.get(one.irn) ?? null),
  );

  const phases = new Set<string>();
  for (const { irn } of closes) started.get(irn)?.summary?.phases.forEach(({ title }) => phases.add(title));
  model?.frozen.steps.forEach(({ phase }) => phases.add(phase));
  const first = closes[0] ?? model;
  const [due, finished] = [lines.map((line) => line.due), lines.map((line) => line.finished)];
  return {
    today,
    round,
    rounds,
    phases: [...phases],
    lines,
    progress: first && progressOf(due, finished, deadlineOf(first), today),
    mailTrouble: trouble,
  };
}

/** Some of a Board's lines, in full. */
export async function rowsOf(
  { store }: Services,
  { round }: Board,
  lines: readonly Line[],
): Promise<BoardRow[]> {
  const [people, flagged] = await Promise.all([
    listPeople(
      store,
      lines.map(({ district }) => district.irn),
    ),
    flaggedIn(store, round),
  ]);
  return lines.map((line) => {
    const { summary, awaited, reached, district } = line;
    const theirs = people.filter(({ grants }) =>
      grants.some(({ irn }) => irn === null || irn === district.irn),
    );
    const acts = flagged.filter(({ closeId }) => closeId === summary?.close.id);
    return {
      ...line,
      waits: summary ? waitsOf(summary.close, awaited, theirs, reached) : [],
      drift: acts.some(({ drift }) => drift !== null),
      notLoaded: acts.some(isNotLoaded),
    };
  });
}

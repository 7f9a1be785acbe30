import { spokenTime } from '../../../domain/day.js';
import type { Loaded } from '../../../domain/postings/postings.js';
import type { Block, Chapter, Fact } from '../../../formats/binder/outline.js';
import type { StoredAct } from '../../../store/closes/acts.js';
import type { TrailLine } from '../../closes/trail.js';
import type { OpenStep } from '../../closes/view-close.js';
import { placesOf, remarkAt, type Sources } from '../sources.js';
import { booksIn, stepName, told, whoAndWhen } from '../words.js';

const LOADED: Record<Loaded, string> = {
  confirmed: 'An import has shown that it holds these changes.',
  differs: 'The latest import holds only part of these changes, or other values.',
  'not-seen': 'No import has held these changes.',
  dropped: 'These changes were not all loaded, and are no longer counted.',
};

interface Dated {
  readonly at: Date;
  readonly entry: Block;
}

/** The agency's confirmation of a run, or the reopening that took it back. */
function outcomeOf(own: readonly TrailLine[], run: TrailLine): TrailLine | undefined {
  return own.find(
    ({ id, what }) => id > run.id && (what.type === 'filing-confirmed' || what.type === 'step-reopened'),
  );
}

function markOf({ standing }: OpenStep, { state }: StoredAct): string {
  if (standing.planned.agency === undefined) return 'Posted';
  return state === 'done' ? 'Filed' : 'Not confirmed';
}

async function ofAct(sources: Sources, step: OpenStep, own: TrailLine[], act: StoredAct): Promise<Dated> {
  const { enclosures } = sources;
  const figures = await enclosures.figuresOf(
    step,
    act.result,
    step.standing.planned.agency ? 'filed' : 'posted',
  );
  const start = own.filter(({ what }) => what.type === 'run-started')[act.run - 1];
  const outcome = start && outcomeOf(own, start);
  const receipt: Fact[] =
    outcome?.what.type === 'filing-confirmed'
      ? [['Confirmed by', whoAndWhen(outcome)], ...remarkAt(sources, outcome)]
      : [];
  const lacking =
    act.notLoaded === null ? null : await enclosures.figuresOf(step, act.notLoaded, 'not-loaded');
  const facts: Fact[] = [
    ['What', figures.title],
    ['Period', act.period],
    ['By', start ? whoAndWhen(start) : spokenTime(act.at)],
    ['Books', booksIn(sources, act.snapshotId)],
    ['Summary', figures.summary],
    [
      'Combined',
      act.combined && "It is part of the ITC's submission for several districts, which is not enclosed.",
    ],
    ...receipt,
    ['Payroll system', act.loaded && LOADED[act.loaded]],
    ['Not loaded', lacking?.sheet?.path],
    ...placesOf(figures),
  ];
  return { at: act.at, entry: { kind: 'entry', title: stepName(step), mark: markOf(step, act), facts } };
}

/** A filing that was taken back leaves no act, and neither does one that another close had made. */
async function withoutAct(
  sources: Sources,
  step: OpenStep,
  own: TrailLine[],
  run: TrailLine,
): Promise<Dated[]> {
  if (run.what.type !== 'run-finished') return [];
  const { next, result } = run.what.report;
  const outcome = outcomeOf(own, run);
  const takenBack = next === 'confirmation' && outcome?.what.type === 'step-reopened' ? outcome : null;
  const wasElsewhere = next === 'done' && !sources.acts.some((act) => act.step === step.id);
  if (!takenBack && !wasElsewhere) return [];
  const figures = await sources.enclosures.figuresOf(step, result, takenBack ? 'taken-back' : 'earlier');
  const facts: Fact[] = [
    ['What', figures.title],
    ['When', spokenTime(run.at)],
    ['Summary', figures.summary],
    ['Taken back', takenBack && told(takenBack)],
    ...placesOf(figures),
  ];
  const mark = takenBack ? 'Taken back' : 'Done elsewhere';
  return [{ at: run.at, entry: { kind: 'entry', title: stepName(step), mark, facts } }];
}

export async function filingsChapter(sources: Sources): Promise<Chapter> {
  const dated: Dated[] = [];
  for (const step of sources.steps) {
    const own = sources.lines.filter((line) => line.step === step.id);
    for (const act of sources.acts)
      if (act.step === step.id) dated.push(await ofAct(sources, step, own, act));
    if (step.standing.planned.irreversible)
      for (const line of own) dated.push(...(await withoutAct(sources, step, own, line)));
  }
  return {
    title: 'Postings, filings and receipts',
    lead: "What was made final or sent to an agency, oldest first, with the agency's confirmation where a person recorded one.",
    blocks: dated.sort((one, other) => one.at.getTime() - other.at.getTime()).map(({ entry }) => entry),
  };
}

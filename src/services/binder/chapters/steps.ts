import { numberOf } from '../../../domain/checklist/definition.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { statusInWords } from '../../../domain/checklist/step-lines.js';
import { isFinished } from '../../../domain/checklist/survey.js';
import { spoken, spokenTime } from '../../../domain/day.js';
import { groupBy } from '../../../domain/grouping.js';
import type { Block, Chapter } from '../../../formats/binder/outline.js';
import { getResult } from '../../../store/closes/results.js';
import type { TrailLine } from '../../closes/trail.js';
import type { OpenStep } from '../../closes/view-close.js';
import type { Sources } from '../sources.js';
import { clipped, nameOf } from '../words.js';

const COLUMNS = { Step: 24, Title: 178, Owner: 62, Due: 54, Status: 46, Finished: 102 };

const FINISHING = /^(step-(completed|waived|approved|skipped)|filing-confirmed|run-finished)$/;

/** A step that had nothing to act on was skipped without a line. */
function finishOf(step: OpenStep, own: readonly TrailLine[]): TrailLine | undefined {
  if (!isFinished(step.status) || step.standing.step.stage === 'idle') return undefined;
  const last = own.findLast(({ what }) => FINISHING.test(what.type));
  if (!last || last.person || step.status === 'skipped') return last;
  // A posting or a delivery is the work of whoever started it.
  const start = own.findLast(({ id, what }) => id < last.id && what.type === 'run-started');
  return { ...last, person: start?.person ?? null };
}

async function whySkipped(
  { store }: Sources,
  step: OpenStep,
  finish: TrailLine | undefined,
): Promise<string> {
  if (!finish) return 'There was nothing to post or to file.';
  const { report } = step.standing.step;
  const why = report ? (await getResult(store, report.result)).summary : finish.remark?.note;
  return why ?? 'It does not apply.';
}

async function whyFailed({ store }: Sources, { status, standing }: OpenStep): Promise<string | undefined> {
  const { failure } = standing.step;
  return status === 'failed' && failure ? (await getResult(store, failure)).summary : undefined;
}

async function rowOf(sources: Sources, step: OpenStep): Promise<string[]> {
  const failure = await whyFailed(sources, step);
  const finish = finishOf(
    step,
    sources.lines.filter((line) => line.step === step.id),
  );
  const about = [
    step.title,
    ...(step.classic ? [`Classic: ${step.classic}`] : []),
    ...(step.status === 'skipped' ? [`Skipped: ${clipped(await whySkipped(sources, step, finish))}`] : []),
    ...(failure ? [`Failed: ${clipped(sources.mask(failure))}`] : []),
  ];
  return [
    numberOf(step),
    about.join('\n'),
    ROLE_NAMES[step.owner],
    spoken(step.due) + (step.overdue ? '\nOverdue' : ''),
    statusInWords(step),
    finish ? `${nameOf(finish)}\n${spokenTime(finish.at)}` : '',
  ];
}

export async function stepsChapter(sources: Sources): Promise<Chapter> {
  const blocks: Block[] = [];
  for (const [phase, steps] of groupBy(sources.steps, (step) => step.phase)) {
    const rows = await Promise.all(steps.map((step) => rowOf(sources, step)));
    blocks.push({ kind: 'heading', text: phase }, { kind: 'table', columns: COLUMNS, rows });
  }
  return {
    title: 'Steps',
    lead: 'The checklist, as it was when the close began, and where each step stands.',
    blocks,
  };
}

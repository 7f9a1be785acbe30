import {
  allHandlersFinished,
  condition,
  continueAsNew,
  proxyActivities,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { Activities } from '../activities/activities.js';
import type { RunOutcome } from '../domain/checklist/commands.js';
import { runsUnderWay, type Run } from '../domain/checklist/runs.js';
import { CloseKeeper } from './close-keeper.js';
import { commandUpdate, USUAL_TAKEOVER_SECONDS, type CloseInput, type Submission } from './messages.js';

const INTERRUPTED: RunOutcome = { failure: '', nothingDone: false };

/**
 * Interprets every checklist. It starts from PostgreSQL's events and ends when the close does,
 * so a command to a finished close, or to one that Temporal has lost, simply starts it again.
 */
export async function close(input: CloseInput): Promise<void> {
  const { closeId, historyLimit = Infinity, takeoverSeconds = USUAL_TAKEOVER_SECONDS } = input;
  // A step's own failures come back as outcomes. These retries are for a worker or a database that went away.
  const { runStep } = proxyActivities<Activities>({
    startToCloseTimeout: '1 hour',
    heartbeatTimeout: takeoverSeconds * 1000,
    retry: { maximumAttempts: 10, maximumInterval: takeoverSeconds * 1000 },
  });
  const keeper = new CloseKeeper(closeId, takeoverSeconds);
  setHandler(commandUpdate, (submission) => keeper.submit(submission), {
    validator: (submission: Submission) => keeper.check(submission),
  });

  const launched = new Set<string>();
  const idOf = (run: Run): string => `run/${run.step}/${run.number}`;
  const toLaunch = (): Run[] =>
    keeper.state ? runsUnderWay(keeper.state).filter((run) => !launched.has(idOf(run))) : [];

  async function launch(run: Run): Promise<void> {
    launched.add(idOf(run));
    const outcome = await runStep(closeId, run).catch(() => INTERRUPTED);
    await keeper.submit({
      id: idOf(run),
      fingerprint: '',
      command: { type: 'run-ended', step: run.step, run: run.number, outcome },
    });
    launched.delete(idOf(run));
  }

  const isOver = (): boolean => keeper.state?.status !== 'open';
  const isLong = (): boolean =>
    workflowInfo().continueAsNewSuggested || workflowInfo().historyLength > historyLimit;
  const isQuiet = (): boolean => keeper.isIdle && launched.size === 0 && allHandlersFinished();

  for (;;) {
    await condition(() => toLaunch().length > 0 || (isQuiet() && (isOver() || isLong())));
    const runs = toLaunch();
    for (const run of runs) void launch(run);
    if (runs.length > 0 || !isQuiet()) continue;
    if (isOver()) return;
    if (isLong()) await continueAsNew<typeof close>(input);
  }
}

import type { Engine } from '../../dist/services/engine.js';

export interface History {
  readonly events: number;
  readonly bytes: number;
  readonly updates: number;
  readonly workflowTasks: number;
  /** Activities that were tried again, as after a missed heartbeat, and workflow tasks that timed out or failed. */
  readonly mishaps: number;
}

/** What Temporal holds of a close, over all its runs. */
export async function historyOf(engine: Engine, closeId: string, runId?: string): Promise<History> {
  const handle = engine.client.workflow.getHandle(engine.idOf(closeId), runId);
  const [described, history] = await Promise.all([handle.describe(), handle.fetchHistory()]);
  const events = history.events ?? [];
  const count = (matches: (event: (typeof events)[number]) => unknown): number =>
    events.filter(matches).length;
  const earlier = events[0]?.workflowExecutionStartedEventAttributes?.continuedExecutionRunId;
  const before = earlier ? await historyOf(engine, closeId, earlier) : null;
  return {
    events: events.length + (before?.events ?? 0),
    bytes: (described.historySize ?? 0) + (before?.bytes ?? 0),
    updates: count((one) => one.workflowExecutionUpdateAcceptedEventAttributes) + (before?.updates ?? 0),
    workflowTasks: count((one) => one.workflowTaskScheduledEventAttributes) + (before?.workflowTasks ?? 0),
    mishaps:
      count(
        (one) =>
          (one.activityTaskStartedEventAttributes?.attempt ?? 1) > 1 ||
          (one.activityTaskTimedOutEventAttributes ??
            one.workflowTaskTimedOutEventAttributes ??
            one.workflowTaskFailedEventAttributes),
      ) + (before?.mishaps ?? 0),
  };
}

export function total(histories: readonly History[], of: keyof History): number {
  return histories.reduce((all, history) => all + history[of], 0);
}

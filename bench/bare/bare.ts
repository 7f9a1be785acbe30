import { randomUUID } from 'node:crypto';
import { Client, Connection } from '@temporalio/client';
import { launch, type Stage } from '../stage/stage.js';

const TASK_QUEUE = 'bare';

/** Starts a workflow that takes so many updates, and gives what sends one. */
export type Bare = (updates: number) => Promise<() => Promise<unknown>>;

/** Temporal with nothing of Closebell's on it. */
export async function startBare(stage: Stage): Promise<Bare> {
  await launch(stage, new URL('worker.js', import.meta.url), [stage.temporalAddress, TASK_QUEUE], /^ready$/);
  const connection = await Connection.connect({ address: stage.temporalAddress });
  stage.undo.add(() => connection.close());
  const { workflow } = new Client({ connection });
  return async (updates) => {
    const options = { workflowId: randomUUID(), taskQueue: TASK_QUEUE, args: [updates] };
    const handle = await workflow.start('bare', options);
    return () => handle.executeUpdate('act');
  };
}

import {
  allHandlersFinished,
  condition,
  defineUpdate,
  proxyActivities,
  setHandler,
} from '@temporalio/workflow';

const { nothing } = proxyActivities<{ nothing: () => Promise<void> }>({ startToCloseTimeout: '15 seconds' });

/** Takes so many updates, each of which runs one activity that does nothing. */
export async function bare(updates: number): Promise<void> {
  let taken = 0;
  setHandler(defineUpdate('act'), async () => {
    await nothing();
    taken += 1;
  });
  await condition(() => taken >= updates && allHandlersFinished());
}

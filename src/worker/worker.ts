import {
  DefaultLogger,
  makeTelemetryFilterString,
  NativeConnection,
  Runtime,
  Worker,
  type NativeConnectionOptions,
} from '@temporalio/worker';
import type { Logger } from 'pino';
import { createActivities } from '../activities/activities.js';
import { startPostman, type PostOffice } from '../activities/mail/postman.js';
import type { Surroundings } from '../activities/surroundings.js';
import { BUNDLE_PATH } from './bundle.js';

export interface WorkerOptions extends Omit<Surroundings, 'postman'> {
  readonly temporal: {
    readonly connection: NativeConnectionOptions;
    readonly namespace: string;
    readonly taskQueue: string;
  };
  readonly mail: PostOffice;
}

export interface RunningWorker {
  /** Rejects if the worker gives up by itself. */
  readonly ended: Promise<void>;
  stop(): Promise<void>;
}

export const WORKER_SETTINGS = {
  // After a worker dies, its closes wait this long before another takes them over.
  stickyQueueScheduleToStartTimeout: '1 second',
  maxHeartbeatThrottleInterval: '1 second',
  shutdownGraceTime: '15 seconds',
  shutdownForceTime: '20 seconds',
} as const;

let runtimeIsInstalled = false;

/** The runtime is one for the process. Signals are left to the caller, who stops things in order. */
function installRuntime(log: Logger): void {
  if (runtimeIsInstalled) return;
  runtimeIsInstalled = true;
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger('WARN', ({ message, meta }) =>
      log.warn({ ...meta, taskToken: undefined }, message),
    ),
    telemetryOptions: {
      logging: { filter: makeTelemetryFilterString({ core: 'ERROR', other: 'ERROR' }), forward: {} },
    },
  });
}

/** Runs the workflows and their activities, and empties the outbox. */
export async function startWorker({ temporal, mail, ...around }: WorkerOptions): Promise<RunningWorker> {
  installRuntime(around.log);
  const connection = await NativeConnection.connect(temporal.connection);
  const postman = startPostman(around.store, mail, around.log);
  const worker = await Worker.create({
    ...WORKER_SETTINGS,
    connection,
    namespace: temporal.namespace,
    taskQueue: temporal.taskQueue,
    workflowBundle: { codePath: BUNDLE_PATH },
    activities: createActivities({ ...around, postman }),
  });
  const ended = worker.run();
  return {
    ended,
    async stop() {
      if (worker.getState() === 'RUNNING') worker.shutdown();
      // Whatever is cut short is run again by the next worker.
      await ended
        .then(() => connection.close())
        .catch((cause: unknown) => around.log.warn({ err: cause }, 'The worker was stopped by force.'));
      await postman.stop();
    },
  };
}

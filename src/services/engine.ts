import { setTimeout as sleep } from 'node:timers/promises';
import {
  ApplicationFailure,
  Client,
  Connection,
  ScheduleAlreadyRunning,
  WithStartWorkflowOperation,
  WorkflowUpdateFailedError,
  type ConnectionOptions,
  type ScheduleSpec,
} from '@temporalio/client';
import { BadInput } from '../domain/bad-input.js';
import type { Refusal } from '../domain/checklist/commands.js';
import { OHIO_TIME_ZONE } from '../domain/day.js';
import type { close } from '../workflows/close.js';
import { commandUpdate, REFUSED, USUAL_TAKEOVER_SECONDS, type Submission } from '../workflows/messages.js';
import { Refused } from './refused.js';

export interface EngineOptions {
  readonly connection: ConnectionOptions;
  readonly namespace: string;
  /** Also the prefix of every workflow's and schedule's id, so that installations can share a server. */
  readonly taskQueue: string;
  readonly historyLimit?: number;
  readonly takeoverSeconds?: number;
}

const DEADLINE_MS = 25_000;
/** gRPC would wait up to two minutes before it tried a server that has come back. */
const RECONNECTING = { 'grpc.initial_reconnect_backoff_ms': 250, 'grpc.max_reconnect_backoff_ms': 2_000 };

const SCHEDULES: Record<'reminders' | 'recurringCloses' | 'catchUp', ScheduleSpec> = {
  reminders: {
    calendars: [{ hour: 7, dayOfWeek: { start: 'MONDAY', end: 'FRIDAY' } }],
    timezone: OHIO_TIME_ZONE,
  },
  recurringCloses: { calendars: [{ hour: 6 }], timezone: OHIO_TIME_ZONE },
  catchUp: { intervals: [{ every: '5 minutes' }] },
};

function refusalIn(error: unknown): Refusal | null {
  const cause = error instanceof WorkflowUpdateFailedError ? error.cause : null;
  return cause instanceof ApplicationFailure && cause.type === REFUSED
    ? (cause.details?.[0] as Refusal)
    : null;
}

/** The way to Temporal. */
export class Engine {
  #callsUnderWay = 0;
  #isClosing = false;

  private constructor(
    readonly client: Client,
    private readonly options: EngineOptions,
  ) {}

  static async connect(options: EngineOptions): Promise<Engine> {
    const connection = await Connection.connect({ ...options.connection, channelArgs: RECONNECTING }).catch(
      (cause: unknown) => {
        throw new BadInput(
          `Temporal cannot be reached at ${options.connection.address ?? ''}. Check the address, TLS and the API key.`,
          [String(cause)],
        );
      },
    );
    const engine = new Engine(new Client({ connection, namespace: options.namespace }), options);
    await engine.ping(DEADLINE_MS).catch(async (cause: unknown) => {
      await engine.close();
      throw new BadInput(`Temporal has no namespace "${options.namespace}" that Closebell may use.`, [
        String(cause),
      ]);
    });
    return engine;
  }

  /** Reaches Temporal only when it is first asked to. */
  static lazy(options: EngineOptions): Engine {
    const connection = Connection.lazy({ ...options.connection, channelArgs: RECONNECTING });
    return new Engine(new Client({ connection, namespace: options.namespace }), options);
  }

  async ping(patienceMs: number): Promise<void> {
    const { namespace } = this.options;
    await this.#call((client) =>
      client.withDeadline(Date.now() + patienceMs, () =>
        client.workflowService.describeNamespace({ namespace }),
      ),
    );
  }

  idOf(name: string): string {
    return `${this.options.taskQueue}/${name}`;
  }

  /**
   * Gives null once the command's events are in PostgreSQL. The submission's id is what keeps a command from
   * acting twice; Temporal's own update ids last for one run only, and would also remember a refusal.
   */
  async submit(closeId: string, submission: Submission): Promise<Refusal | null> {
    const { taskQueue, historyLimit, takeoverSeconds = USUAL_TAKEOVER_SECONDS } = this.options;
    const deadline = Date.now() + DEADLINE_MS;
    for (;;) {
      const startWorkflowOperation = new WithStartWorkflowOperation<typeof close>('close', {
        workflowId: this.idOf(closeId),
        taskQueue,
        args: [{ closeId, historyLimit, takeoverSeconds }],
        workflowTaskTimeout: Math.min(takeoverSeconds, 10) * 1000,
        workflowIdConflictPolicy: 'USE_EXISTING',
      });
      try {
        await this.#call((client) =>
          client.withDeadline(deadline, () =>
            client.workflow.executeUpdateWithStart(commandUpdate, {
              args: [submission],
              startWorkflowOperation,
            }),
          ),
        );
        return null;
      } catch (cause) {
        const refusal = refusalIn(cause);
        // PostgreSQL's state allowed it, so it has lost a race, or else the workflow's copy is wrong.
        if (refusal)
          return submission.afresh ? refusal : this.submit(closeId, { ...submission, afresh: true });
        if (Date.now() >= deadline) {
          throw new Refused(
            'unsure',
            'Closebell could not tell whether that went through. It is safe to try again.',
            { cause },
          );
        }
        // The workflow may have been ending, or busy with as many updates as it can take.
        await sleep(250);
      }
    }
  }

  async ensureSchedules(): Promise<void> {
    for (const [workflowType, spec] of Object.entries(SCHEDULES)) {
      const scheduleId = this.idOf(workflowType);
      const action = { type: 'startWorkflow', workflowType, taskQueue: this.options.taskQueue } as const;
      const policies = { overlap: 'BUFFER_ONE', catchupWindow: '10 hours' } as const;
      await this.#call((client) => client.schedule.create({ scheduleId, spec, action, policies })).catch(
        (cause: unknown) => {
          if (!(cause instanceof ScheduleAlreadyRunning)) throw cause;
        },
      );
    }
  }

  runNow(schedule: keyof typeof SCHEDULES): Promise<void> {
    return this.#call((client) => client.schedule.getHandle(this.idOf(schedule)).trigger());
  }

  /**
   * Leaves the connection to the last call that is under way. The client tries a call again from a timer, which on a
   * closed connection throws where nothing can catch it.
   */
  async close(): Promise<void> {
    this.#isClosing = true;
    if (this.#callsUnderWay === 0) await this.client.connection.close();
  }

  async #call<T>(call: (client: Client) => Promise<T>): Promise<T> {
    this.#callsUnderWay++;
    try {
      return await call(this.client);
    } finally {
      this.#callsUnderWay--;
      if (this.#isClosing) await this.close();
    }
  }
}

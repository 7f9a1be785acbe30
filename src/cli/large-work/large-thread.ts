import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { LargeWork } from '../../store/books/large-work.js';
import { valueIn, type Briefing, type InServer, type InThread } from './messages.js';

/** About 650 employees. Up to there, nothing holds the server's own thread for more than about a second. */
const USUAL_FROM_ROWS = 250_000;
/** The thread then ends, which gives back the gigabytes that its books took. */
const IDLE_MS = 10 * 60_000;

interface Running {
  readonly worker: Worker;
  readonly calls: BirpcReturn<InThread, InServer>;
}

/** The thread for large districts. It starts when there is work for it, and again if it has ended or run out of memory. */
export class LargeThread implements LargeWork {
  #running: Running | null = null;
  #jobs = 0;
  #idling: NodeJS.Timeout | undefined;

  constructor(
    private readonly briefing: Briefing,
    private readonly server: InServer & { readonly now: () => Date },
    readonly fromRows = USUAL_FROM_ROWS,
  ) {}

  async run<Args extends unknown[], Answer>(
    module: string,
    job: (services: never, ...args: Args) => Promise<Answer>,
    ...args: Args
  ): Promise<Answer> {
    clearTimeout(this.#idling);
    const { calls } = (this.#running ??= this.#start());
    this.#jobs += 1;
    try {
      return valueIn(await calls.run(module, job.name, args, this.server.now())) as Answer;
    } finally {
      if (--this.#jobs === 0) this.#idling = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
  }

  /** Whatever is cut short is as after a crash: an import is whole or absent, and a step is run again. */
  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = null;
    await running?.worker.terminate();
  }

  #start(): Running {
    const worker = new Worker(new URL('thread.js', import.meta.url), {
      workerData: this.briefing,
      execArgv: [],
    });
    const calls = createBirpc<InThread, InServer>(
      { log: (line) => this.server.log(line) },
      {
        post: (message: unknown) => worker.postMessage(message),
        on: (take) => void worker.on('message', take),
        timeout: -1,
      },
    );
    const ended = (cause: unknown): void => {
      if (this.#running?.worker === worker) this.#running = null;
      calls.$close(new Error('The thread for large districts has ended.', { cause }));
    };
    worker.on('error', ended).on('exit', ended);
    return { worker, calls };
  }
}

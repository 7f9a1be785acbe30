import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { BooksThread } from '../../store/books/threads.js';
import { valueIn, type Briefing, type InServer, type InThread } from './messages.js';

/** Ending then gives back the gigabytes that the largest books took. */
const IDLE_MS = 10 * 60_000;

interface Running {
  readonly worker: Worker;
  readonly calls: BirpcReturn<InThread, InServer>;
}

/** It starts when there is work for it, and again if it has ended or run out of memory. */
export class OwnThread implements BooksThread {
  #running: Running | null = null;
  #jobs = 0;
  #idling: NodeJS.Timeout | undefined;

  constructor(
    private readonly briefing: Briefing,
    private readonly server: InServer & { readonly now: () => Date },
    readonly fromRows: number,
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
      if (--this.#jobs === 0 && this.briefing.isForLargest)
        this.#idling = setTimeout(() => void this.stop(), IDLE_MS).unref();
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
      // Programs make much that is garbage at once, and with more room less of it is copied.
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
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
      calls.$close(new Error('A thread for the books has ended.', { cause }));
    };
    worker.on('error', ended).on('exit', ended);
    return { worker, calls };
  }
}

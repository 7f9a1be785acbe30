import { Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { StepFailure } from '../domain/checklist/step-kind.js';
import { NotSent, PluginFailure } from '../domain/plugin.js';
import { withoutSecrets } from '../domain/secrets.js';
import { counted } from '../domain/shown.js';
import type { InClosebell, InThread, Thrown } from './calls.js';
import { LOADING_SECONDS } from './import.js';
import { stackOf } from './stack.js';

export const USUAL_SECONDS = 120;

export interface Source {
  readonly name: string;
  readonly url: string;
  readonly seconds?: number;
  readonly secrets?: readonly string[];
  /** Takes what it throws or prints. */
  readonly report: (plugin: string, said: string) => void;
}

export type Thread = BirpcReturn<InThread, Partial<InClosebell>>;

/** Only a message that was meant for people is shown. Any other could hold an SSN or a password. */
function failureOf({ name, secrets, report }: Source, thrown: Thrown): Error {
  const message = withoutSecrets(thrown.message, process.env, secrets);
  if (thrown.name === 'StepFailure') return new StepFailure(message);
  if (thrown.name === 'NotSent') return new NotSent(message);
  report(name, withoutSecrets(thrown.stack ?? message, process.env, secrets));
  return new PluginFailure(`The plug-in "${name}" failed. The server's log has the details.`, message);
}

/**
 * Does one piece of a plug-in's work in a new thread. Only a thread can be stopped in an endless loop, and whatever
 * it throws, leaks or leaves running ends with it.
 * @param offer what the plug-in may ask of Closebell meanwhile
 */
export async function apart<Answer>(
  source: Source,
  ask: (thread: Thread) => Promise<Answer>,
  offer: (thread: () => Thread) => Partial<InClosebell> = () => ({}),
): Promise<Answer> {
  const { name, url, seconds = USUAL_SECONDS } = source;
  const worker = new Worker(new URL('thread.js', import.meta.url), {
    workerData: url,
    stdout: true,
    stderr: true,
    execArgv: [],
  });
  for (const stream of [worker.stdout, worker.stderr])
    stream.on('data', (chunk: Buffer) =>
      source.report(name, withoutSecrets(chunk.toString().trimEnd(), process.env, source.secrets)),
    );

  const [inHand, own]: [Promise<unknown>[], unknown[]] = [[], []];
  const tracked = Object.entries(
    offer(() => thread) as Record<string, (...args: unknown[]) => Promise<unknown>>,
  ).map(([key, answer]) => [
    key,
    (...args: unknown[]) => {
      const answered = Promise.resolve().then(() => answer(...args));
      inHand.push(answered);
      return answered;
    },
  ]);
  const thrownIn = (cause: unknown): Thrown => {
    const { name: kind = 'Error', message = '' } = (cause ?? {}) as Partial<Thrown>;
    return { name: kind, message, own: own.push(cause) - 1 };
  };
  const thrownOut = (thrown: Thrown): unknown =>
    thrown.own === undefined ? failureOf(source, thrown) : own[thrown.own];
  const thread: Thread = createBirpc<InThread, Partial<InClosebell>>(
    Object.fromEntries(tracked) as Partial<InClosebell>,
    {
      post: (message: { e?: unknown }) =>
        worker.postMessage('e' in message ? { ...message, e: thrownIn(message.e) } : message),
      on: (take) =>
        void worker.on('message', (message: { e?: Thrown }) =>
          take(message.e ? { ...message, e: thrownOut(message.e) } : message),
        ),
      timeout: -1,
    },
  );

  const stop = (why: Error): void => thread.$close(why);
  const stopAfter = (limit: number): NodeJS.Timeout => {
    const late = `The plug-in "${name}" did not answer in ${counted(limit, 'second')}, and was stopped.`;
    return setTimeout(() => stop(new StepFailure(late)), limit * 1000);
  };
  let timer = stopAfter(LOADING_SECONDS);
  worker.on('error', (cause: unknown) =>
    stop(failureOf(source, { name: 'Error', message: String(cause), stack: stackOf(cause) })),
  );
  worker.on('exit', () => stop(new StepFailure(`The plug-in "${name}" ended without an answer.`)));
  try {
    // On a busy server a thread is slow to start, which is not the plug-in's doing.
    await thread.ready();
    clearTimeout(timer);
    timer = stopAfter(seconds);
    return await ask(thread);
  } finally {
    clearTimeout(timer);
    thread.$close();
    // A thread that is blocked in the system ends only when that call does, and nobody need wait for it.
    worker.unref();
    void worker.terminate();
    // A posting or a delivery that it began must be over before anyone is told that nothing was done.
    await Promise.allSettled(inHand);
  }
}

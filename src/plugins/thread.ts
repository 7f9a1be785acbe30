import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { StepContext, StepKind } from '../domain/checklist/step-kind.js';
import type { DeliveryChannel } from '../domain/plugin.js';
import { runProgram } from '../domain/programs/program.js';
import { askedOf, booksFrom, lawFrom, type InClosebell, type InThread, type Thrown } from './calls.js';
import { importPlugin } from './import.js';
import { stackOf } from './stack.js';

/** Runs in a thread of its own, for one piece of a plug-in's work. */

const plugin = await importPlugin(workerData as string);
const works = new Map<string, (key: string) => unknown>();

function found<Part>(part: Part | undefined): Part {
  if (part) return part;
  throw new Error('The plug-in has changed since Closebell started. Start Closebell again.');
}

const kindNamed = (name: string): StepKind => found(plugin?.steps?.find(({ kind }) => kind === name));
const channelNamed = (name: string): DeliveryChannel =>
  found(plugin?.channels?.find(({ channel }) => channel === name));

function thrownAs(cause: unknown): Thrown {
  const { name = 'Error', message, own } = (cause ?? {}) as Partial<Thrown>;
  const stack = stackOf(cause);
  return { name, message: typeof message === 'string' ? message : stack, own, stack };
}

/** A promise can be rejected with nothing, which would pass for success on the way. */
function telling(answer: (...args: never[]) => unknown): typeof answer {
  return (...args) =>
    Promise.resolve()
      .then(() => answer(...args))
      .catch((cause: unknown) => {
        throw Object.assign(new Error(), { thrown: thrownAs(cause) });
      });
}

const answers: InThread = {
  ready: () => true,
  run(name, { settings, law, ...facts }) {
    const kind = kindNamed(name);
    const once: StepContext<unknown>['once'] = async (what, work) => {
      works.set(what, work);
      return (await closebell.once(what)) as Awaited<ReturnType<typeof work>>;
    };
    const books = async (): ReturnType<StepContext<unknown>['books']> => booksFrom(await closebell.books());
    return kind.run?.({
      ...facts,
      ...askedOf(closebell),
      settings: kind.settings.parse(settings),
      law: lawFrom(law),
      books,
      once,
    });
  },
  work: (name, key) => found(works.get(name))(key),
  inspect(name, file, { settings, period, books, law }) {
    const kind = kindNamed(name);
    return kind.inspect?.(file, {
      settings: kind.settings.parse(settings),
      period,
      law: lawFrom(law),
      books: books && booksFrom(books),
    });
  },
  program: (name, { books, law, ...call }) =>
    runProgram(found(plugin?.programs?.find((one) => one.name === name)), {
      ...call,
      books: booksFrom(books),
      law: lawFrom(law),
    }),
  check: (name, settings) => channelNamed(name).check?.(settings),
  send: (name, filing, settings) => channelNamed(name).send(filing, settings),
  hasArrived: (name, filing, settings) => channelNamed(name).hasArrived?.(filing, settings),
};

const closebell = createBirpc<InClosebell>(
  Object.fromEntries(Object.entries({ ...answers }).map(([name, answer]) => [name, telling(answer)])),
  {
    post: (message: { e?: { thrown?: Thrown } }) =>
      parentPort?.postMessage(
        message.e ? { ...message, e: message.e.thrown ?? thrownAs(message.e) } : message,
      ),
    on: (take) => void parentPort?.on('message', take),
    timeout: -1,
  },
);

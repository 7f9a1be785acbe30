import { z } from 'zod';
import { StepFailure, type StepContext, type StepKind } from '../domain/checklist/step-kind.js';
import type { DeliveryChannel } from '../domain/plugin.js';
import type { Installed, Program } from '../domain/programs/program.js';
import { result } from '../domain/result.js';
import { apart, USUAL_SECONDS, type Source } from './apart.js';
import { askedOf, plainBooks } from './calls.js';
import { asAct, asOutcome, asResult, faultsIn, traitsShape } from './shapes.js';

/** A plug-in's parts as Closebell calls them: the work is done apart, and nothing that they throw reaches a page. */

const LONGEST_RECEIPT = 200;
const REHEARSAL_SECONDS = 30;

function orElse<Value>(work: () => Value, instead: Value): Value {
  try {
    return work();
  } catch {
    return instead;
  }
}

/** They stay as they were written, since the thread parses them for itself. */
function checkedSettings(kind: StepKind, { name }: Source): z.ZodType {
  return z.unknown().superRefine((written, context) => {
    const fault = (message: string, path: PropertyKey[] = []): void =>
      context.addIssue({ code: 'custom', message, path });
    try {
      const { data, error } = kind.settings.safeParse(written);
      if (error) {
        for (const issue of error.issues) context.addIssue({ ...issue });
        return;
      }
      for (const why of faultsIn(traitsShape, kind.traits?.(data) ?? {}))
        fault(`the traits of its kind are wrong (${why})`);
      kind.options?.(data);
    } catch (cause) {
      fault(`the plug-in "${name}" failed on these settings: ${String(cause)}`);
    }
  });
}

function runApart(kind: StepKind, source: Source, context: StepContext<unknown>): Promise<unknown> {
  const { settings, title, district, period, link, isRehearsal, options, accepted, law } = context;
  const facts = {
    settings,
    title,
    district,
    period,
    link,
    isRehearsal,
    options,
    accepted,
    law: law.contents,
  };
  // An import waits for its rehearsal, and the districts' rehearsals for each other.
  const seconds = Math.min(source.seconds ?? USUAL_SECONDS, isRehearsal ? REHEARSAL_SECONDS : Infinity);
  return apart(
    { ...source, seconds },
    (thread) => thread.run(kind.kind, facts),
    (thread) => ({
      ...askedOf(context),
      post: (act, rows) => context.post(asAct({ act, rows }, source.name), rows),
      deliver: (act, agency, files, rows) =>
        context.deliver(asAct({ act, agency, files, rows }, source.name), agency, files, rows),
      books: async () => plainBooks(await context.books()),
      once: (name) => context.once(name, (key) => thread().work(name, key)),
    }),
  );
}

export function guardedKind(kind: StepKind, source: Source): StepKind {
  const parsed = (written: unknown): unknown => kind.settings.parse(written);
  return {
    kind: kind.kind,
    settings: checkedSettings(kind, source),
    traits: (written) => kind.traits?.(parsed(written)) ?? {},
    options: (written) => kind.options?.(parsed(written)) ?? {},
    ...(kind.act && {
      act: (written, period) =>
        orElse(() => kind.act?.(parsed(written), period), undefined) ?? { name: '', period },
    }),
    ...(kind.outOfTime && {
      outOfTime: (action, written, moment) =>
        orElse(
          () => kind.outOfTime?.(action, parsed(written), moment) ?? null,
          `The plug-in "${source.name}" failed, and cannot say whether this may be done today. Tell the ITC.`,
        ),
    }),
    ...(kind.run && {
      async run(context) {
        const traits = kind.traits?.(parsed(context.settings)) ?? {};
        const isGate = typeof traits.signs === 'string' && (await context.resultOf(traits.signs)) !== null;
        return asOutcome(await runApart(kind, source, context), source.name, { ...traits, isGate });
      },
    }),
    ...(kind.inspect && {
      inspect: (file, { books, law, ...about }) =>
        apart(source, (thread) =>
          thread.inspect(kind.kind, file, { ...about, law: law.contents, books: books && plainBooks(books) }),
        )
          .then((found) => asResult(found, source.name))
          .catch((cause: unknown) => {
            if (!(cause instanceof StepFailure)) throw cause;
            return result({
              title: file.name,
              findings: [{ code: 'step-failed', severity: 'error', message: cause.message }],
            });
          }),
    }),
  };
}

export function guardedProgram(program: Program, source: Source): Installed {
  const runIt: Installed['runApart'] = async ({ books, law, ...call }) =>
    asResult(
      await apart(source, (thread) =>
        thread.program(program.name, { ...call, books: plainBooks(books), law: law.contents }),
      ),
      source.name,
    );
  return { ...program, runApart: runIt };
}

export function guardedChannel(original: DeliveryChannel, source: Source): DeliveryChannel {
  const { channel, title, fields } = original;
  const sourceFor = (settings: Readonly<Record<string, string>>): Source => ({
    ...source,
    secrets: Object.entries(settings).flatMap(([key, value]) => (fields[key]?.secret ? value : [])),
  });
  return {
    channel,
    title,
    fields,
    // Also where it has no check of its own, this shows that its thread can start, while nothing is claimed yet.
    check: async (settings) => {
      await apart(sourceFor(settings), (thread) => thread.check(channel, settings));
    },
    async send(filing, settings) {
      const receipt = await apart(sourceFor(settings), (thread) => thread.send(channel, filing, settings));
      return typeof receipt === 'string' ? receipt.slice(0, LONGEST_RECEIPT) : undefined;
    },
    ...(original.hasArrived && {
      hasArrived: async (filing, settings) =>
        (await apart(sourceFor(settings), (thread) => thread.hasArrived(channel, filing, settings))) === true,
    }),
  };
}

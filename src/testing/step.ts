import { randomUUID } from 'node:crypto';
import type { Books } from '../domain/books/books.js';
import type { Owner } from '../domain/checklist/roles.js';
import {
  StepFailure,
  type Act,
  type Outcome,
  type StepContext,
  type StepKind,
} from '../domain/checklist/step-kind.js';
import { Law } from '../domain/law/law.js';
import { parsePeriod } from '../domain/period.js';
import type { Typed } from '../domain/programs/options.js';
import type { Result, ResultFile } from '../domain/result.js';
import { asOutcome } from '../plugins/shapes.js';
import { sampleBooks } from './books.js';
import { DISTRICT, FISCAL_YEAR } from './district.js';

export interface TrialOptions {
  /** As a checklist would have them. */
  readonly with?: Readonly<Record<string, unknown>>;
  readonly title?: string;
  readonly period?: string;
  readonly books?: Books;
  /** Of the steps that it uses, by their ids. */
  readonly results?: Readonly<Partial<Record<string, Result>>>;
  readonly options?: Typed;
  readonly supplied?: Result;
  readonly isRehearsal?: boolean;
}

/** One step of one close, which can be run again and again. It keeps what the step did, and sends nothing. */
export interface StepTrial {
  /** @param accepted a result with changes, for the actual run that follows its completion */
  run(accepted?: Result): Promise<Outcome>;
  /** As when a person reopens the step: what `once` has kept is forgotten. */
  reopen(): void;
  readonly posted: readonly Act[];
  readonly delivered: readonly (Act & { agency: string; files: readonly ResultFile[] })[];
  readonly told: readonly { role: Owner; subject: string; text: string }[];
}

/** In a close every answer is a promise, and a refusal is a rejection. */
function later<Args extends unknown[], Answer>(
  answer: (...args: Args) => Answer,
): (...args: Args) => Promise<Answer> {
  return (...args) => Promise.resolve().then(() => answer(...args));
}

/** It holds a step to its traits, as a close does. */
export function tryStep<Settings>(kind: StepKind<Settings>, given: TrialOptions = {}): StepTrial {
  const settings = kind.settings.parse(given.with ?? {});
  const { readsBooks, irreversible, uses = [], signs } = kind.traits?.(settings) ?? {};
  const { title = 'A step', period = `FY${FISCAL_YEAR}`, results = {}, isRehearsal = false } = given;
  const posted: Act[] = [];
  const delivered: StepTrial['delivered'][number][] = [];
  const told: StepTrial['told'][number][] = [];
  const kept = new Map<string, string>();
  let isActual = false;
  let turn = randomUUID();

  function mayAct(needsTrait: boolean): void {
    if (isRehearsal) throw new StepFailure('A rehearsal never acts outside Closebell.');
    if (needsTrait && !irreversible && !isActual)
      throw new StepFailure('Only an actual run, or a step with the trait irreversible, may post or file.');
  }
  function doOnce<Done extends Act>(all: Done[], act: Done): Outcome {
    mayAct(true);
    const earlier = all.find(({ name, period: its }) => name === act.name && its.name === act.period.name);
    if (!earlier) all.push(act);
    return { next: 'done', result: (earlier ?? act).result };
  }

  const context: StepContext<Settings> = {
    settings,
    title,
    isRehearsal,
    district: {
      irn: given.books?.district.irn ?? DISTRICT.irn,
      name: given.books?.district.name ?? DISTRICT.name,
    },
    period: parsePeriod(period),
    link: isRehearsal ? '' : 'https://closebell.example.org/closes/1/steps/a-step',
    law: new Law(),
    options: given.options ?? null,
    accepted: null,
    books: later(() => {
      if (!readsBooks && uses.length === 0)
        throw new StepFailure('Only a step with the trait readsBooks gets the books.');
      return given.books ?? sampleBooks();
    }),
    earlierBooks: later(() => []),
    done: later((name, its) =>
      [...posted, ...delivered]
        .filter((act) => act.name.startsWith(name) && act.period.name === its.name)
        .map((act) => act.result),
    ),
    resultOf: later((id) => ([...uses, signs].includes(id) ? (results[id] ?? null) : null)),
    supplied: later(() => given.supplied ?? null),
    post: later((act) => doOnce(posted, act)),
    deliver: later((act, agency, files) =>
      doOnce(delivered, { ...act, agency, files: [files ?? []].flat() }),
    ),
    async once<Value>(name: string, work: (key: string) => Value | Promise<Value>) {
      mayAct(false);
      const json = kept.get(name) ?? JSON.stringify({ value: await work(`${turn}/${name}`) });
      kept.set(name, json);
      return (JSON.parse(json) as { value: Value }).value;
    },
    tell: later((role, subject, text) => {
      mayAct(false);
      if (!told.some((mail) => mail.role === role && mail.subject === subject))
        told.push({ role, subject, text });
      return 'sent' as const;
    }),
  };
  return {
    posted,
    delivered,
    told,
    reopen() {
      turn = randomUUID();
      kept.clear();
    },
    async run(accepted: Result | null = null) {
      isActual = accepted !== null;
      if (!kind.run) throw new TypeError(`The kind "${kind.kind}" has no run: a person does it.`);
      const isGate = typeof signs === 'string' && results[signs] !== undefined;
      return asOutcome(await kind.run({ ...context, accepted }), kind.kind, { readsBooks, isGate });
    },
  };
}

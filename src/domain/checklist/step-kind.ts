import type { z } from 'zod';
import type { Books } from '../books/books.js';
import type { TableName, Tables } from '../books/tables.js';
import type { Day } from '../day.js';
import type { Law } from '../law/law.js';
import type { Period } from '../period.js';
import type { Options, Typed } from '../programs/options.js';
import type { EarlierBooks } from '../programs/program.js';
import type { Result, ResultFile } from '../result.js';
import type { Owner } from './roles.js';
import type { Next, PlannedStep } from './state.js';

export interface Traits extends Partial<
  Pick<
    PlannedStep,
    'readsBooks' | 'irreversible' | 'repeatable' | 'uses' | 'signs' | 'takesFile' | 'staysDone' | 'agency'
  >
> {
  /** It is irreversible, but sends nothing of the results that it uses, so they need no gate. */
  readonly ungated?: boolean;
  /** It is a gate that skips itself when there is no file for this agency to sign. */
  readonly onlyWithFileFor?: string;
  /** It files the payroll system's own unless Closebell has made a file, so such a gate is enough for it. */
  readonly signedOnlyWithFile?: boolean;
}

export interface Outcome {
  /** `review` is blocked for as long as the result has errors. */
  readonly next: Next;
  readonly result: Result;
  /** With `wait`: run again from time to time, and not only on new books. */
  readonly polls?: boolean;
  /** With `confirmation`: an earlier delivery may or may not have arrived. */
  readonly inDoubt?: boolean;
  /** With `review`: the books cannot answer it, or not yet, so it rests on a person's word. */
  readonly needsPerson?: boolean;
}

/** Something that happens once for a district and a period, whichever close asks. */
export interface Act {
  /** Such as `strs-advance`. With the district and the period, it is unique. */
  readonly name: string;
  readonly period: Period;
  readonly result: Result;
}

export interface StepContext<Settings> {
  readonly settings: Settings;
  readonly title: string;
  readonly district: { readonly irn: string; readonly name: string };
  readonly period: Period;
  readonly law: Law;
  /** The address of the step's page. Blank in a rehearsal. */
  readonly link: string;
  /** A rehearsal posts and sends nothing, and may be made months before the period ends. */
  readonly isRehearsal: boolean;
  /** What a person chose of the kind's `options`, or null if nobody has. */
  readonly options: Typed | null;
  /** The books, with postings laid over them. Needs the trait `readsBooks`. */
  readonly books: () => Promise<Books>;
  /** Some tables of the imports before, oldest first, from the last one before a day. */
  readonly earlierBooks: (tables: readonly TableName[], since: Day) => Promise<EarlierBooks[]>;
  /** In an actual run: the projection that a person accepted. Its `changes` are what completing it asked for. */
  readonly accepted: Result | null;
  /** The results of a period's acts whose names start so, whichever close did them. */
  readonly done: (name: string, period: Period) => Promise<Result[]>;
  /** The result of a step named in the trait `uses`, or null if that step was skipped. */
  readonly resultOf: (step: string) => Promise<Result | null>;
  /** The file that a person supplied, as the result that `inspect` made of it. */
  readonly supplied: () => Promise<Result | null>;
  /** Records a posting. `rows`, and the result's `changes`, are laid over the books from then on. Needs the trait `irreversible`, or an actual run. */
  readonly post: (act: Act, rows: Tables) => Promise<Outcome>;
  /** Files through the channel that the ITC has set for the agency. With no file, a person files and confirms. `rows` keep what was filed, for programs to read. Needs the trait `irreversible`. */
  readonly deliver: (
    act: Act,
    agency: string,
    files: ResultFile | readonly ResultFile[] | null,
    rows?: Tables,
  ) => Promise<Outcome>;
  /**
   * Does work outside Closebell once, and gives later runs the JSON that it gave, until the step is reopened.
   * A crash can come before that is stored, so the work gets a key that is the same at each try, to pass on.
   */
  readonly once: <Value>(name: string, work: (key: string) => Value | Promise<Value>) => Promise<Value>;
  /** Mails everyone in a role, once. Says whether the mail server has taken it. */
  readonly tell: (role: Owner, subject: string, text: string) => Promise<'sent' | 'queued' | 'nobody'>;
}

/** When, and by whom, a step is about to be run or reopened. */
export interface Moment {
  readonly period: Period;
  readonly law: Law;
  readonly today: Day;
  /** The ITC's own last day, if it has set one. */
  readonly deadline: Day | null;
  readonly isItc: boolean;
}

export interface StepKind<Settings = unknown> {
  readonly kind: string;
  /** Checks a step's `with`. */
  readonly settings: z.ZodType<Settings>;
  traits?(settings: Settings): Traits;
  /** What a person may choose on the step's page. */
  options?(settings: Settings): Options;
  /** The act that its run would do, so that its page can say beforehand that another close has done it. */
  act?(settings: Settings, period: Period): Omit<Act, 'result'>;
  /** Why the step cannot be run, or reopened once it is done, on this day. Null if it can. */
  outOfTime?(action: 'run' | 'reopen', settings: Settings, moment: Moment): string | null;
  /** With none, a person does the step and says so. It may be called again for the same run after a crash. */
  run?(context: StepContext<Settings>): Promise<Outcome>;
  /**
   * Describes a file that a person supplies. The result must hold the file, and an error in it refuses the file.
   * `books` are the close's latest, if it has any.
   */
  inspect?(
    file: ResultFile,
    about: { settings: Settings; period: Period; books: Books | null; law: Law },
  ): Result | Promise<Result>;
}

/**
 * Defines a kind of step. The built-in kinds are defined this way too.
 *
 * @example
 * defineStep({
 *   kind: 'head-count',
 *   settings: z.strictObject({}),
 *   traits: () => ({ readsBooks: true }),
 *   async run({ title, books }) {
 *     const { employees } = await books();
 *     return { next: 'review', result: result({ title, summary: `${employees.length} employees.` }) };
 *   },
 * });
 */
export function defineStep<Settings>(kind: StepKind<Settings>): StepKind<Settings> {
  return kind;
}

/** Null if the kind is gone, or no longer takes the settings that a close under way began with. */
export function kindOf(
  kinds: readonly StepKind[],
  step: { readonly kind: string; readonly with: unknown } | undefined,
): { kind: StepKind; settings: unknown } | null {
  const kind = kinds.find((known) => known.kind === step?.kind);
  const settings = kind?.settings.safeParse(step?.with);
  return kind && settings?.success ? { kind, settings: settings.data } : null;
}

/** Thrown by a run that could not do its work. The message is shown on the step's page. */
export class StepFailure extends Error {
  override readonly name = 'StepFailure';
}

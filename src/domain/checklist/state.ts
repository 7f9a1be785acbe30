import type { TableName } from '../books/tables.js';
import type { Actor, Owner } from './roles.js';

/**
 * All of this passes through Temporal, so it holds ids, digests and counts only: no names, pay or free text.
 * It is plain JSON, and is always what `evolve` makes of the close's events.
 */

/** What the state machine needs to know of a step, whatever its kind. */
export interface PlannedStep {
  readonly id: string;
  readonly owner: Owner;
  readonly after: readonly string[];
  readonly optional: boolean;
  /** Whether it has something to run. If not, a person does it and says so. */
  readonly runs: boolean;
  readonly readsBooks: boolean;
  /** A person starts it, once, and from then on the steps before it are pinned. */
  readonly irreversible: boolean;
  /** It is irreversible, but can be reopened and done anew. Each time is an act of its own, and the earlier ones stand. */
  readonly repeatable?: boolean;
  /** Once it is done, new books leave it so: its work was for the books of that day. */
  readonly staysDone: boolean;
  readonly takesOptions: boolean;
  /** Earlier steps whose results it works from. It stands only while they do. */
  readonly uses: readonly string[];
  /** For a gate: the step whose result is signed. */
  readonly signs: string | null;
  /** An `input` is a file for it to work on; a `replacement` is filed in place of ours. */
  readonly takesFile: 'input' | 'replacement' | null;
  /** For a filing: whom it goes to. */
  readonly agency?: string;
}

/** The steps, each after all that it waits for. */
export type Plan = readonly PlannedStep[];

/** What a run asks for next. */
export type Next = 'review' | 'approval' | 'confirmation' | 'wait' | 'done' | 'not-applicable';

/** The tables that a run read, and one digest of what they held and of the books' as-of date. */
export interface Reads {
  readonly tables: readonly TableName[];
  readonly digest: string;
}

export interface RunReport {
  readonly next: Next;
  /** Where the result is stored. */
  readonly result: string;
  /** Of its figures, findings and files, so that a new title or label lapses no approval. */
  readonly digest: string;
  readonly errors: number;
  readonly warnings: number;
  readonly incomplete: boolean;
  /** Keys of the legal figures that the ITC must supply. */
  readonly questions: readonly string[];
  /** An earlier delivery may or may not have arrived. */
  readonly inDoubt: boolean;
  /** It waits for something besides new books, so it is run again from time to time. */
  readonly polls: boolean;
  /** It is a projection with changes in it, which completing the step posts. */
  readonly posts: boolean;
  /** If the figures go to some agencies only: those that must have them. */
  readonly agencies?: readonly string[];
  /** The snapshot that the figures come from. */
  readonly books: number | null;
  /** If that is all that could make a new import change its result. */
  readonly reads?: Reads;
}

/** A file that a person supplied. */
interface Supplied {
  /** Where the file is stored, as a result that holds it. */
  readonly result: string;
  readonly digest: string;
  readonly by: Actor;
  readonly approvedBy: Actor | null;
}

export type Stage = 'idle' | 'review' | 'blocked' | 'approval' | 'confirmation' | 'wait' | 'done' | 'skipped';

export interface StepState {
  readonly stage: Stage;
  readonly report: RunReport | null;
  /** How many runs have been started. A report of any but the latest is ignored. */
  readonly runs: number;
  readonly running: { readonly by: Actor | null; readonly resend: boolean } | null;
  /** Where the cause is stored, if the latest run failed. */
  readonly failure: string | null;
  /** Goes up whenever its result changes or is sent back. */
  readonly round: number;
  /** The close's revision when it last ran. */
  readonly revision: number | null;
  /** The rounds of the steps that it uses, summed, when it took them up. */
  readonly basis: number | null;
  readonly preparedBy: readonly Actor[];
  readonly finishedBy: Actor | null;
  /** Its irreversible act has happened, or may have. */
  readonly committed: boolean;
  readonly assignee: string | null;
  readonly supplied: Supplied | null;
  /** Where the options that a person chose are stored. */
  readonly options: string | null;
}

export type CloseStatus = 'new' | 'open' | 'closed' | 'cancelled';

export interface CloseState {
  readonly plan: Plan;
  readonly status: CloseStatus;
  /** How many events it has had. */
  readonly events: number;
  /** The latest snapshot of the books, and a count of what was entered beside them, such as legal figures. Both only go up. */
  readonly books: number | null;
  readonly law: number;
  /** Goes up whenever either of those does. */
  readonly revision: number;
  readonly steps: Readonly<Record<string, StepState>>;
}

const UNTOUCHED: StepState = {
  stage: 'idle',
  report: null,
  runs: 0,
  running: null,
  failure: null,
  round: 0,
  revision: null,
  basis: null,
  preparedBy: [],
  finishedBy: null,
  committed: false,
  assignee: null,
  supplied: null,
  options: null,
};

export function newClose(plan: Plan): CloseState {
  const steps = Object.fromEntries(plan.map((step) => [step.id, UNTOUCHED]));
  return { plan, status: 'new', events: 0, books: null, law: 0, revision: 0, steps };
}

export function stepIn(state: CloseState, id: string): StepState {
  const step = state.steps[id];
  if (!step) throw new RangeError(`The close has no step "${id}".`);
  return step;
}

/** A projection that has been accepted. Its next run is the actual one. */
export function awaitsPosting({ stage, report }: StepState): boolean {
  return stage === 'done' && report?.posts === true;
}

/** A filing with an agency that the figures do not go to. */
export function isNotOwed({ agency }: PlannedStep, agencies: readonly string[] | undefined): boolean {
  return agency !== undefined && agencies?.includes(agency) === false;
}

export function basisOf(state: CloseState, step: PlannedStep): number {
  return step.uses.reduce((total, id) => total + stepIn(state, id).round, 0);
}

/** All that a step waits for, however far back. */
export function stepsBefore<Step extends Pick<PlannedStep, 'id' | 'after'>>(
  steps: readonly Step[],
  step: Step,
): Step[] {
  const [before, byId] = [new Set(step.after), new Map(steps.map((other) => [other.id, other]))];
  // A set visits what is added while it is being walked.
  for (const id of before) byId.get(id)?.after.forEach((earlier) => before.add(earlier));
  return steps.filter((other) => before.has(other.id));
}

import type { Actor } from './roles.js';
import type { RunReport } from './state.js';

/** The actions that move a step along. */
export const ACTIONS = [
  'complete',
  'run',
  'approve',
  'reject',
  'confirm',
  'skip',
  'waive',
  'reopen',
] as const;
export type Action = (typeof ACTIONS)[number];

/** What else a person can do at a step. */
export const SIDE_ACTIONS = ['comment', 'attach', 'reassign', 'supply', 'withdraw', 'configure'] as const;
export type SideAction = (typeof SIDE_ACTIONS)[number];

export const CLOSE_ACTIONS = ['cancel', 'resume'] as const;
export type CloseAction = (typeof CLOSE_ACTIONS)[number];

/** What a person typed or attached is stored apart. A command says where, and which parts there are. */
export interface Said {
  readonly id: string;
  readonly note: boolean;
  readonly confirmation: boolean;
  readonly evidence: boolean;
}

export interface StepCommand {
  readonly type: Action | SideAction;
  readonly step: string;
  readonly by: Actor;
  readonly said: Said | null;
  /** Of the result that the person was shown. */
  readonly digest?: string | null;
  /** To reassign: null gives the step back to its owner. */
  readonly to?: Actor | null;
  /** To supply. */
  readonly file?: { readonly result: string; readonly digest: string };
  /** To configure: where the options are stored. */
  readonly options?: string;
}

export interface CloseCommand {
  readonly type: CloseAction;
  readonly by: Actor;
  readonly said: Said | null;
}

/** Starts a new close, or tells an open one of new books or legal figures. */
export interface Refresh {
  readonly type: 'refresh';
  readonly by: Actor | null;
  readonly books: number | null;
  readonly law: number;
  /** The digests of those of the steps' reads that these books would give again. */
  readonly sameReads?: readonly string[];
}

export type RunOutcome =
  | { readonly report: RunReport }
  /** `nothingDone` says that an irreversible step's act surely did not happen. */
  | { readonly failure: string; readonly nothingDone: boolean };

export interface RunEnded {
  readonly type: 'run-ended';
  readonly step: string;
  readonly run: number;
  readonly outcome: RunOutcome;
}

/** Runs the steps that wait for something outside the close. */
interface Poll {
  readonly type: 'poll';
}

export type Command = StepCommand | CloseCommand | Refresh | RunEnded | Poll;

export interface Refusal {
  /** The wrong person, the wrong moment, or something missing from the request. */
  readonly refused: 'person' | 'moment' | 'input';
  readonly message: string;
}

import type { Actor } from './roles.js';
import type { RunReport } from './state.js';

/** These are stored for good. A new release may add types and optional fields, and may change none. */

export type StepHappening = { readonly step: string } & (
  | { readonly type: 'run-started'; readonly resend: boolean }
  | { readonly type: 'run-finished'; readonly report: RunReport }
  /** A rerun gave the same figures, so whatever was done with them stands. */
  | { readonly type: 'run-unchanged'; readonly report: RunReport }
  | { readonly type: 'run-failed'; readonly failure: string; readonly nothingDone: boolean }
  | { readonly type: 'step-completed' | 'step-waived' | 'step-approved'; readonly digest: string | null }
  | { readonly type: 'step-skipped' | 'step-reopened' | 'filing-confirmed' }
  | { readonly type: 'step-rejected'; readonly digest: string | null }
  /** The gate that signs it was rejected. */
  | { readonly type: 'step-returned' }
  /** A step that it uses has changed. */
  | { readonly type: 'step-reset' }
  | { readonly type: 'approval-lapsed'; readonly signer: string; readonly signed: string }
  | { readonly type: 'step-reassigned'; readonly to: string | null }
  | { readonly type: 'commented' | 'evidence-attached' }
  | { readonly type: 'file-supplied'; readonly result: string; readonly digest: string }
  | { readonly type: 'file-approved' | 'file-rejected'; readonly digest: string }
  | { readonly type: 'file-withdrawn' }
  | { readonly type: 'options-set'; readonly options: string }
);

type CloseHappening =
  | {
      readonly type: 'close-started' | 'inputs-changed';
      readonly books: number | null;
      readonly law: number;
      /** The steps that need not run again, since nothing that they read has changed. */
      readonly unaffected?: readonly string[];
    }
  | { readonly type: 'close-closed' | 'close-reopened' | 'close-cancelled' | 'close-resumed' };

export type Happening = StepHappening | CloseHappening;

export type CloseEvent = Happening & {
  /** Null when Closebell acted by itself. */
  readonly by: Actor | null;
  /** The id of what the person typed or attached. */
  readonly said: string | null;
};

import { BadInput } from '../../domain/bad-input.js';
import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import { StepFailure } from '../../domain/checklist/step-kind.js';
import { outageIn } from '../../services/monitoring/health.js';
import { Refused, type Reason } from '../../services/refused.js';
import type { TemporalPlace } from '../settings.js';

/** What passes between a server and its threads for the books. */

export interface Briefing {
  readonly env: NodeJS.ProcessEnv;
  readonly databaseUrl: string;
  readonly key: Uint8Array;
  readonly temporal: TemporalPlace;
  readonly url: string;
  readonly checklists?: readonly ChecklistDefinition[];
  readonly logLevel: string;
  /** It then yields to the other threads, and ends when it is idle. */
  readonly isForLargest: boolean;
}

/** An error loses its class on the way, and the pages tell errors apart by that. */
type Thrown =
  | { readonly is: 'bad-input'; readonly headline: string; readonly problems: readonly string[] }
  | { readonly is: 'refused'; readonly reason: Reason; readonly message: string }
  | { readonly is: 'step-failure'; readonly message: string }
  | { readonly is: 'fault'; readonly error: Error };

export type Answer = { readonly value: unknown } | { readonly thrown: Thrown };

export interface InThread {
  /** @param now the server's clock, which tests set */
  run(module: string, job: string, args: unknown[], now: Date): Promise<Answer>;
}

export interface InServer {
  log(line: string): void;
}

export function thrownAs(cause: unknown): Thrown {
  if (cause instanceof BadInput)
    return { is: 'bad-input', headline: cause.headline, problems: cause.problems };
  if (cause instanceof Refused) return { is: 'refused', reason: cause.reason, message: cause.message };
  if (cause instanceof StepFailure) return { is: 'step-failure', message: cause.message };
  const outage = outageIn(cause);
  if (outage !== null) return { is: 'refused', reason: 'unsure', message: outage };
  const { message, stack } = cause instanceof Error ? cause : new Error(String(cause));
  return { is: 'fault', error: Object.assign(new Error(message), { stack }) };
}

export function valueIn(answer: Answer): unknown {
  if ('value' in answer) return answer.value;
  const { thrown } = answer;
  if (thrown.is === 'bad-input') throw new BadInput(thrown.headline, thrown.problems);
  if (thrown.is === 'step-failure') throw new StepFailure(thrown.message);
  throw thrown.is === 'refused' ? new Refused(thrown.reason, thrown.message) : thrown.error;
}

import { ApplicationFailure } from '@temporalio/workflow';
import type { Refusal } from '../domain/checklist/commands.js';
import { decide, isRefusal } from '../domain/checklist/decide.js';
import { evolve } from '../domain/checklist/evolve.js';
import type { CloseState } from '../domain/checklist/state.js';
import { ledgerOf, type Ledger } from './ledger.js';
import { REFUSED, type Submission } from './messages.js';

function failureOf(refusal: Refusal): ApplicationFailure {
  return ApplicationFailure.nonRetryable(refusal.message, REFUSED, refusal);
}

/** Holds a close's state, and applies commands to it one at a time. */
export class CloseKeeper {
  /** Null until it has been rebuilt from the close's events. */
  state: CloseState | null = null;
  private queue: Promise<unknown>;
  private queued = 0;

  private readonly ledger: Ledger;

  constructor(
    private readonly closeId: string,
    takeoverSeconds: number,
  ) {
    this.ledger = ledgerOf(takeoverSeconds);
    this.queue = this.load();
  }

  get isIdle(): boolean {
    return this.state !== null && this.queued === 0;
  }

  /** Refuses early, which costs no history. While a command is being recorded, pages may be ahead of this state. */
  check({ command, afresh }: Submission): void {
    const decision = this.state && this.isIdle && !afresh ? decide(this.state, command) : [];
    if (isRefusal(decision)) throw failureOf(decision);
  }

  /** Handlers interleave at every await, so each waits for the one before it. */
  async submit(submission: Submission): Promise<undefined> {
    this.queued++;
    const turn = this.queue.then(() => this.apply(submission));
    this.queue = turn.catch(() => undefined);
    try {
      await turn;
    } finally {
      this.queued--;
    }
  }

  private async load(): Promise<CloseState> {
    this.state = await this.ledger.loadClose(this.closeId);
    return this.state;
  }

  private async apply({ id, fingerprint, command, afresh }: Submission): Promise<void> {
    for (let state = (!afresh && this.state) || (await this.load()); ; state = await this.load()) {
      const events = decide(state, command);
      if (isRefusal(events)) throw failureOf(events);
      if (events.length === 0) return;
      const outcome = await this.ledger.recordEvents({
        closeId: this.closeId,
        command: { id, fingerprint },
        after: state.events,
        events,
      });
      if (outcome === 'recorded') this.state = events.reduce(evolve, state);
      if (outcome !== 'out-of-step') return;
    }
  }
}

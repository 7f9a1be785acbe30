import { watched } from '../../domain/books/watched.js';
import type { FrozenStep } from '../../domain/checklist/freeze.js';
import type { CloseState } from '../../domain/checklist/state.js';
import { isSettled, survey, type Survey } from '../../domain/checklist/survey.js';
import { isUnchangedIn, readsOf } from '../../store/books/reads.js';
import { canonical } from '../../store/closes/chain.js';
import type { Grounds, KeptRehearsal } from '../../store/closes/rehearsals.js';
import { digestOf } from '../../store/sealed/sealing.js';
import type { Memory, Stage, Verdict } from './rehearse.js';

/** Spares a rehearsal the steps whose tables are as they were at the last one, and those that the close will not run again. */
export class RehearsalMemory implements Memory {
  /** For the next one. */
  readonly grounds: Record<string, Grounds> = {};
  readonly #standings: Survey;

  /**
   * @param law the count of entries beside the books
   * @param last of the same checklist and period
   */
  constructor(
    private readonly law: number,
    private readonly last?: KeptRehearsal,
    close?: CloseState,
  ) {
    this.#standings = close ? survey(close) : new Map();
  }

  async verdictOn(
    frozen: FrozenStep,
    stage: Stage,
    run: (stage: Stage) => Promise<Verdict>,
  ): Promise<Verdict> {
    const { id } = frozen;
    const step = digestOf(canonical([frozen.kind, frozen.with, this.law]));
    const [known, before] = [this.last?.steps.find((one) => one.id === id), this.last?.grounds?.[id]];
    const standing = this.#standings.get(id);
    const stands =
      (standing && isSettled(standing) && !before?.waits) ||
      (before?.step === step && isUnchangedIn(stage.books, before.reads));
    if (known && before && stands) {
      this.grounds[id] = before;
      return {
        outcome: known.outcome,
        findings: known.findings,
        waits: before.waits,
        agencies: before.agencies,
      };
    }

    const [{ books, read }, asked] = [watched(stage.books), { forEarlier: false }];
    const verdict = await run({
      ...stage,
      books,
      earlierBooks(tables, since) {
        asked.forEarlier = true;
        return stage.earlierBooks(tables, since);
      },
    });
    const { waits, agencies, findings } = verdict;
    if (!asked.forEarlier && !findings.some(({ code }) => code === 'step-failed'))
      this.grounds[id] = { step, reads: readsOf(stage.books, read()), waits, agencies };
    return verdict;
  }
}

import { watched } from '../../domain/books/watched.js';
import type { FrozenStep } from '../../domain/checklist/freeze.js';
import { isUnchangedIn, readsOf } from '../../store/books/reads.js';
import { canonical } from '../../store/closes/chain.js';
import type { Grounds, KeptRehearsal } from '../../store/closes/rehearsals.js';
import { digestOf } from '../../store/sealed/sealing.js';
import type { Memory, Stage, Verdict } from './rehearse.js';

/** Spares a rehearsal the steps whose tables are as they were at the last one. */
export class RehearsalMemory implements Memory {
  /** For the next one. */
  readonly grounds: Record<string, Grounds> = {};

  /** @param last of the same checklist and period, under the same legal figures */
  constructor(private readonly last?: KeptRehearsal) {}

  async verdictOn(
    frozen: FrozenStep,
    stage: Stage,
    run: (stage: Stage) => Promise<Verdict>,
  ): Promise<Verdict> {
    const [step, before] = [digestOf(canonical([frozen.kind, frozen.with])), this.last?.grounds?.[frozen.id]];
    const known = this.last?.steps.find(({ id }) => id === frozen.id);
    if (known && before?.step === step && isUnchangedIn(stage.books, before.reads)) {
      this.grounds[frozen.id] = before;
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
      this.grounds[frozen.id] = { step, reads: readsOf(stage.books, read()), waits, agencies };
    return verdict;
  }
}

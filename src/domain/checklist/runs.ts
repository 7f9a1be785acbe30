import { awaitsPosting, stepIn, type CloseState } from './state.js';

/** All that an activity is told about one run of a step. */
export interface Run {
  readonly step: string;
  readonly number: number;
  /** A person has said that an earlier delivery did not arrive. */
  readonly resend: boolean;
  readonly books: number | null;
  /** The results of the steps that it uses, less those that were skipped. */
  readonly sources: readonly { readonly step: string; readonly result: string }[];
  readonly supplied: string | null;
  readonly options: string | null;
  /** For an actual run: the projection that was accepted. */
  readonly accepted: string | null;
}

/** The runs that have started and not ended. */
export function runsUnderWay(state: CloseState): Run[] {
  return state.plan.flatMap((planned) => {
    const own = stepIn(state, planned.id);
    const { running, runs, supplied, options } = own;
    if (!running) return [];
    const accepted = awaitsPosting(own) ? own.report : null;
    const sources = planned.uses.flatMap((id) => {
      const { stage, report } = stepIn(state, id);
      return stage === 'done' && report ? { step: id, result: report.result, books: report.books } : [];
    });
    return {
      step: planned.id,
      number: runs,
      resend: running.resend,
      books: accepted?.books ?? (planned.readsBooks ? state.books : (sources[0]?.books ?? null)),
      sources: sources.map(({ step, result }) => ({ step, result })),
      supplied: supplied?.result ?? null,
      options,
      accepted: accepted?.result ?? null,
    };
  });
}

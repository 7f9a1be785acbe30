import { z } from 'zod';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep, StepFailure, type Act } from '../../domain/checklist/step-kind.js';
import type { Period, PeriodKind } from '../../domain/period.js';
import { POSTINGS, type Posting, type PostingName } from '../../domain/postings/postings.js';
import { periodKind, periodOfStep } from './period.js';

function postingOf(name: PostingName, ofClose: Period, kind?: PeriodKind): Omit<Act, 'result'> {
  return { name, period: periodOfStep(ofClose, kind) };
}

/** Makes an approved result final. Nothing is computed again, so what is posted is what was signed. */
export const posting = defineStep({
  kind: 'posting',
  settings: z.strictObject({
    posting: z.enum(Object.keys(POSTINGS) as PostingName[]),
    from: stepId,
    period: periodKind.optional(),
    /** Shorter periods that end with it, and are posted along with it unless another close has done so. */
    also: z.array(periodKind).default([]),
  }),
  traits: ({ from }) => ({ irreversible: true, uses: [from] }),
  act: (settings, ofClose) => postingOf(settings.posting, ofClose, settings.period),
  async run({ settings, period: ofClose, resultOf, post }) {
    const approved = await resultOf(settings.from);
    if (!approved)
      throw new StepFailure('There are no approved figures to post, since their step was skipped.');
    const { summary, rows }: Posting = POSTINGS[settings.posting];
    const postFor = (kind?: PeriodKind): ReturnType<typeof post> => {
      const act = postingOf(settings.posting, ofClose, kind);
      return post({ ...act, result: { ...approved, summary } }, rows(approved, act.period));
    };
    for (const kind of settings.also) await postFor(kind);
    return postFor(settings.period);
  },
});

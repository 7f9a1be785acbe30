import { z } from 'zod';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep, StepFailure } from '../../domain/checklist/step-kind.js';
import { mergeAnnualFiles } from '../../domain/programs/strs/merge.js';
import { agencyFileOf, result } from '../../domain/result.js';

/** Adds a third party's members to the STRS annual file. It applies only when their file has been supplied. */
export const strsMerge = defineStep({
  kind: 'strs-merge',
  settings: z.strictObject({ into: stepId }),
  traits: ({ into }) => ({ uses: [into], takesFile: 'input' }),
  inspect: (file) => result({ title: "The third party's file", files: [file] }),
  async run({ settings, title, period, law, resultOf, supplied }) {
    const [theirs] = (await supplied())?.files ?? [];
    if (!theirs)
      return {
        next: 'not-applicable',
        result: result({ title, summary: "No third party's file has been supplied." }),
      };
    const final = await resultOf(settings.into);
    const ours = final && agencyFileOf(final);
    if (!ours)
      throw new StepFailure(
        "The final advance has no file to merge into. Withdraw this file, and file the payroll system's own merged one.",
      );
    return { next: 'review', result: mergeAnnualFiles(ours, theirs, period, law) };
  },
});

import { z } from 'zod';
import { agencyKey } from '../../domain/agencies.js';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep } from '../../domain/checklist/step-kind.js';
import { filesToFile } from '../../domain/own-files/ours.js';
import { result } from '../../domain/result.js';

/** A gate. Its result is the very one that it signs, so the approval carries that digest. */
export const approval = defineStep({
  kind: 'approval',
  settings: z.strictObject({
    signs: stepId,
    /** It skips itself unless that step has made a file for this agency. */
    only_with_file_for: agencyKey.optional(),
  }),
  traits: ({ signs, only_with_file_for }) => ({ signs, onlyWithFileFor: only_with_file_for }),
  async run({ settings, title, resultOf }) {
    const signed = await resultOf(settings.signs);
    if (
      signed &&
      settings.only_with_file_for &&
      filesToFile(settings.only_with_file_for, signed).length === 0
    )
      return {
        next: 'not-applicable',
        result: result({ title, summary: 'There is nothing to sign, since Closebell has made no file.' }),
      };
    if (signed) return { next: 'approval', result: signed };
    return {
      next: 'not-applicable',
      result: result({ title, summary: 'There is nothing to sign, since the step before was skipped.' }),
    };
  },
});

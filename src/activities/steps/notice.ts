import { z } from 'zod';
import { stepId } from '../../domain/checklist/definition.js';
import { OWNERS, ROLE_NAMES } from '../../domain/checklist/roles.js';
import { defineStep } from '../../domain/checklist/step-kind.js';
import { agencyFileOf, result } from '../../domain/result.js';

/** Tells a role something by mail. It is done when the mail server has taken the mail. */
export const notice = defineStep({
  kind: 'notice',
  settings: z.strictObject({
    to: z.enum(OWNERS),
    subject: z.string().min(1),
    text: z.string().min(1),
    /** A filing step, whose file the mail names. */
    about: stepId.optional(),
  }),
  traits: ({ about }) => ({ uses: about === undefined ? [] : [about] }),
  async run({ settings: { to, subject, text, about }, title, resultOf, tell }) {
    const filed = about === undefined ? null : await resultOf(about);
    const file = filed && agencyFileOf(filed);
    const outcome = await tell(to, subject, file ? `${text.trim()}\n\nThe file: ${file.name}` : text.trim());
    const summary = {
      sent: `Sent by mail to: ${ROLE_NAMES[to]}.`,
      queued: 'The mail server has not taken the mail yet. Closebell keeps trying.',
      nobody: `Nobody has the role "${ROLE_NAMES[to]}". The mail goes as soon as somebody has.`,
    }[outcome];
    return {
      next: outcome === 'sent' ? 'done' : 'wait',
      polls: outcome !== 'sent',
      result: result({ title, summary }),
    };
  },
});

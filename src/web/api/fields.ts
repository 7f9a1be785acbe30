import { z } from 'zod';
import { LONGEST_NOTE } from '../http.js';

/** What many requests take. The services check the values, and say what is wrong in people's words. */

/** Its example is the one in the description's curl commands. */
export function text(example: string, description?: string): z.ZodString {
  return z.string().meta({ examples: [example], ...(description && { description }) });
}

export const irn = text('990001', "The district's six-digit number.");
export const checklist = text('fiscal-year', "A checklist's name.");
export const period = text('FY2026', 'Such as `FY2026`, `2026`, `2026-Q2` or `2026-06`.');
export const day = text('2026-07-15', 'A day, such as `2026-07-15`.');
export const note = z
  .string()
  .max(LONGEST_NOTE)
  .meta({ examples: ['Checked on Monday.'] });

export const ofDistrict = z.object({ irn });
export const ofClose = z.object({ id: z.string().describe("The close's id.") });
export const ofStep = ofClose.extend({
  step: z.string().describe("The step's `id`. The parts of a numbered step have an id each."),
});

export const onceOnly = z.looseObject({
  'idempotency-key': z
    .string()
    .max(500)
    .optional()
    .describe('Requests with the same key act once, however often they are sent.'),
});

/** A part of a multipart request. */
export function filePart(example: string, description: string): z.ZodString {
  return z.string().meta({ format: 'binary', examples: [example], description });
}

/** The name of one of a result's downloads. */
export function formName(stem: string): z.ZodString {
  return text(`${stem}.csv`, `\`${stem}.pdf\`, \`${stem}.xlsx\` or \`${stem}.csv\`.`);
}

/** For a request that is answered with no body. */
export const DONE = { 204: z.null() };

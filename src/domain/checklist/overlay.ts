import { z } from 'zod';
import { checklistDefinition, MOST_STEPS, step, stepId, stepIds } from './definition.js';
import { dueRule } from './due-dates.js';

/** How an ITC writes down where its checklist, or one district's, differs. */

const { number, letter, title, classic, owner, itc_deadline, guidance } = step.shape;

const WAITING = {
  after: stepIds.optional().describe('The steps that it waits for'),
  before: stepIds.optional().describe('Steps that are to wait for it'),
};

const LISTING = {
  above: stepId.optional().describe('The step above which it is listed'),
  below: stepId.optional().describe('The step below which it is listed'),
};

const addition = z.strictObject({
  ...step.shape,
  ...WAITING,
  ...LISTING,
  number: number.optional(),
  due: dueRule.optional().describe('When it is due. Without one, when the step beside it is'),
  kind: step.shape.kind.default('task'),
});

const alteration = z
  .strictObject({
    number,
    letter,
    title,
    classic,
    owner,
    due: dueRule,
    itc_deadline,
    optional: step.shape.optional.unwrap(),
    kind: step.shape.kind,
    with: step.shape.with
      .unwrap()
      .describe('Settings to change. Null takes one away. With a new kind, all of its settings'),
    guidance,
    more_guidance: guidance.describe('A paragraph to put after its guidance'),
    ...WAITING,
    also_after: stepIds.describe('More steps for it to wait for'),
    ...LISTING,
  })
  .partial();

const gate = z
  .strictObject({
    id: stepId,
    title,
    due: dueRule,
    guidance,
    after: stepId.describe('The step that it follows, if not the one that it signs: an earlier gate, say'),
  })
  .partial()
  .extend({ signs: stepId.describe('The step whose result is signed'), owner: owner.default('treasurer') });

function byStep<Shape extends z.ZodType>(shape: Shape): z.ZodType<Record<string, z.output<Shape>>> {
  return z
    .record(stepId, shape)
    .refine((all) => Object.keys(all).length <= MOST_STEPS, `it has over ${MOST_STEPS} steps`);
}

const move = z.strictObject({ ...WAITING, ...LISTING });

export const overlayDefinition = z.strictObject({
  overlay: stepId.describe('The name of the checklist that it changes'),
  district: z
    .string()
    .regex(/^\d{6}$/, "give the district's IRN, of six digits")
    .optional()
    .describe("One district's IRN. Without it, the overlay is for every district"),
  title: checklistDefinition.shape.title.optional(),
  deadline: checklistDefinition.shape.deadline,
  add: z.array(addition).max(MOST_STEPS).default([]).describe('New steps'),
  remove: z
    .array(stepId)
    .max(MOST_STEPS)
    .default([])
    .describe('Steps to take out. Whatever waited for one then waits for what it waited for'),
  move: byStep(move).default({}).describe('Steps to do at another point, under their ids'),
  change: byStep(alteration).default({}).describe("What differs in a step, under the step's id"),
  gates: z
    .array(gate)
    .max(MOST_STEPS)
    .default([])
    .describe('New approvals. Whatever waited for the step then waits for its gate'),
  renumber: z.boolean().default(false).describe('Number the steps anew, from 1'),
});

export type Overlay = z.infer<typeof overlayDefinition>;
export type Addition = z.infer<typeof addition>;
export type Alteration = z.infer<typeof alteration>;
export type Move = z.infer<typeof move>;
export type Gate = z.infer<typeof gate>;

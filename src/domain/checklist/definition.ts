import { z } from 'zod';
import { BadInput } from '../bad-input.js';
import { PERIOD_KINDS } from '../period.js';
import { dueRule } from './due-dates.js';
import { OWNERS } from './roles.js';

export const stepId = z
  .string()
  .max(100)
  .regex(
    /^[a-z][a-z0-9-]*$/,
    'use small letters, digits and hyphens, and start with a letter: an id is no number',
  );

/** Far more than any paper checklist has, and few enough for a close's state to stay small. */
export const MOST_STEPS = 250;

/** One id stands for a list of one. */
export const stepIds = z.union([stepId.transform((id) => [id]), z.array(stepId)], {
  error: "give a step's id, not its number; or a list of ids in [brackets]",
});

const line = z.string().min(1).max(200);

/** The descriptions are what an editor shows, through the JSON Schema. */
export const step = z.strictObject({
  number: z.int().positive().describe("The paper checklist's number. The parts of one step share it"),
  letter: z
    .string()
    .regex(/^[a-z]$/, 'use one small letter')
    .optional()
    .describe('For a step that was put in after its number, as 26a was'),
  id: stepId.describe('Unique in the checklist'),
  title: line.describe('What people read in the list of steps'),
  classic: z.string().optional().describe('The Classic programs that it stands for'),
  owner: z.enum(OWNERS).describe('The role that does it'),
  after: stepIds.default([]).describe('The steps that it waits for'),
  due: dueRule,
  itc_deadline: z
    .boolean()
    .optional()
    .describe('An ITC may set an earlier day for it, and so for all that it waits for'),
  optional: z.boolean().default(false).describe('Its owner may skip it, with a reason'),
  kind: z.string().describe('What the step does'),
  with: z.record(z.string(), z.unknown()).default({}).describe("The kind's settings"),
  guidance: z
    .string()
    .min(1)
    .describe("What people read on the step's page. A blank line starts a paragraph"),
});

/** Part of a checklist. One that several checklists share is a file of its own, and numbers its steps from 1. */
export const phase = z.strictObject({ title: line, steps: z.array(step).min(1) });

export const checklistDefinition = z.strictObject({
  name: stepId.describe('What commands and the API call it'),
  title: line.describe('What people call it'),
  period: z.enum(PERIOD_KINDS).describe('The kind of period that one close is for'),
  deadline: dueRule
    .optional()
    .describe('What due dates "from: deadline" count from, until the ITC sets its own day'),
  closes_pay: z
    .boolean()
    .optional()
    .describe("False if it does not matter whether the books have all the period's pay"),
  phases: z.array(phase).min(1),
});

/** Stands in a checklist file for a shared phase. */
export const inclusion = z.strictObject({
  include: stepId.describe('A shared phase, such as month-end'),
  first_number: z.int().positive(),
  after: z.array(stepId).default([]).describe('What those of its steps wait for that wait for nothing else'),
});

export function included(
  shared: z.infer<typeof phase>,
  { first_number, after }: z.infer<typeof inclusion>,
): z.infer<typeof phase> {
  const steps = shared.steps.map((one) => ({
    ...one,
    number: one.number + first_number - 1,
    after: one.after.length > 0 ? one.after : after,
  }));
  return { ...shared, steps };
}

/** Stands in a phase for one step of a shared phase. Its other keys take the place of that step's. */
export const borrowing = z.looseObject({
  use: z
    .string()
    .regex(
      /^[a-z][a-z0-9-]*\/[a-z][a-z0-9-]*$/,
      'name a shared phase and its step, as in month-end/sers-month',
    ),
});

/** `26`, or `26a`. */
export function numberOf({ number, letter = '' }: Pick<StepDefinition, 'number' | 'letter'>): string {
  return `${number}${letter}`;
}

/** The parts of a step share its number, and count as one. */
export function countOnPaper(steps: readonly { readonly number: number }[]): number {
  return new Set(steps.map(({ number }) => number)).size;
}

export type ChecklistDefinition = z.infer<typeof checklistDefinition>;
export type StepDefinition = z.infer<typeof step>;

export function checklistNamed(
  checklists: readonly ChecklistDefinition[],
  name: string,
): ChecklistDefinition {
  const checklist = checklists.find((known) => known.name === name);
  if (checklist) return checklist;
  throw new BadInput(
    `There is no checklist named "${name}". There are: ${checklists.map((known) => known.name).join(', ')}.`,
  );
}

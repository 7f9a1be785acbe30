import { z } from 'zod';
import { BadInput } from '../bad-input.js';
import { PERIOD_KINDS } from '../period.js';
import { dueRule } from './due-dates.js';
import { OWNERS } from './roles.js';

export const stepId = z.string().regex(/^[a-z][a-z0-9-]*$/, 'use small letters, digits and hyphens');

const step = z.strictObject({
  /** The paper checklist's number. The parts of one step share it. */
  number: z.int().positive(),
  /** For a step that was put in after its number, as 26a was. */
  letter: z
    .string()
    .regex(/^[a-z]$/, 'use one small letter')
    .optional(),
  id: stepId,
  title: z.string().min(1),
  /** The Classic programs that it stands for. */
  classic: z.string().optional(),
  owner: z.enum(OWNERS),
  after: z.array(stepId).default([]),
  due: dueRule,
  /** An ITC may set an earlier day for it, and so for all that it waits for. */
  itc_deadline: z.boolean().optional(),
  optional: z.boolean().default(false),
  kind: z.string(),
  with: z.record(z.string(), z.unknown()).default({}),
  guidance: z.string().min(1),
});

/** Part of a checklist. One that several checklists share is a file of its own, and numbers its steps from 1. */
export const phase = z.strictObject({ title: z.string().min(1), steps: z.array(step).min(1) });

export const checklistDefinition = z.strictObject({
  name: stepId,
  title: z.string().min(1),
  period: z.enum(PERIOD_KINDS),
  /** What due dates `from: deadline` count from, until the ITC sets its own day. */
  deadline: dueRule.optional(),
  /** False if it does not matter whether the books have all the period's pay. */
  closes_pay: z.boolean().optional(),
  phases: z.array(phase).min(1),
});

/** Stands in a checklist file for a shared phase. */
export const inclusion = z.strictObject({
  include: stepId,
  first_number: z.int().positive(),
  /** What those of its steps wait for that wait for nothing else. */
  after: z.array(stepId).default([]),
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

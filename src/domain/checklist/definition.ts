import { z } from 'zod';
import { BadInput } from '../bad-input.js';
import { PERIOD_KINDS } from '../period.js';
import { dueRule } from './due-dates.js';
import { OWNERS } from './roles.js';

export const stepId = z.string().regex(/^[a-z][a-z0-9-]*$/, 'use small letters, digits and hyphens');

const step = z.strictObject({
  /** The paper checklist's number. The parts of one step share it. */
  number: z.int().positive(),
  id: stepId,
  title: z.string().min(1),
  /** The Classic programs that it stands for. */
  classic: z.string().optional(),
  owner: z.enum(OWNERS),
  after: z.array(stepId).default([]),
  due: dueRule,
  optional: z.boolean().default(false),
  kind: z.string(),
  with: z.record(z.string(), z.unknown()).default({}),
  guidance: z.string().min(1),
});

/** A checklist file. */
export const checklistDefinition = z.strictObject({
  name: stepId,
  title: z.string().min(1),
  period: z.enum(PERIOD_KINDS),
  phases: z.array(z.strictObject({ title: z.string().min(1), steps: z.array(step).min(1) })).min(1),
});

export type ChecklistDefinition = z.infer<typeof checklistDefinition>;
export type StepDefinition = z.infer<typeof step>;

export function checklistNamed(
  checklists: readonly ChecklistDefinition[],
  name: string,
): ChecklistDefinition {
  const checklist = checklists.find((known) => known.name === name);
  if (checklist) return checklist;
  throw new BadInput(
    `There is no checklist named "${name}". There is: ${checklists.map((known) => known.name).join(', ')}.`,
  );
}

import { z } from 'zod';
import type { Preview } from '../../domain/checklist/preview.js';
import { OWNERS } from '../../domain/checklist/roles.js';
import type { Published } from '../../services/checklists/view.js';

export const strings = z.array(z.string());

export const checklistShape = z
  .object({
    name: z.string(),
    title: z.string(),
    period: z.string().describe('The kind of period.'),
    steps: z.array(
      z.object({
        id: z.string(),
        number: z.number(),
        letter: z.string().optional(),
        title: z.string(),
        phase: z.string(),
        owner: z.enum(OWNERS),
        kind: z.string(),
        after: strings,
        optional: z.boolean(),
        gate: z.boolean(),
        irreversible: z.boolean(),
        due: z.string().describe('The rule, in words.'),
        due_on: z.string().nullable().describe('Where a period was named.'),
        guidance: z.string(),
        added: z.boolean(),
        changes: z.array(z.string()).readonly(),
      }),
    ),
    removed: strings,
    warnings: strings.readonly().describe('What is allowed, but may not be meant.'),
  })
  .meta({ id: 'Checklist' });

export function checklistJson({ steps, removed, ...preview }: Preview): z.infer<typeof checklistShape> {
  return {
    ...preview,
    removed: removed.map(({ id }) => id),
    steps: steps.map((step) => ({
      ...step,
      gate: step.isGate,
      due: step.dueInWords,
      due_on: step.dueOn,
      added: step.isNew,
    })),
  };
}

export const fileShape = z
  .object({
    version: z.number(),
    checklist: z.string(),
    overlay: z.boolean(),
    district: z.string().nullable(),
    name: z.string(),
    in_force: z.boolean(),
    withdrawal: z.boolean().describe('It has no text, and ends the version before it.'),
    published_by: z.string(),
    published_at: z.string(),
  })
  .meta({ id: 'ChecklistFile' });

export function fileJson(file: Published): z.infer<typeof fileShape> {
  return {
    ...file,
    overlay: file.isOverlay,
    district: file.irn,
    in_force: file.inForce,
    withdrawal: file.text === null,
    published_by: file.by,
    published_at: file.publishedAt.toISOString(),
  };
}

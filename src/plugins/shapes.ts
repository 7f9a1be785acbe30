import { z } from 'zod';
import { stepId } from '../domain/checklist/definition.js';
import { StepFailure, type Outcome } from '../domain/checklist/step-kind.js';
import { PERIOD_KINDS } from '../domain/period.js';
import type { Result } from '../domain/result.js';

/** A plug-in may be plain JavaScript, so what it gives is checked before a page or a PDF has to show it. */

/** An activity may take an hour, and a filing calls on its channel three times. */
const LONGEST_SECONDS = 900;

const work = z.custom((value) => typeof value === 'function', 'it must be a function');
const hasSafeParse = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && 'safeParse' in value;

export const pluginShape = z.strictObject({
  name: stepId,
  seconds: z.number().positive().max(LONGEST_SECONDS).optional(),
  steps: z
    .array(
      z.object({
        kind: stepId,
        settings: z.custom(hasSafeParse, 'it must be a zod schema'),
        run: work.optional(),
      }),
    )
    .optional(),
  programs: z
    .array(
      z.object({
        name: stepId,
        title: z.string(),
        period: z.enum(PERIOD_KINDS),
        needs: z.union([work, z.object()]),
        run: work,
      }),
    )
    .optional(),
  channels: z
    .array(
      z.object({
        channel: stepId,
        title: z.string(),
        fields: z.record(z.string(), z.object({ label: z.string() })),
        send: work,
      }),
    )
    .optional(),
});

const value = z.union([z.string(), z.boolean(), z.record(z.string(), z.string())], {
  error: 'it must be text or a flag. Make it with column, moneyTotal or countTotal',
});
const labelled = {
  key: z.string(),
  label: z.string(),
  type: z.enum(['text', 'money', 'number', 'flag', 'amounts', 'ssn']),
};
const fileName = z.string().regex(/^\w[\w .()-]{0,119}$/, 'use plain letters, digits, dots and hyphens');

const resultShape = z.looseObject({
  title: z.string(),
  summary: z.string().optional(),
  totals: z.array(z.object({ ...labelled, value })),
  tables: z.array(
    z.object({
      key: z.string(),
      title: z.string(),
      columns: z.array(z.object(labelled)),
      rows: z.array(z.record(z.string(), value)),
    }),
  ),
  findings: z.array(
    z.object({ code: z.string(), severity: z.enum(['error', 'warning']), message: z.string() }),
  ),
  files: z.array(
    z.object({
      name: fileName,
      purpose: z.enum(['agency', 'archive', 'change']),
      provisional: z.string().nullable(),
      bytes: z.instanceof(Uint8Array),
    }),
  ),
  reports: z.array(z.object({ name: fileName, title: z.string(), tables: z.array(z.string()) })),
});

const outcomeShape = z.object({
  next: z.enum(['review', 'approval', 'confirmation', 'wait', 'done', 'not-applicable']),
  result: resultShape,
  polls: z.boolean().optional(),
  inDoubt: z.boolean().optional(),
});

export function faultsIn(shape: z.ZodType, given: unknown): string[] {
  return (shape.safeParse(given).error?.issues ?? []).map(
    ({ path, message }) => `${path.join('.') || 'at the top'}: ${message}`,
  );
}

function mustFit(shape: z.ZodType, given: unknown, plugin: string): void {
  const [fault] = faultsIn(shape, given);
  if (fault)
    throw new StepFailure(
      `The plug-in "${plugin}" gave an answer that cannot be used (${fault}). Tell the ITC.`,
    );
}

export function asResult(given: unknown, plugin: string): Result {
  mustFit(resultShape, given, plugin);
  return given as Result;
}

/** @param isGate a gate passes by its signer alone, whoever wrote its kind */
export function asOutcome(given: unknown, plugin: string, isGate: boolean): Outcome {
  mustFit(isGate ? outcomeShape.extend({ next: z.literal('approval') }) : outcomeShape, given, plugin);
  return given as Outcome;
}

import { z } from 'zod';
import { agencyKey } from '../domain/agencies.js';
import { TABLE_NAMES } from '../domain/books/tables.js';
import { stepId } from '../domain/checklist/definition.js';
import { StepFailure, type Act, type Outcome, type Traits } from '../domain/checklist/step-kind.js';
import { parsePeriod, PERIOD_KINDS } from '../domain/period.js';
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

const file = z.object({
  name: fileName,
  purpose: z.enum(['agency', 'archive', 'change']),
  provisional: z.string().nullable(),
  bytes: z.instanceof(Uint8Array),
});
const cells = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));
const edit = z.object({ table: z.enum(TABLE_NAMES), key: cells, before: cells.nullable(), after: cells });

const resultShape = z.looseObject({
  incomplete: z.boolean().optional(),
  agencies: z.array(z.string()).optional(),
  options: z.array(z.string()).optional(),
  changes: z.object({ edits: z.array(edit) }).optional(),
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
    z.object({
      code: z.string(),
      severity: z.enum(['error', 'warning']),
      message: z.string(),
      setting: z.string().optional(),
    }),
  ),
  files: z.array(file),
  reports: z.array(z.object({ name: fileName, title: z.string(), tables: z.array(z.string()) })),
});

const outcomeShape = z.object({
  next: z.enum(['review', 'approval', 'confirmation', 'wait', 'done', 'not-applicable']),
  result: resultShape,
  polls: z.boolean().optional(),
  inDoubt: z.boolean().optional(),
});

const flag = z.boolean().optional();

export const traitsShape = z.object({
  readsBooks: flag,
  irreversible: flag,
  repeatable: flag,
  staysDone: flag,
  ungated: flag,
  onlyWithFileFor: agencyKey.optional(),
  signedOnlyWithFile: flag,
  uses: z.array(z.string()).optional(),
  signs: z.string().nullish(),
  takesFile: z.enum(['input', 'replacement']).nullish(),
  agency: agencyKey.optional(),
});

const actingShape = z.object({
  act: z.object({
    name: z.string().regex(/^[\w/-]{1,100}$/, 'use letters, digits, hyphens and slashes'),
    period: z.object({
      name: z.string().regex(/^(FY20\d\d|20\d\d(-Q[1-4]|-0[1-9]|-1[0-2])?)$/, 'it is no period'),
    }),
    result: resultShape,
  }),
  agency: agencyKey.optional(),
  files: z.union([file, z.array(file)]).nullish(),
  rows: z
    .partialRecord(z.enum(TABLE_NAMES), z.object({ columns: z.array(z.string()), rows: z.array(cells) }))
    .optional(),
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

export function asOutcome(
  given: unknown,
  plugin: string,
  { isGate, readsBooks }: Traits & { isGate: boolean },
): Outcome {
  // A gate passes by its signer alone, whoever wrote its kind.
  mustFit(isGate ? outcomeShape.extend({ next: z.literal('approval') }) : outcomeShape, given, plugin);
  const outcome = given as Outcome;
  // Nothing else would ever run it again.
  return outcome.next === 'wait' && !readsBooks ? { ...outcome, polls: true } : outcome;
}

/** What is posted or filed is kept for good, and read with the district's books from then on. */
export function asAct(given: { act: Act } & Record<string, unknown>, plugin: string): Act {
  mustFit(actingShape, given, plugin);
  return { ...given.act, period: parsePeriod(given.act.period.name) };
}

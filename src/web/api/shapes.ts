import { z } from 'zod';
import { causeOf } from '../../domain/causes/causes.js';
import { ACTIONS, CLOSE_ACTIONS, SIDE_ACTIONS } from '../../domain/checklist/commands.js';
import { OWNERS } from '../../domain/checklist/roles.js';
import { deadlineOf } from '../../domain/checklist/timeline.js';
import type { Changes } from '../../domain/result-changes.js';
import { valuesOf, type StoredResult } from '../../domain/result.js';
import type { TrailLine } from '../../services/closes/trail.js';
import { roleAwaited } from '../../services/closes/under-way.js';
import type { CloseView, OpenStep } from '../../services/closes/view-close.js';
import { wholeSsnName } from '../../services/showing/renderings.js';
import { LONGEST_NOTE } from '../http.js';
import { closeStanding, stepLine, summaryJson } from './summaries.js';

/** What the API answers with. These keys are public: add to them, and rename none. */

export const value = z.union([z.string(), z.boolean(), z.record(z.string(), z.string())]);

export const findingsShape = z
  .array(
    z
      .object({
        code: z.string(),
        severity: z.enum(['error', 'warning']),
        message: z.string(),
        employee_id: z.string().optional(),
        job: z.string().optional(),
        setting: z
          .string()
          .optional()
          .describe('The key of the legal figure or code that the ITC is asked for.'),
      })
      .meta({ id: 'Finding' }),
  )
  .readonly();

export const optionsShape = z.record(z.string().max(100), z.string().max(LONGEST_NOTE));

export const optionShape = z.object({
  label: z.string(),
  form: z.string().describe('What may be given, in words.'),
  usual: z.string().describe('What a blank stands for.'),
  choices: z
    .record(z.string(), z.string())
    .optional()
    .describe('For one of a few: each value, with its words.'),
});

export const resultFields = z.object({
  title: z.string(),
  summary: z.string().nullable(),
  totals: z.record(z.string(), value),
  tables: z.record(z.string(), z.array(z.record(z.string(), value)).readonly()),
  findings: findingsShape,
  causes: z
    .record(z.string(), z.object({ title: z.string(), remedy: z.string().nullable() }))
    .describe("By the findings' codes: what each means, and what to do."),
  files: z
    .array(
      z.object({
        name: z.string(),
        digest: z.string(),
        size: z.number(),
        provisional: z.string().nullable(),
      }),
    )
    .readonly(),
  reports: z.array(z.string()),
  ssn_reports: z.array(z.string()).describe('Reports with whole SSNs. Each download is recorded.'),
});

export const resultShape = resultFields.meta({
  id: 'Result',
  description: 'What a program or a step found.',
});

export function resultJson(result: StoredResult): z.infer<typeof resultShape> {
  const { title, summary = null, files, reports } = result;
  return {
    title,
    summary,
    ...valuesOf(result),
    causes: Object.fromEntries(result.findings.map(({ code }) => [code, causeOf(code)])),
    files,
    reports: reports.map(({ name }) => name),
    ssn_reports: reports.filter(({ hasSsns }) => hasSsns).map(wholeSsnName),
  };
}

export const stem = z.string().describe('With `.pdf`, `.xlsx` or `.csv` after it, the name of a download.');

export const changesShape = z
  .object({
    totals: z.array(z.object({ key: z.string(), label: z.string(), was: value.nullable(), value })),
    people: z.array(z.string()).readonly().describe('Those whose rows were added, changed or dropped.'),
    findings: z.boolean(),
    files: z.boolean(),
  })
  .meta({ id: 'Changes', description: 'How some figures differ from earlier ones.' });

export function changesJson(changes: Changes): z.infer<typeof changesShape> {
  return { ...changes, totals: changes.totals.map(({ total, was }) => ({ ...total, was })) };
}

export const stepFields = stepLine.extend({
  phase: z.string(),
  kind: z.string(),
  classic: z.string().optional().describe('The Classic programs that it stands for.'),
  after: z.array(z.string()).describe('The ids of the steps that it waits for.'),
  waiting_for: z.enum(OWNERS).nullable(),
  waived: z.boolean(),
  digest: z.string().nullable().describe('Of the result that the step shows. An approval must carry it.'),
  errors: z.number(),
  warnings: z.number(),
  posts: z.boolean().describe('Completing the step posts the changes that its result projects.'),
  actions: z.array(z.enum(ACTIONS)).readonly().describe('What the caller may do now to move the step along.'),
  side_actions: z.array(z.enum(SIDE_ACTIONS)).readonly(),
});

const stepShape = stepFields.meta({ id: 'Step' });

export function stepJson(step: OpenStep): z.infer<typeof stepShape> {
  const { errors = 0, warnings = 0, posts = false } = step.standing.step.report ?? {};
  return { errors, warnings, posts, waiting_for: roleAwaited(step), side_actions: step.sideActions, ...step };
}

export const closeShape = closeStanding
  .extend({
    deadline: z.string().describe("The ITC's own, or else the day of its last filing or closing."),
    books: z.number().nullable().describe('The id of the latest import that it has seen.'),
    books_as_of: z.string().nullable(),
    actions: z.array(z.enum(CLOSE_ACTIONS)).readonly(),
    steps: z.array(stepShape),
    drift: z
      .array(resultFields.extend({ stem }))
      .describe('What has changed in periods that were filed or closed.'),
    not_loaded: z.array(z.string()).describe('The steps whose changes the payroll system has not loaded.'),
  })
  .meta({ id: 'Close' });

export function closeJson(view: CloseView): z.infer<typeof closeShape> {
  const { close, summary, booksAsOf, actions, steps, drift, notLoaded } = view;
  return {
    ...summaryJson(summary),
    deadline: deadlineOf(close),
    books: close.state.books,
    books_as_of: booksAsOf,
    actions,
    steps: steps.map(stepJson),
    drift: drift.map((found) => ({ ...resultJson(found.result), stem: found.stem })),
    not_loaded: notLoaded.map(({ id }) => id),
  };
}

export const eventShape = z
  .object({
    id: z.number(),
    at: z.string(),
    type: z.string(),
    step: z.string().nullable(),
    actor: z.string().nullable().describe('An e-mail address, or null when Closebell acted by itself.'),
    text: z.string(),
    note: z.string().nullable(),
    confirmation: z.string().nullable(),
    evidence: z.object({ name: z.string(), digest: z.string(), size: z.number() }).nullable(),
    digest: z.string().nullable(),
  })
  .meta({ id: 'Event', description: 'An entry of the audit trail.' });

export function eventJson({
  id,
  at,
  what,
  step,
  person,
  words,
  remark,
}: TrailLine): z.infer<typeof eventShape> {
  const digest = 'digest' in what ? what.digest : 'report' in what ? what.report.digest : null;
  const { note = null, confirmation = null, evidence = null } = remark ?? {};
  return {
    id,
    at: at.toISOString(),
    type: what.type,
    step,
    actor: person?.email ?? null,
    text: words,
    note,
    confirmation,
    evidence,
    digest,
  };
}

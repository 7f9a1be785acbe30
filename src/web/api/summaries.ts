import { z } from 'zod';
import { PACES } from '../../domain/checklist/pace.js';
import { numbersWith, verdictOn } from '../../domain/checklist/rehearsal.js';
import { OWNERS } from '../../domain/checklist/roles.js';
import type { StepLine } from '../../domain/checklist/step-lines.js';
import { STEP_STATUSES } from '../../domain/checklist/survey.js';
import type { CloseSummary, Readiness } from '../../services/board/summary.js';
import type { Wait } from '../../services/board/waits.js';
import type { Close } from '../../services/closes/view-close.js';

/** Closes, steps and people as lists show them. These keys are public: add to them, and rename none. */

/** A `Date` is written as ISO 8601. */
export const moment = z.date();

export const personShape = z
  .object({ id: z.string(), name: z.string(), email: z.string() })
  .meta({ id: 'Person' });

export const paceShape = z.enum(Object.keys(PACES));

export const readinessShape = z
  .object({
    checklist: z.string(),
    period: z.string(),
    verdict: z.string(),
    blocked: z.array(z.number()).describe('The numbers of the steps that errors would stop.'),
    warning: z.array(z.number()).describe('Those that would have warnings.'),
  })
  .meta({ id: 'Readiness', description: 'What a rehearsal makes of the steps that are still to do.' });

export function readinessJson({ checklist, period, outcomes }: Readiness): z.infer<typeof readinessShape> {
  const [blocked, warning] = [numbersWith(outcomes, 'blocked'), numbersWith(outcomes, 'warning')];
  return { checklist, period, verdict: verdictOn(outcomes), blocked, warning };
}

export const stepLine = z.object({
  id: z.string(),
  number: z.number(),
  letter: z.string().optional().describe('For a step such as 26a.'),
  title: z.string(),
  owner: z.enum(OWNERS),
  due: z.string(),
  status: z.enum(STEP_STATUSES),
  overdue: z.boolean(),
});

export const briefStep = stepLine.meta({ id: 'BriefStep' });

const closeLine = z.object({
  id: z.string(),
  district: z.string().describe('Its IRN.'),
  district_name: z.string(),
  checklist: z.string(),
  title: z.string(),
  period: z.string(),
  status: z.enum(['new', 'open', 'closed', 'cancelled']),
});

export const briefClose = closeLine.meta({ id: 'BriefClose' });

export function briefCloseJson(close: Close): z.infer<typeof briefClose> {
  const { id, irn, district, checklist, period, frozen, state } = close;
  return {
    id,
    district: irn,
    district_name: district.name,
    checklist,
    title: frozen.title,
    period,
    status: state.status,
  };
}

export const closeStanding = closeLine.extend({
  pace: paceShape,
  why: z.string().describe('Why it is late or at risk.'),
  finished: z.number().describe('Steps, counted as on paper, where the parts of one share a number.'),
  of: z.number(),
  next: briefStep.nullable().describe('An error, a failure or an approval, or else the first open step.'),
  phases: z
    .array(
      z.object({
        title: z.string(),
        state: z.enum(['done', 'blocked', 'overdue', 'open', 'ahead']),
        finished: z.number(),
        of: z.number(),
        due: z.string(),
      }),
    )
    .readonly(),
  readiness: readinessShape.nullable(),
});

export const summaryShape = closeStanding.meta({ id: 'CloseSummary' });

export function summaryJson({ close, readiness, ...summary }: CloseSummary): z.infer<typeof summaryShape> {
  return { ...summary, ...briefCloseJson(close), readiness: readiness && readinessJson(readiness) };
}

/** A step, in a list that runs across closes. */
export const stepInClose = z.object({ close: briefClose, step: briefStep });

export function stepInCloseJson(item: { close: Close; step: StepLine }): z.infer<typeof stepInClose> {
  return { close: briefCloseJson(item.close), step: item.step };
}

export const waitShape = z
  .object({
    role: z.enum(OWNERS),
    people: z.array(z.string()).describe('Their names. None, if nobody has the role.'),
    since: z.string(),
    steps: z.array(briefStep).readonly(),
  })
  .meta({ id: 'Wait', description: 'Somebody whom a close is waiting for.' });

export function waitJson({ owner, people, since, steps }: Wait): z.infer<typeof waitShape> {
  return { role: owner, people: people.map(({ name }) => name), since, steps };
}

export const mailTrouble = z
  .object({ letters: z.number(), error: z.string().describe("The mail server's last answer.") })
  .nullable()
  .describe('Mail that is held up. Only the ITC is told.');

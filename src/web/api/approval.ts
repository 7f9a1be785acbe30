import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { compared } from '../../domain/last-year.js';
import { viewApproval, type Approval } from '../../services/approval/approval.js';
import { enterLastYear } from '../../services/approval/last-year.js';
import { viewStep } from '../../services/closes/view-step.js';
import { Refused } from '../../services/refused.js';
import type { Services } from '../../services/services.js';
import { callerOf, READING } from './caller.js';
import { DONE, ofStep } from './fields.js';
import {
  changesJson,
  changesShape,
  eventJson,
  eventShape,
  findingsShape,
  optionsShape,
  resultJson,
  resultShape,
  value,
} from './shapes.js';
import { briefStep, moment } from './summaries.js';

const approvalShape = z.object({
  digest: z.string().nullable().describe('Of exactly these figures. An approval must carry it.'),
  signed: resultShape.describe("The figures, or the file that was supplied in place of Closebell's."),
  review: eventShape.nullable().describe('Who reviewed or supplied them.'),
  key_figures: z.array(
    z.object({
      key: z.string(),
      label: z.string(),
      group: z.string().optional(),
      value,
      last_year: z.string().nullable(),
      change: z.string().nullable(),
      percent: z.string().nullable().describe('The size of the change, without its sign.'),
    }),
  ),
  last_year: z
    .object({
      period: z.string(),
      signed_in: z.string().nullable().describe('The close in which its figures were signed.'),
      entered_by: z.string().nullable().describe('Who typed them in, if they were not.'),
      may_enter: z.boolean(),
    })
    .nullable(),
  accepted: z
    .array(z.object({ step: briefStep, event: eventShape, findings: findingsShape }))
    .describe('The warnings and errors that were let pass on the way here, and by whom.'),
  last_look: z
    .object({ at: moment, changes: changesShape.nullable() })
    .nullable()
    .describe("For a signer: what has changed since they saw the step's page. Reading this is no look."),
  opens: z.array(briefStep).readonly().describe('The irreversible steps that the approval allows.'),
  stands_in_for: z.string().nullable(),
});

function approvalJson(approval: Approval): Omit<z.infer<typeof approvalShape>, 'digest'> {
  const { signed, review, lastYear, accepted, lastLook, opens, standsInFor } = approval;
  return {
    signed: resultJson(signed),
    review: review && eventJson(review),
    key_figures: compared(signed.totals, lastYear?.values ?? {}).map(({ total, was, change, percent }) => ({
      ...total,
      last_year: was,
      change,
      percent,
    })),
    last_year: lastYear && {
      period: lastYear.period,
      signed_in: lastYear.signedIn,
      entered_by: lastYear.enteredBy,
      may_enter: lastYear.mayEnter,
    },
    accepted: accepted.map(({ step, line, findings }) => ({ step, event: eventJson(line), findings })),
    last_look: lastLook && { at: lastLook.at, changes: lastLook.changes && changesJson(lastLook.changes) },
    opens,
    stands_in_for: standsInFor,
  };
}

export function approvalRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/closes/:id/steps/:step/approval',
    {
      config: READING,
      schema: {
        summary: 'What a signer must know, or what was signed',
        description: 'A step that has nothing to sign now, and was not signed, answers 409.',
        params: ofStep,
        response: { 200: approvalShape },
      },
    },
    async (request) => {
      const view = await viewStep(services, callerOf(request), request.params.id, request.params.step);
      const approval = await viewApproval(services, view, { isLook: false });
      if (!approval) throw new Refused('moment', 'This step has nothing to sign now.');
      return { ...approvalJson(approval), digest: view.step.digest };
    },
  );

  app.post(
    '/closes/:id/steps/:step/last-year',
    {
      schema: {
        summary: "Enter last year's key figures, where that year was not signed in Closebell",
        description:
          'They take the place of any that were entered before, and are no part of what is signed.',
        params: ofStep,
        body: z.object({
          totals: optionsShape.meta({
            description: 'By the keys of `key_figures`.',
            examples: [{ earnings: '1250000.00' }],
          }),
        }),
        response: DONE,
      },
    },
    async (request, reply) => {
      const { id, step } = request.params;
      await enterLastYear(services, callerOf(request), id, step, request.body.totals);
      return reply.code(204).send(null);
    },
  );
}

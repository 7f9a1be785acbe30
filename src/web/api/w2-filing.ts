import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { setDeadline } from '../../services/deadlines.js';
import type { Services } from '../../services/services.js';
import { viewW2Filing, type W2FilingView } from '../../services/w2-filing/filings.js';
import { combine, downloadSubmission, settleSubmission } from '../../services/w2-filing/submissions.js';
import { LONGEST_NOTE, sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';

const deadline = z.object({
  checklist: z.string(),
  period: z.string(),
  day: z.string().nullable().describe('Null takes the deadline back.'),
});

const year = z.object({ year: z.string() });
const submission = year.extend({ id: z.string() });

const w2Filing = z.object({
  year: z.string(),
  deadline: z.string().nullable(),
  filings: z.array(
    z.object({
      agency: z.string(),
      district: z.string(),
      close: z.string(),
      step: z.string(),
      status: z.string(),
    }),
  ),
  submissions: z.array(
    z.object({ id: z.string(), agency: z.string(), districts: z.array(z.string()), confirmed: z.boolean() }),
  ),
});

function shapeOf(view: W2FilingView): z.infer<typeof w2Filing> {
  return {
    year: view.year,
    deadline: view.deadline.day,
    filings: view.agencies.flatMap(({ agency, filings }) =>
      filings.map(({ close, step }) => ({
        agency,
        district: close.irn,
        close: close.id,
        step: step.id,
        status: step.status,
      })),
    ),
    submissions: view.agencies.flatMap(({ agency, submissions }) =>
      submissions.map(({ id, filings, isConfirmed }) => ({
        id,
        agency,
        districts: filings.map(({ close }) => close.irn),
        confirmed: isConfirmed,
      })),
    ),
  };
}

export function w2FilingRoutes(server: FastifyInstance, services: Services): void {
  const app = server.withTypeProvider<ZodTypeProvider>();
  app.post(
    '/deadlines',
    {
      schema: {
        summary: "Set the ITC's own deadline, for all districts",
        body: deadline,
        response: { 200: deadline },
      },
    },
    async (request) => {
      await setDeadline(services, callerOf(request), request.body);
      return request.body;
    },
  );
  app.get(
    '/w2/:year',
    {
      config: READING,
      schema: {
        summary: "Where every district's W-2s stand with each agency",
        params: year,
        response: { 200: w2Filing },
      },
    },
    async (request) => shapeOf(await viewW2Filing(services, callerOf(request), request.params.year)),
  );
  app.post(
    '/w2/:year/submissions',
    {
      schema: {
        summary: "Hand over districts' approved files, and combine them",
        params: year,
        body: z.object({
          agency: z.string(),
          districts: z.array(z.string()).optional().describe('IRNs. By default, all that are ready.'),
        }),
        response: { 201: z.object({ id: z.string() }) },
      },
    },
    async (request, reply) =>
      reply
        .status(201)
        .send({ id: await combine(services, callerOf(request), { ...request.params, ...request.body }) }),
  );
  app.get(
    '/w2/:year/submissions/:id/file',
    { schema: { summary: 'Download a combined file, on the record', params: submission } },
    async (request, reply) =>
      sendFile(
        reply,
        await downloadSubmission(services, callerOf(request), request.params.year, request.params.id),
      ),
  );
  app.post(
    '/w2/:year/submissions/:id/:action',
    {
      schema: {
        summary: "Record the agency's confirmation for all its districts, or take their filings back",
        params: submission.extend({ action: z.enum(['confirm', 'reopen']) }),
        body: z.object({
          note: z.string().max(LONGEST_NOTE).nullish(),
          confirmation: z.string().max(LONGEST_NOTE).nullish(),
        }),
        response: { 200: w2Filing },
      },
    },
    async (request) => {
      const [person, { year: taxYear, id, action }] = [callerOf(request), request.params];
      await settleSubmission(services, person, taxYear, id, { ...request.body, action });
      return shapeOf(await viewW2Filing(services, person, taxYear));
    },
  );
}

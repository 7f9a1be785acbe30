import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { must, runsTheItc } from '../../services/access.js';
import { setDeadline, viewDeadline } from '../../services/closes/deadlines.js';
import type { Services } from '../../services/services.js';
import { viewW2Filing, type W2FilingView } from '../../services/w2-filing/filings.js';
import { combine, downloadSubmission, settleSubmission } from '../../services/w2-filing/submissions.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { note, text } from './fields.js';
import { resultJson, resultShape } from './shapes.js';

const round = z.object({ checklist: text('calendar-year'), period: text('2026') });
const deadline = round.extend({
  day: z
    .string()
    .nullable()
    .meta({ description: 'Null takes the deadline back.', examples: ['2027-01-15'] }),
});

const deadlineSet = z.object({
  day: z.string().nullable(),
  set_by: z.string().nullable(),
  earliest: z.string(),
  latest: z.string().describe('When the first filing is due.'),
});

const year = z.object({ year: text('2026') });
const submission = year.extend({ id: z.string() });

const w2Filing = z.object({
  year: z.string(),
  deadline: z.string().nullable(),
  restored_from: z
    .string()
    .nullable()
    .describe('When the backup was taken, if a restore may have lost the record of a submission.'),
  filings: z.array(
    z.object({
      agency: z.string(),
      district: z.string(),
      close: z.string(),
      step: z.string(),
      status: z.string(),
      submission: z.string().nullable().describe('The combined file that it is in.'),
    }),
  ),
  submissions: z.array(
    z.object({
      id: z.string(),
      agency: z.string(),
      districts: z.array(z.string()),
      confirmed: z.boolean(),
      whole: z.boolean().describe('False once a filing is taken back. The file must not be uploaded then.'),
      result: resultShape,
    }),
  ),
});

function shapeOf(view: W2FilingView): z.infer<typeof w2Filing> {
  return {
    year: view.year,
    deadline: view.deadline.day,
    restored_from: view.restored?.takenAt ?? null,
    filings: view.agencies.flatMap(({ agency, filings }) =>
      filings.map(({ close, step, act }) => ({
        agency,
        district: close.irn,
        close: close.id,
        step: step.id,
        status: step.status,
        submission: act?.combined ?? null,
      })),
    ),
    submissions: view.agencies.flatMap(({ agency, submissions }) =>
      submissions.map(({ id, filings, isConfirmed, isWhole, result }) => ({
        id,
        agency,
        districts: filings.map(({ close }) => close.irn),
        confirmed: isConfirmed,
        whole: isWhole,
        result: resultJson(result),
      })),
    ),
  };
}

export function w2FilingRoutes(server: FastifyInstance, services: Services): void {
  const app = server.withTypeProvider<ZodTypeProvider>();
  app.get(
    '/deadlines/:checklist/:period',
    {
      config: READING,
      schema: {
        summary: "The ITC's own deadline, and the days that it may be set to",
        params: round,
        response: { 200: deadlineSet },
      },
    },
    async (request) => {
      must(runsTheItc(callerOf(request)), "That is the ITC's. A close shows the deadline that holds for it.");
      const { day, by, allowed } = await viewDeadline(services, request.params);
      return { day, set_by: by, earliest: allowed.from, latest: allowed.to };
    },
  );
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
          agency: text('ssa'),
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
    {
      schema: {
        summary: 'Download a combined file, on the record',
        params: submission,
        download: 'The file, which holds whole SSNs.',
      },
    },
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
          note: note.nullish(),
          confirmation: note.nullish().meta({ examples: ['WF1234'] }),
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

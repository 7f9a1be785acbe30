import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { OUTCOMES, resultOfRehearsal, verdictOn } from '../../domain/checklist/rehearsal.js';
import { PERIOD_KINDS } from '../../domain/period.js';
import { viewRehearsal } from '../../services/rehearsal/readiness.js';
import { viewPay } from '../../services/reports/employee-pay.js';
import { reportFile, reportsIn, reportsOf, runReport } from '../../services/reports/reports.js';
import type { Services } from '../../services/services.js';
import { viewDisclosures } from '../../services/showing/disclosures.js';
import { rendered } from '../../services/showing/renderings.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklist, formName, ofDistrict, period, text } from './fields.js';
import { findingsShape, optionShape, optionsShape, resultFields, resultJson, stem } from './shapes.js';
import { moment } from './summaries.js';

const ofReport = ofDistrict.extend({ program: text('strs-advance', 'Its name, or its Classic one.') });
const reportRun = z.object({ period, options: optionsShape.default({}) });

const reports = z.object({
  books_as_of: z.string().nullable(),
  reports: z.array(
    z.object({
      name: z.string(),
      title: z.string(),
      classic: z.string().optional(),
      redesign: z.string().optional().describe('Its name in USPS-R.'),
      period: z.enum(PERIOD_KINDS),
      any_period: z.boolean().describe('It also takes a period of another kind, or `FROM..TO`.'),
      options: z.record(z.string(), optionShape),
    }),
  ),
});

const fromBooks = resultFields.extend({ books_as_of: z.string() });

const disclosure = z.object({
  at: moment,
  actor: z.string().nullable().describe('An e-mail address.'),
  file: z.string(),
  period: z.string(),
  title: z.string(),
  refused: z.boolean(),
});

const ofRehearsal = ofDistrict.extend({ checklist, period });
const REHEARSAL = 'rehearsal';

const rehearsalShape = z.object({
  as_of: z.string(),
  verdict: z.string(),
  notices: z.array(z.string()).readonly(),
  steps: z
    .array(
      z.object({
        id: z.string(),
        number: z.number(),
        letter: z.string().optional(),
        title: z.string(),
        owner: z.string(),
        outcome: z.enum(Object.keys(OUTCOMES)),
        findings: findingsShape,
      }),
    )
    .readonly(),
});

const payQuery = z.object({
  period,
  employee: z
    .string()
    .default('')
    .describe("An employee's id, for their payments. With none, everyone's pay."),
  day: z
    .string()
    .default('')
    .describe("With `employee` and `payment`: that payment's pay date, for its lines."),
  payment: z.string().default(''),
});

export function reportRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/districts/:irn/reports',
    {
      config: READING,
      schema: {
        summary: 'The reports that can be run, with their options',
        params: ofDistrict,
        response: { 200: reports },
      },
    },
    async (request) => ({
      books_as_of: (await reportsOf(services, callerOf(request), request.params.irn)).asOf,
      reports: reportsIn(services).map((one) => ({
        ...one,
        any_period: one.anyPeriod ?? false,
        options: one.options ?? {},
      })),
    }),
  );

  app.post(
    '/districts/:irn/reports/:program',
    {
      config: READING,
      schema: {
        summary: 'Run a report on the latest books, changing nothing',
        params: ofReport,
        body: reportRun,
        response: { 200: fromBooks.extend({ books: z.number().describe('The id of their import.'), stem }) },
      },
    },
    async (request) => {
      const run = await runReport(services, callerOf(request), { ...request.params, ...request.body });
      const result = resultJson({ ...run.result, files: [] });
      return { ...result, books: run.snapshot, books_as_of: run.asOf, stem: run.stem };
    },
  );

  app.post(
    '/districts/:irn/reports/:program/files/:name',
    {
      schema: {
        summary: 'Run a report, and download one of its forms',
        params: ofReport.extend({
          name: text('STRSAD.pdf', 'One of its `reports` or `ssn_reports`, or its `stem` with an ending.'),
        }),
        body: reportRun,
        download: 'The report. One with whole SSNs goes among the disclosures.',
      },
    },
    async (request, reply) => {
      const run = await runReport(services, callerOf(request), { ...request.params, ...request.body });
      return sendFile(reply, await reportFile(services, run, request.params.name));
    },
  );

  app.get(
    '/districts/:irn/disclosures',
    {
      config: READING,
      schema: {
        summary: 'Who has asked for reports with whole SSNs outside a close, the latest first',
        params: ofDistrict,
        response: { 200: z.array(disclosure) },
      },
    },
    async (request) => {
      const lines = await viewDisclosures(services, callerOf(request), request.params.irn);
      return lines.map(({ person, ...line }) => ({ ...line, actor: person?.email ?? null }));
    },
  );

  app.get(
    '/districts/:irn/books/:snapshot/pay',
    {
      config: READING,
      schema: {
        summary: "Trace a figure: everyone's pay, one employee's payments, or one payment's lines",
        params: ofDistrict.extend({
          snapshot: z.string().describe("An import's id, as a step or a report gives it in `books`."),
        }),
        querystring: payQuery,
        response: { 200: fromBooks },
      },
    },
    async (request) => {
      const { result, asOf } = await viewPay(services, callerOf(request), {
        ...request.params,
        ...request.query,
      });
      return { ...resultJson({ ...result, files: [] }), books_as_of: asOf };
    },
  );

  app.get(
    '/districts/:irn/rehearsals/:checklist/:period',
    {
      config: READING,
      schema: {
        summary: "What a checklist's checks make of the latest books",
        params: ofRehearsal,
        response: { 200: rehearsalShape },
      },
    },
    async (request) => {
      const { rehearsal } = await viewRehearsal(services, callerOf(request), request.params);
      return { ...rehearsal, as_of: rehearsal.asOf, verdict: verdictOn(rehearsal.steps) };
    },
  );

  app.get(
    '/districts/:irn/rehearsals/:checklist/:period/files/:name',
    {
      schema: {
        summary: 'Download a rehearsal',
        params: ofRehearsal.extend({ name: formName(REHEARSAL) }),
        download: 'Its steps and their findings.',
      },
    },
    async (request, reply) => {
      const { district, rehearsal } = await viewRehearsal(services, callerOf(request), request.params);
      const shown = { stem: REHEARSAL, result: resultOfRehearsal(rehearsal) };
      return sendFile(reply, await rendered(services, [shown], district.name, request.params.name));
    },
  );
}

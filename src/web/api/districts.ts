import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { OUTCOMES } from '../../domain/rehearsal.js';
import { viewDisclosures } from '../../services/disclosures.js';
import { addDistrict, districtsOf } from '../../services/districts.js';
import { viewRehearsal } from '../../services/readiness.js';
import { reportFile, runReport } from '../../services/reports.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf, READING, READING_OR_IMPORTING } from './caller.js';
import { findingsShape, optionsShape, resultJson, resultShape } from './shapes.js';

const district = z.object({ irn: z.string(), name: z.string() });

const rehearsalShape = z.object({
  as_of: z.string(),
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

const ofReport = z.object({ irn: z.string(), program: z.string() });
const reportRun = z.object({ period: z.string(), options: optionsShape.default({}) });

const disclosure = z.object({
  at: z.string(),
  actor: z.string().nullable().describe('An e-mail address.'),
  file: z.string(),
  period: z.string(),
  title: z.string(),
  refused: z.boolean(),
});

export function districtRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/districts',
    {
      config: READING_OR_IMPORTING,
      schema: { summary: "The caller's districts", response: { 200: z.array(district) } },
    },
    (request) => districtsOf(services, callerOf(request)),
  );

  app.post(
    '/districts',
    { schema: { summary: 'Add a district', body: district, response: { 200: district, 201: district } } },
    async (request, reply) => {
      const added = await addDistrict(services, callerOf(request), request.body);
      return reply.status(added.created ? 201 : 200).send(added.district);
    },
  );

  app.get(
    '/districts/:irn/rehearsals/:checklist/:period',
    {
      config: READING,
      schema: {
        summary: "What a checklist's checks make of the latest books",
        params: z.object({ irn: z.string(), checklist: z.string(), period: z.string() }),
        response: { 200: rehearsalShape },
      },
    },
    async (request) => {
      const { rehearsal } = await viewRehearsal(services, callerOf(request), request.params);
      return { ...rehearsal, as_of: rehearsal.asOf };
    },
  );

  app.post(
    '/districts/:irn/reports/:program',
    {
      config: READING,
      schema: {
        summary: 'Run a report on the latest books, changing nothing',
        params: ofReport,
        body: reportRun,
        response: { 200: resultShape },
      },
    },
    async (request) => {
      const { result } = await runReport(services, callerOf(request), { ...request.params, ...request.body });
      return resultJson({ ...result, files: [] });
    },
  );

  app.post(
    '/districts/:irn/reports/:program/files/:name',
    {
      schema: {
        summary: 'Run a report, and download one of its forms',
        params: ofReport.extend({ name: z.string() }),
        body: reportRun,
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
        params: z.object({ irn: z.string() }),
        response: { 200: z.array(disclosure) },
      },
    },
    async (request) => {
      const lines = await viewDisclosures(services, callerOf(request), request.params.irn);
      return lines.map(({ at, person, ...line }) => ({
        ...line,
        at: at.toISOString(),
        actor: person?.email ?? null,
      }));
    },
  );
}

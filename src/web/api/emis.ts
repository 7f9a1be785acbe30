import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { COLLECTIONS } from '../../domain/books/emis-tables.js';
import { contactsFile, removeRecord, saveRecord, viewRecords } from '../../services/emis/records.js';
import { setWindow, viewCollections } from '../../services/emis/windows.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { day, DONE, irn, text } from './fields.js';
import { optionsShape } from './shapes.js';
import { moment, summaryJson, summaryShape } from './summaries.js';

const collection = z.enum(COLLECTIONS);
const ofYear = z.object({ period: text('FY2026', 'A fiscal year.') });
const place = ofYear.extend({ irn });
const ofRecord = place.extend({ id: z.string() });

const window = z.object({
  opens: text('2026-02-16'),
  closes: day,
  cut_off: z.string().nullish().describe("The ITC's own last day."),
});

const collections = z.array(
  z.object({
    collection,
    window: window.nullable(),
    entered_by: z.string().nullable(),
    districts: z.array(
      z.object({
        district: z.string(),
        close: z.string().nullable(),
        standing: summaryShape.nullable(),
        submissions: z.number(),
        submitted_at: z.array(moment).readonly(),
      }),
    ),
  }),
);

const records = z.array(
  z.object({
    id: z.string().nullable().describe('Null for a record that came with the books.'),
    type: z.string(),
    name: z.string(),
    cells: z.record(z.string(), z.string()),
    faults: z.array(z.object({ severity: z.enum(['error', 'warning']), cause: z.string() })).readonly(),
  }),
);

export function emisRoutes(server: FastifyInstance, services: Services): void {
  const app = server.withTypeProvider<ZodTypeProvider>();
  app.get(
    '/emis/:period',
    {
      config: READING,
      schema: {
        summary: "A fiscal year's EMIS windows, and each district's submissions",
        params: ofYear,
        response: { 200: collections },
      },
    },
    async (request) =>
      (await viewCollections(services, callerOf(request), request.params.period)).collections.map((one) => ({
        collection: one.which,
        window: one.window && { opens: one.window.from, closes: one.window.to, cut_off: one.cutOff },
        entered_by: one.enteredBy,
        districts: one.districts.map(({ district, close, submissions }) => ({
          district: district.irn,
          close: close?.close.id ?? null,
          standing: close && summaryJson(close),
          submissions: submissions.length,
          submitted_at: submissions,
        })),
      })),
  );
  app.post(
    '/emis/:period/:collection',
    {
      schema: {
        summary: "Enter a collection's window, for all districts",
        params: ofYear.extend({ collection }),
        body: window,
        response: { 200: window },
      },
    },
    async (request) => {
      await setWindow(services, callerOf(request), { ...request.params, ...request.body });
      return request.body;
    },
  );

  const path = '/districts/:irn/emis/:period';
  app.get(
    `${path}/records`,
    {
      config: READING,
      schema: {
        summary: "A district's CC, CJ, CL, CP and CD records, checked for one collection",
        params: place,
        querystring: z.object({ collection: collection.default('final') }),
        response: { 200: records },
      },
    },
    async (request) => {
      const view = await viewRecords(services, callerOf(request), request.params, request.query.collection);
      return [...view.records];
    },
  );
  app.get(
    `${path}/history`,
    {
      config: READING,
      schema: {
        summary: 'Who typed, changed or removed which record, the latest first',
        params: place,
        response: { 200: z.array(z.object({ at: moment, by: z.string(), text: z.string() })) },
      },
    },
    async (request) => {
      const { history } = await viewRecords(services, callerOf(request), request.params, 'final');
      return history.map(({ at, by, words }) => ({ at, by, text: words }));
    },
  );
  app.post(
    `${path}/records`,
    {
      schema: {
        summary: 'Add a record',
        params: place,
        body: z.object({
          type: text('CD', 'CC, CJ, CL, CP or CD.'),
          cells: optionsShape.meta({
            description: 'By the columns of its table in the books.',
            examples: [{ employee_id: 'E00001', email: 'office@example.org' }],
          }),
        }),
        response: { 201: z.object({ id: z.string() }) },
      },
    },
    async (request, reply) =>
      reply
        .status(201)
        .send({ id: await saveRecord(services, callerOf(request), request.params, request.body) }),
  );
  app.post(
    `${path}/records/:id`,
    {
      schema: {
        summary: 'Change some cells of a typed record',
        params: ofRecord,
        body: z.object({ cells: optionsShape }),
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    async (request) => ({
      id: await saveRecord(services, callerOf(request), request.params, {
        ...request.body,
        id: request.params.id,
        type: '',
      }),
    }),
  );
  app.post(
    `${path}/records/:id/remove`,
    { schema: { summary: 'Remove a typed record', params: ofRecord, response: DONE } },
    async (request, reply) => {
      await removeRecord(services, callerOf(request), request.params, request.params.id);
      return reply.code(204).send(null);
    },
  );
  app.get(
    `${path}/contacts/:data_set`,
    {
      schema: {
        summary: 'Download the CD records, for data set E or X',
        params: place.extend({ data_set: text('E') }),
        download: 'The file. It can hold whole SSNs, so each download is recorded.',
      },
    },
    async (request, reply) =>
      sendFile(
        reply,
        await contactsFile(services, callerOf(request), request.params, request.params.data_set),
      ),
  );
}

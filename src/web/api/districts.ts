import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { LIMITS } from '../../domain/limits.js';
import { underWayIn } from '../../services/closes/under-way.js';
import { addDistrict, districtsOf, renameDistrict, viewDistrict } from '../../services/districts.js';
import type { Services } from '../../services/services.js';
import { BLANK_LIST, importDistricts } from '../../services/set-up/district-list.js';
import { readForm, sendFile } from '../http.js';
import { snapshotJson, snapshotShape } from './books.js';
import { callerOf, READING, READING_OR_IMPORTING } from './caller.js';
import { DONE, filePart, irn, ofDistrict, text } from './fields.js';
import { invitedJson, invitedShape } from './people.js';
import { moment, readinessJson, readinessShape, summaryJson, summaryShape } from './summaries.js';

const district = z.object({ irn, name: text('Alder Creek Local Schools') });

const districtUnderWay = district.extend({
  books: z.object({ as_of: z.string(), imported_at: z.string() }).nullable().describe('The latest import.'),
  closes_under_way: z.array(z.string()).describe('Their ids.'),
});

const districtInFull = district.extend({
  closes: z.array(summaryShape),
  ahead: readinessShape.nullable().describe('For a fiscal year whose close has not been started.'),
  imports: z
    .array(snapshotShape.extend({ at: moment, by: z.string() }))
    .describe('The latest, newest first.'),
  uploads: z
    .array(z.object({ id: z.string(), at: moment, by: z.string() }))
    .describe('Books that wait to be imported.'),
});

const listImported = z.object({
  added: z.number(),
  had: z.number().describe('Districts of the list that were there already.'),
  invited: z.array(invitedShape),
  passed_over: z
    .array(z.string())
    .readonly()
    .describe('People who have an account but not the role, which may have been taken from them.'),
});

export function districtRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/districts',
    {
      config: READING_OR_IMPORTING,
      schema: { summary: "The caller's districts", response: { 200: z.array(districtUnderWay) } },
    },
    async (request) =>
      (await underWayIn(services.store, await districtsOf(services, callerOf(request)))).map(
        ({ closes, ...one }) => ({ ...one, closes_under_way: closes.map(({ id }) => id) }),
      ),
  );

  app.post(
    '/districts',
    {
      schema: {
        summary: 'Add a district',
        body: district,
        response: { 200: district.describe('It was there already.'), 201: district },
      },
    },
    async (request, reply) => {
      const added = await addDistrict(services, callerOf(request), request.body);
      return reply.status(added.created ? 201 : 200).send(added.district);
    },
  );

  app.get(
    '/districts/:irn',
    {
      config: READING,
      schema: {
        summary: 'A district, with its closes, imports and uploads',
        params: ofDistrict,
        response: { 200: districtInFull },
      },
    },
    async (request) => {
      const view = await viewDistrict(services, callerOf(request), request.params.irn);
      return {
        ...view.district,
        closes: view.closes.map(summaryJson),
        ahead: view.ahead && readinessJson(view.ahead),
        imports: view.imports.map((one) => ({ ...snapshotJson(one), at: one.importedAt, by: one.by })),
        uploads: view.uploads.map(({ id, madeAt, by }) => ({ id, at: madeAt, by })),
      };
    },
  );

  app.post(
    '/districts/:irn/name',
    {
      schema: {
        summary: 'Rename a district',
        params: ofDistrict,
        body: district.pick({ name: true }),
        response: DONE,
      },
    },
    async (request, reply) => {
      await renameDistrict(services, callerOf(request), request.params.irn, request.body.name);
      return reply.code(204).send(null);
    },
  );

  app.post(
    '/districts/list',
    {
      schema: {
        summary: 'Add the districts of a spreadsheet, and invite the people that it names',
        description:
          'Nothing is added unless the whole list is good. Sending it again adds only what is new.',
        multipart: z.object({ file: filePart('districts.csv', 'CSV or Excel, with `irn` and `name`.') }),
        response: { 200: listImported },
      },
    },
    async (request) => {
      const { files } = await readForm(request, LIMITS.districtListMb);
      const done = await importDistricts(services, callerOf(request), files[0], { isByToken: true });
      const invited = done.invited.map((one) => invitedJson(services, one));
      return { ...done, invited, passed_over: done.passedOver };
    },
  );

  app.get(
    '/districts/blank-list.csv',
    {
      config: READING,
      schema: { summary: 'Download a blank list of districts', download: 'Its headings, as CSV.' },
    },
    (_, reply) => sendFile(reply, BLANK_LIST),
  );
}

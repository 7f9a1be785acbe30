import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { valuesOf } from '../../domain/result.js';
import {
  discardUpload,
  importUpload,
  uploadBooks,
  viewUpload,
  type Which,
} from '../../services/books/uploads.js';
import type { Person, Services } from '../../services/services.js';
import { previewShape, snapshotJson, snapshotShape, sourceShape, SUPPLY, supplyOf } from './books.js';
import { callerOf, READING } from './caller.js';
import { DONE, ofDistrict } from './fields.js';

export const ofUpload = ofDistrict.extend({ upload: z.string().describe("The upload's id.") });

const uploadShape = z
  .object({
    id: z.string(),
    digest: z.string().describe('Of exactly this preview. The import must carry it.'),
    sources: z.array(
      sourceShape.extend({ sheet: z.number().nullable().describe('Its number, if it can be mapped.') }),
    ),
    ignored: previewShape.shape.ignored,
    refusal: z
      .object({ error: z.string(), details: z.array(z.string()).readonly() })
      .nullable()
      .describe('Why the books cannot be read. Map their files, or upload others.'),
    preview: previewShape
      .pick({ as_of: true, tables: true, findings: true })
      .extend({ kept: z.array(z.string()).readonly().describe('The tables that stay as last imported.') })
      .nullable()
      .describe('If they can: how they compare with the last import.'),
  })
  .meta({ id: 'Upload' });

async function uploadJson(
  services: Services,
  person: Person,
  which: Which,
): Promise<z.infer<typeof uploadShape>> {
  const { preview, digest } = await viewUpload(services, person, which);
  const { sources, ignored, refusal } = preview;
  return {
    id: which.upload,
    digest,
    sources: sources.map((source, at) => ({ ...source, sheet: source.canBeMapped ? at : null })),
    ignored,
    refusal: refusal && { error: refusal.headline, details: refusal.problems },
    preview: refusal ? null : { as_of: preview.asOf, kept: preview.kept, ...valuesOf(preview.figures) },
  };
}

export function uploadRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.post(
    '/districts/:irn/uploads',
    {
      schema: {
        summary: 'Upload books, to be previewed and mapped before they count',
        description: "They are kept for a week, readable or not, and show on the district's page.",
        ...SUPPLY,
        response: { 201: uploadShape },
      },
    },
    async (request, reply) => {
      const [person, { irn }] = [callerOf(request), request.params];
      const upload = await uploadBooks(services, person, irn, await supplyOf(request, request.query));
      return reply.status(201).send(await uploadJson(services, person, { irn, upload }));
    },
  );

  app.get(
    '/districts/:irn/uploads/:upload',
    {
      config: READING,
      schema: {
        summary: "An upload's preview, by the mappings as they are now",
        params: ofUpload,
        response: { 200: uploadShape },
      },
    },
    (request) => uploadJson(services, callerOf(request), request.params),
  );

  app.post(
    '/districts/:irn/uploads/:upload/import',
    {
      schema: {
        summary: 'Import an upload, exactly as it was previewed',
        params: ofUpload,
        body: z.object({ digest: z.string().describe("The preview's.") }),
        response: { 201: snapshotShape },
      },
    },
    async (request, reply) => {
      const snapshot = await importUpload(services, callerOf(request), request.params, request.body.digest);
      return reply.status(201).send(snapshotJson(snapshot));
    },
  );

  app.post(
    '/districts/:irn/uploads/:upload/discard',
    { schema: { summary: 'Discard an upload', params: ofUpload, response: DONE } },
    async (request, reply) => {
      await discardUpload(services, callerOf(request), request.params);
      return reply.code(204).send(null);
    },
  );
}

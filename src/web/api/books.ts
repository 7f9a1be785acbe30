import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { valuesOf } from '../../domain/result.js';
import { importBooks, previewBooks } from '../../services/books/import.js';
import { loadMapping, mappingAsFile } from '../../services/books/mappings.js';
import type { Supply } from '../../services/books/preview.js';
import { templateNamed } from '../../services/books/templates.js';
import { checked, flagField } from '../../services/fields.js';
import { LIMITS } from '../../services/limits.js';
import type { Services } from '../../services/services.js';
import { readForm, sendFile } from '../http.js';
import { callerOf, IMPORTING, READING_OR_IMPORTING } from './caller.js';
import { resultShape } from './shapes.js';

const params = z.object({ irn: z.string() });
const querystring = z.object({
  as_of: z.string().optional(),
  keep_others: z.string().optional().describe('Y keeps the tables that the files do not hold.'),
});
const MULTIPART =
  'Multipart, with a part for each file. `as_of` and `keep_others` may be fields or query parameters.';

const snapshot = z.object({
  id: z.number(),
  as_of: z.string(),
  rows: z.record(z.string(), z.number()),
  notices: z.array(z.string()).readonly().describe('Warnings, and the files and columns that were ignored.'),
});

const preview = z.object({
  as_of: z.string(),
  sources: z
    .array(
      z.object({
        place: z.string(),
        table: z.string().nullable(),
        by: z.enum(['name', 'columns', 'mapping']).nullable(),
        rows: z.number().nullable(),
        notes: z.array(z.string()).readonly(),
      }),
    )
    .readonly(),
  ignored: z.array(z.string()).readonly(),
  ...resultShape.pick({ tables: true, findings: true }).shape,
});

async function supplyOf(request: FastifyRequest, query: z.infer<typeof querystring>): Promise<Supply> {
  const { fields, files } = await readForm(request, LIMITS.suppliedMb);
  const { as_of: asOf, keep_others: keepsOthers } = { ...query, ...fields };
  return { files, asOf, keepsOthers: checked(flagField('keep_others'), keepsOthers || 'N') };
}

export function booksRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.post(
    '/districts/:irn/books',
    {
      config: IMPORTING,
      schema: {
        summary: 'Import the books as a new snapshot',
        description: MULTIPART,
        params,
        querystring,
        response: { 201: snapshot },
      },
    },
    async (request, reply) => {
      const supply = await supplyOf(request, request.query);
      const { id, tables, notices, asOf } = await importBooks(
        services,
        callerOf(request),
        request.params.irn,
        supply,
      );
      const rows = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, table.rows]));
      return reply.status(201).send({ id, as_of: asOf, rows, notices });
    },
  );

  app.post(
    '/districts/:irn/books/preview',
    {
      config: IMPORTING,
      schema: {
        summary: 'See what an import would be, changing nothing',
        description: MULTIPART,
        params,
        querystring,
        response: { 200: preview },
      },
    },
    async (request) => {
      const supply = await supplyOf(request, request.query);
      const { asOf, sources, ignored, figures } = await previewBooks(
        services,
        callerOf(request),
        request.params.irn,
        supply,
      );
      return { as_of: asOf, sources, ignored, ...valuesOf(figures) };
    },
  );

  app.get(
    '/districts/:irn/mapping',
    {
      config: READING_OR_IMPORTING,
      schema: { summary: "The mappings that a district's files are read with, as a YAML file", params },
    },
    async (request, reply) =>
      sendFile(reply, await mappingAsFile(services, callerOf(request), request.params.irn)),
  );

  app.post(
    '/districts/:irn/mapping',
    {
      schema: {
        summary: 'Save the mappings of a file',
        description: 'Multipart, with one file. With `for_all` they are for every district of the ITC.',
        params,
        querystring: z.object({ for_all: z.string().default('N') }),
        response: { 200: z.object({ saved: z.number() }) },
      },
    },
    async (request) => {
      const { fields, files } = await readForm(request, LIMITS.yamlMb);
      const forAll = checked(flagField('for_all'), fields.for_all ?? request.query.for_all);
      return { saved: await loadMapping(services, callerOf(request), request.params.irn, files[0], forAll) };
    },
  );

  app.get(
    '/templates/:name',
    {
      config: READING_OR_IMPORTING,
      schema: {
        summary: 'A blank table, such as jobs.csv or jobs.xlsx',
        params: z.object({ name: z.string() }),
      },
    },
    async (request, reply) => sendFile(reply, await templateNamed(request.params.name)),
  );
}

import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { columnsOf, TABLE_NAMES } from '../../domain/books/tables.js';
import { LIMITS } from '../../domain/limits.js';
import { valuesOf } from '../../domain/result.js';
import { importBooks, previewBooks, type Snapshot } from '../../services/books/import.js';
import type { Supply } from '../../services/books/preview.js';
import { templateNamed } from '../../services/books/templates.js';
import { checked, flagField } from '../../services/fields.js';
import type { Services } from '../../services/services.js';
import { readForm, sendFile } from '../http.js';
import { callerOf, IMPORTING, READING, READING_OR_IMPORTING } from './caller.js';
import { filePart, ofDistrict, text } from './fields.js';
import { resultFields } from './shapes.js';

const supplyQuery = z.object({
  as_of: z.string().optional().describe('The day through which pay is counted. By default, today.'),
  keep_others: z.string().optional().describe('Y keeps the tables that the files do not hold.'),
});

/** What a request that brings books takes. */
export const SUPPLY = {
  params: ofDistrict,
  querystring: supplyQuery,
  multipart: z.object({
    file: filePart('books.zip', 'A part for each CSV file, or one ZIP or workbook.'),
    ...supplyQuery.shape,
  }),
};

export const snapshotShape = z.object({
  id: z.number(),
  as_of: z.string(),
  rows: z.record(z.string(), z.number()).describe('By table.'),
  notices: z.array(z.string()).readonly().describe('Warnings, and the files and columns that were ignored.'),
});

export function snapshotJson({ id, asOf, tables, notices }: Snapshot): z.infer<typeof snapshotShape> {
  const rows = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, table.rows]));
  return { id, as_of: asOf, rows, notices };
}

export const sourceShape = z.object({
  place: z.string().describe('The file, or its sheet.'),
  table: z.string().nullable(),
  by: z.enum(['name', 'columns', 'mapping']).nullable(),
  rows: z.number().nullable(),
  notes: z.array(z.string()).readonly(),
});

export const previewShape = z.object({
  as_of: z.string(),
  sources: z.array(sourceShape).readonly(),
  ignored: z.array(z.string()).readonly(),
  ...resultFields.pick({ tables: true, findings: true }).shape,
});

const tablesShape = z.array(
  z.object({ table: z.string(), columns: z.array(z.object({ name: z.string(), required: z.boolean() })) }),
);

export async function supplyOf(request: FastifyRequest, query: z.infer<typeof supplyQuery>): Promise<Supply> {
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
        description: "It counts at once, and the preview's warnings come back as `notices`.",
        ...SUPPLY,
        response: { 201: snapshotShape },
      },
    },
    async (request, reply) => {
      const supply = await supplyOf(request, request.query);
      const snapshot = await importBooks(services, callerOf(request), request.params.irn, supply);
      return reply.status(201).send(snapshotJson(snapshot));
    },
  );

  app.post(
    '/districts/:irn/books/preview',
    {
      config: IMPORTING,
      schema: {
        summary: 'See what an import would be, changing nothing',
        ...SUPPLY,
        response: { 200: previewShape },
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
    '/templates',
    {
      config: READING,
      schema: { summary: "The books' tables and their columns", response: { 200: tablesShape } },
    },
    () =>
      TABLE_NAMES.map((table) => ({
        table,
        columns: Object.entries(columnsOf(table)).map(([name, { blank }]) => ({
          name,
          required: blank === 'refused',
        })),
      })),
  );

  app.get(
    '/templates/:name',
    {
      config: READING_OR_IMPORTING,
      schema: {
        summary: 'Download a blank table',
        params: z.object({ name: text('jobs.csv', "A table's name, with `.csv` or `.xlsx`.") }),
        download: 'The table, with its headings alone.',
      },
    },
    async (request, reply) => sendFile(reply, await templateNamed(request.params.name)),
  );
}

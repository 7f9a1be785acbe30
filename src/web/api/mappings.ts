import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import { NO_TABLE } from '../../domain/books/mapping.js';
import { columnsOf, TABLE_NAMES } from '../../domain/books/tables.js';
import { LIMITS } from '../../domain/limits.js';
import {
  loadMapping,
  mappingAsFile,
  mapSheet,
  removeMapping,
  viewMappings,
  viewWorksheet,
  type MappingForm,
  type Worksheet,
} from '../../services/books/mappings.js';
import { checked, flagField } from '../../services/fields.js';
import type { Services } from '../../services/services.js';
import { readForm, sendFile } from '../http.js';
import { callerOf, READING, READING_OR_IMPORTING } from './caller.js';
import { DONE, filePart, ofDistrict, text } from './fields.js';
import { moment } from './summaries.js';
import { ofUpload } from './uploads.js';

const forAll = z.string().default('N').describe('Y saves them for every district of the ITC.');

const savedMapping = z.object({
  id: z.number(),
  for_all: z.boolean(),
  at: moment,
  by: z.string(),
  table: z.string(),
  name: z.string().optional().describe('The files that it is for. `*` stands for anything.'),
  header: z.boolean().optional(),
  headings: z.array(z.string()).optional(),
  columns: z
    .record(z.string(), z.string().nullable())
    .describe("By the table's columns: the file's heading."),
  codes: z.record(z.string(), z.record(z.string(), z.string().nullable())),
});

const ofSheet = ofUpload.extend({ sheet: text('0', "The `sheet` of one of the upload's `sources`.") });
const table = z.enum([...TABLE_NAMES, NO_TABLE]);
const HEADINGS = 'The row of headings, or 0 for none.';
const proposed = z.boolean().describe("It is Closebell's guess.");

const worksheetShape = z.object({
  place: z.string(),
  table,
  row: z.number().describe(HEADINGS),
  name: z.string().nullable().describe('The files that it will be for, if their headings cannot tell.'),
  rows: z
    .array(z.object({ row: z.number(), start: z.string() }))
    .readonly()
    .describe('Those that could be the headings.'),
  columns: z.array(
    z.object({
      position: z.number(),
      heading: z.string(),
      samples: z.array(z.string()).readonly().describe('With whatever could be an SSN masked.'),
      column: z.string().describe("The table's column, or blank."),
      proposed,
      codes: z.array(z.object({ code: z.string(), rows: z.number(), meaning: z.string(), proposed })),
    }),
  ),
});

function worksheetJson(worksheet: Worksheet): z.infer<typeof worksheetShape> {
  const columns = worksheet.columns.map((column) => ({
    ...column,
    proposed: column.isGuess,
    codes: column.codes.map((code) => ({ ...code, proposed: code.isGuess })),
  }));
  return { ...worksheet, columns };
}

const choices = z.object({
  table: table.meta({ examples: ['employees'] }),
  row: z
    .int()
    .min(0)
    .meta({ description: HEADINGS, examples: [1] }),
  columns: z
    .array(
      z.object({
        position: z.int().min(0),
        column: text('employee_id', 'Blank for one that is not read, as is any that is left out.'),
        codes: z
          .array(z.object({ meaning: z.string() }))
          .optional()
          .describe("In the worksheet's order."),
      }),
    )
    .describe("The worksheet's own can be corrected and sent back."),
  for_all: z.boolean().default(false).describe('Save it for every district of the ITC.'),
});

function formOf(sheet: z.infer<typeof ofSheet>, chosen: z.infer<typeof choices>): MappingForm {
  const known = chosen.table === NO_TABLE ? [] : Object.keys(columnsOf(chosen.table));
  const strange = chosen.columns.find(({ column }) => column !== '' && !known.includes(column));
  if (strange && known.length > 0)
    throw new BadInput(`${chosen.table} has no column "${strange.column}". It has: ${known.join(', ')}.`);
  const columns = new Map(chosen.columns.map((one) => [one.position, one]));
  return {
    ...sheet,
    table: chosen.table,
    row: String(chosen.row),
    columnAt: (position) => columns.get(position)?.column ?? '',
    meaningOf: (position, _, nth) => columns.get(position)?.codes?.[nth]?.meaning,
  };
}

export function mappingRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/districts/:irn/mappings',
    {
      config: READING,
      schema: {
        summary: "The mappings that a district's files are read with",
        params: ofDistrict,
        response: { 200: z.array(savedMapping) },
      },
    },
    async (request) => {
      const { saved } = await viewMappings(services, callerOf(request), request.params.irn);
      return saved.map(({ id, irn, file, savedAt, by }) => ({
        ...file,
        id,
        for_all: irn === null,
        at: savedAt,
        by,
      }));
    },
  );

  app.get(
    '/districts/:irn/mapping',
    {
      config: READING_OR_IMPORTING,
      schema: {
        summary: 'Download those mappings as a file',
        params: ofDistrict,
        download: 'YAML, as the command line takes it.',
      },
    },
    async (request, reply) =>
      sendFile(reply, await mappingAsFile(services, callerOf(request), request.params.irn)),
  );

  app.post(
    '/districts/:irn/mapping',
    {
      schema: {
        summary: 'Save the mappings of a file',
        params: ofDistrict,
        querystring: z.object({ for_all: forAll }),
        multipart: z.object({ file: filePart('mapping.yaml', 'The mapping file.'), for_all: forAll }),
        response: { 200: z.object({ saved: z.number() }) },
      },
    },
    async (request) => {
      const { fields, files } = await readForm(request, LIMITS.yamlMb);
      const isForAll = checked(flagField('for_all'), fields.for_all ?? request.query.for_all);
      return {
        saved: await loadMapping(services, callerOf(request), request.params.irn, files[0], isForAll),
      };
    },
  );

  app.post(
    '/districts/:irn/mappings/:id/remove',
    {
      schema: {
        summary: 'Remove a mapping',
        params: ofDistrict.extend({ id: z.string() }),
        response: DONE,
      },
    },
    async (request, reply) => {
      await removeMapping(services, callerOf(request), request.params.irn, request.params.id);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/districts/:irn/uploads/:upload/sheets/:sheet',
    {
      config: READING,
      schema: {
        summary: "One of an upload's files, laid out to be mapped, with Closebell's proposals",
        params: ofSheet,
        querystring: z.object({
          table: table.optional().describe('To have it laid out as another table.'),
          row: z.string().regex(/^\d+$/).optional().describe(HEADINGS),
        }),
        response: { 200: worksheetShape },
      },
    },
    async (request) => {
      const form = { table: '', row: '', ...request.query, ...request.params };
      return worksheetJson((await viewWorksheet(services, callerOf(request), form)).worksheet);
    },
  );

  app.post(
    '/districts/:irn/uploads/:upload/sheets/:sheet',
    {
      schema: {
        summary: 'Save what that file holds as a mapping',
        params: ofSheet,
        body: choices,
        response: {
          200: z.object({
            more_codes: z.boolean().describe('A column has codes that were given no meaning. Read it again.'),
          }),
        },
      },
    },
    async (request) => {
      const form = formOf(request.params, request.body);
      return { more_codes: await mapSheet(services, callerOf(request), form, request.body.for_all) };
    },
  );
}

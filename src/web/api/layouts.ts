import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { LAYOUT_KEYS } from '../../domain/layouts/keys.generated.js';
import { LIMITS } from '../../domain/limits.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { STANDINGS } from '../../domain/supplied-layouts/describe.js';
import type { Services } from '../../services/services.js';
import {
  layoutTemplate,
  previewLayout,
  supplyLayout,
  versionFile,
  viewLayout,
  viewLayouts,
  withdrawLayout,
} from '../../services/set-up/layouts.js';
import { readForm, sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { filePart, text } from './fields.js';

const multipart = z.object({ file: filePart('layout.yaml', 'The layout file.') });

const params = z.object({ key: text('odjfs-wages', "The layout's key.") });
const ofVersion = params.extend({ version: text('1') });
const querystring = z.object({
  period: z
    .string()
    .optional()
    .describe('Such as FY2027 or 2027-Q1. With none, the one that is most likely being closed.'),
});

const key = z.enum(LAYOUT_KEYS);

const summary = z.object({
  key,
  title: z.string(),
  program: z.string(),
  period: z.string(),
  standing: z.enum(STANDINGS),
  doubts: z.string().nullable().describe('Why its file is provisional, or not made.'),
  lacks: z.string().nullable().describe('What such a file may want that the books do not have.'),
});

const records = z
  .array(
    z.object({
      name: z.string(),
      title: z.string(),
      length: z.number().nullable().describe('Null for a record that is not written.'),
      fields: z
        .array(z.object({ name: z.string(), at: z.string(), holds: z.string(), how: z.string() }))
        .readonly(),
      values: z
        .array(z.object({ name: z.string(), holds: z.string(), type: z.string(), needed: z.boolean() }))
        .readonly()
        .describe("What a field can hold, besides the values of Closebell's own fields."),
    }),
  )
  .readonly();

const terms = z.object({
  source: z.string(),
  confirmed: z.boolean(),
  first: z.string().describe('The first period that it holds for.'),
  last: z.string().nullable().describe("The last, where Closebell's own table changes after it."),
});

const signed = z.object({ by: z.string(), at: z.date() });

const listed = summary.extend({
  version: z.number().nullable().describe("The ITC's version that holds for the period."),
  versions: z
    .array(
      terms.extend({
        version: z.number(),
        state: z.enum(['in-force', 'replaced', 'withdrawn']),
        supplied: signed,
        withdrawn: signed.nullable(),
      }),
    )
    .readonly(),
});

const whole = listed.extend({ records });

const preview = summary.extend({
  ...terms.shape,
  changes: z.array(z.string()).readonly(),
  replaces: z.number().nullable().describe('The version that holds for its first period now.'),
  until: z.string().nullable().describe('The first period of a version that starts later.'),
  records,
});

async function filesOf(request: FastifyRequest): Promise<readonly SuppliedFile[]> {
  return (await readForm(request, LIMITS.yamlMb)).files;
}

export function layoutRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/layouts',
    {
      config: READING,
      schema: { summary: 'List the record layouts', querystring, response: { 200: z.array(listed) } },
    },
    ({ query }) => viewLayouts(services, query.period),
  );

  app.get(
    '/layouts/:key',
    {
      config: READING,
      schema: {
        summary: "A layout's fields, the values on offer, and its versions",
        params,
        querystring,
        response: { 200: whole },
      },
    },
    ({ params: { key: name }, query }) => viewLayout(services, name, query.period),
  );

  app.get(
    '/layouts/:key/template',
    {
      config: READING,
      schema: {
        summary: "Download Closebell's own layout, as a file to start from",
        params,
        querystring,
        download: 'YAML.',
      },
    },
    async ({ params: { key: name }, query }, reply) =>
      sendFile(reply, await layoutTemplate(services, name, query.period)),
  );

  app.post(
    '/layouts/preview',
    {
      config: READING,
      schema: {
        summary: 'Check a layout file, changing nothing',
        multipart,
        response: { 200: preview },
      },
    },
    async (request) => previewLayout(services, callerOf(request), await filesOf(request)),
  );

  app.post(
    '/layouts',
    {
      schema: {
        summary: 'Supply or correct a record layout, for all districts',
        multipart,
        response: { 201: z.object({ key, version: z.number(), first: terms.shape.first }) },
      },
    },
    async (request, reply) =>
      reply.status(201).send(await supplyLayout(services, callerOf(request), await filesOf(request))),
  );

  app.get(
    '/layouts/:key/versions/:version',
    {
      config: READING,
      schema: { summary: 'Download a version as it was supplied', params: ofVersion, download: 'YAML.' },
    },
    async ({ params: { key: name, version } }, reply) =>
      sendFile(reply, await versionFile(services, name, version)),
  );

  app.post(
    '/layouts/:key/versions/:version/withdraw',
    {
      schema: {
        summary: 'Withdraw a version, so that what held before holds again',
        params: ofVersion,
        response: { 200: whole },
      },
    },
    async (request) => {
      const { key: name, version } = request.params;
      await withdrawLayout(services, callerOf(request), name, version);
      return viewLayout(services, name);
    },
  );
}

import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Preview } from '../../domain/checklist/preview.js';
import { OWNERS } from '../../domain/checklist/roles.js';
import { checkFile, publishFile, withdrawFile, type Proposal } from '../../services/checklists/publish.js';
import {
  listChecklists,
  listPlugins,
  printChecklist,
  publishedFile,
  publishedFiles,
  schemaFile,
  viewChecklist,
  type Published,
} from '../../services/checklists/view.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklist, DONE, irn, period, text } from './fields.js';

const strings = z.array(z.string());
const ofVersion = z.object({ version: text('1', "A published file's version.") });
const which = {
  params: z.object({ name: checklist }),
  querystring: z.object({ district: irn.optional(), period: period.optional() }),
};

const written = z.object({
  text: text('overlay: month\nremove: [leave-reports]', 'A checklist or an overlay, in YAML.'),
  name: text('ours.yaml', 'What messages call the file.').default('checklist.yaml'),
});

const checklistShape = z
  .object({
    name: z.string(),
    title: z.string(),
    period: z.string().describe('The kind of period.'),
    steps: z.array(
      z.object({
        id: z.string(),
        number: z.number(),
        letter: z.string().optional(),
        title: z.string(),
        phase: z.string(),
        owner: z.enum(OWNERS),
        kind: z.string(),
        after: strings,
        optional: z.boolean(),
        gate: z.boolean(),
        irreversible: z.boolean(),
        due: z.string().describe('The rule, in words.'),
        due_on: z.string().nullable().describe('Where a period was named.'),
        guidance: z.string(),
        added: z.boolean(),
        changes: z.array(z.string()).readonly(),
      }),
    ),
    removed: strings,
    warnings: strings.readonly().describe('What is allowed, but may not be meant.'),
  })
  .meta({ id: 'Checklist' });

function checklistJson({ steps, removed, ...preview }: Preview): z.infer<typeof checklistShape> {
  return {
    ...preview,
    removed: removed.map(({ id }) => id),
    steps: steps.map((step) => ({
      ...step,
      gate: step.isGate,
      due: step.dueInWords,
      due_on: step.dueOn,
      added: step.isNew,
    })),
  };
}

const proposalShape = z.object({
  checklist: checklistShape,
  district: z.string().nullable(),
  replaces: z.number().nullable().describe('The version whose place it takes.'),
  closes_under_way: z.number().describe('They keep the version that they began with.'),
  digest: z.string(),
});

function proposalJson({
  preview,
  irn: district,
  replaces,
  underWay,
  digest,
}: Proposal): z.infer<typeof proposalShape> {
  return { checklist: checklistJson(preview), district, replaces, closes_under_way: underWay, digest };
}

const fileShape = z
  .object({
    version: z.number(),
    checklist: z.string(),
    overlay: z.boolean(),
    district: z.string().nullable(),
    name: z.string(),
    in_force: z.boolean(),
    withdrawal: z.boolean().describe('It has no text, and ends the version before it.'),
    published_by: z.string(),
    published_at: z.string(),
  })
  .meta({ id: 'ChecklistFile' });

function fileJson(file: Published): z.infer<typeof fileShape> {
  return {
    ...file,
    overlay: file.isOverlay,
    district: file.irn,
    in_force: file.inForce,
    withdrawal: file.text === null,
    published_by: file.by,
    published_at: file.publishedAt.toISOString(),
  };
}

export function checklistRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  const line = z.object({
    name: z.string(),
    title: z.string(),
    built_in: z.boolean(),
    files: z.array(fileShape),
    problems: strings
      .readonly()
      .describe('While it has any, no new close starts from the file that is named.'),
  });
  app.get(
    '/checklists',
    {
      config: READING,
      schema: {
        summary: 'The checklists, with the files in force for each',
        response: { 200: z.array(line) },
      },
    },
    async (request) =>
      (await listChecklists(services, callerOf(request))).lines.map((one) => ({
        ...one,
        built_in: one.isBuiltIn,
        files: one.files.map(fileJson),
      })),
  );

  app.get(
    '/checklists/:name',
    {
      config: READING,
      schema: {
        summary: "The checklist that a new close begins with, compared with Closebell's own",
        ...which,
        response: { 200: z.object({ checklist: checklistShape, problems: strings.readonly() }) },
      },
    },
    async (request) => {
      const { district, period: named } = request.query;
      const { preview, problems } = await viewChecklist(services, callerOf(request), {
        ...request.params,
        irn: district,
        period: named,
      });
      return { checklist: checklistJson(preview), problems };
    },
  );

  app.get(
    '/checklists/:name/checklist.pdf',
    { config: READING, schema: { summary: 'Print a checklist', ...which, download: 'A PDF.' } },
    async (request, reply) => {
      const { district, period: named } = request.query;
      return sendFile(
        reply,
        await printChecklist(services, callerOf(request), {
          ...request.params,
          irn: district,
          period: named,
        }),
      );
    },
  );

  app.get(
    '/checklist.schema.json',
    {
      config: READING,
      schema: { summary: "The JSON Schema of checklist files, with the plug-ins' kinds", download: 'JSON.' },
    },
    (_, reply) => sendFile(reply, schemaFile(services)),
  );

  app.get(
    '/plug-ins',
    {
      config: READING,
      schema: {
        summary: 'The plug-ins that are installed, and what each brings',
        response: {
          200: z.array(z.object({ name: z.string(), kinds: strings, programs: strings, channels: strings })),
        },
      },
    },
    (request) => listPlugins(services, callerOf(request)),
  );
}

export function checklistFileRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/checklist-files',
    {
      config: READING,
      schema: {
        summary: 'Every version that was published, the latest first',
        response: { 200: z.array(fileShape) },
      },
    },
    async (request) => (await publishedFiles(services, callerOf(request))).map(fileJson),
  );

  app.post(
    '/checklist-files/check',
    {
      config: READING,
      schema: {
        summary: 'Check a checklist or an overlay, and preview it, changing nothing',
        description:
          'A refusal names the line of each problem. Steps are compared with the checklist in force.',
        body: written,
        response: { 200: proposalShape },
      },
    },
    async (request) => {
      const { name, text: yaml } = request.body;
      return proposalJson(await checkFile(services, callerOf(request), { name, bytes: Buffer.from(yaml) }));
    },
  );

  app.post(
    '/checklist-files',
    {
      schema: {
        summary: 'Publish a checklist or an overlay',
        description: 'Text that is in force already adds no version.',
        body: written.extend({
          digest: z.string().optional().describe("The check's, to be refused if anything has changed since."),
        }),
        response: { 201: proposalShape.extend({ version: z.number() }) },
      },
    },
    async (request, reply) => {
      const { name, text: yaml, digest } = request.body;
      const published = await publishFile(
        services,
        callerOf(request),
        { name, bytes: Buffer.from(yaml) },
        digest,
      );
      return reply.code(201).send({ ...proposalJson(published), version: published.version });
    },
  );

  app.get(
    '/checklist-files/:version',
    {
      config: READING,
      schema: { summary: 'Download a version', params: ofVersion, download: 'YAML, as it was published.' },
    },
    async (request, reply) => {
      const { name, text: yaml } = await publishedFile(services, callerOf(request), request.params.version);
      return sendFile(reply, { name, bytes: Buffer.from(yaml) });
    },
  );

  app.post(
    '/checklist-files/:version/withdraw',
    { schema: { summary: 'Start new closes without a file', params: ofVersion, response: DONE } },
    async (request, reply) => {
      await withdrawFile(services, callerOf(request), request.params.version);
      return reply.code(204).send(null);
    },
  );
}

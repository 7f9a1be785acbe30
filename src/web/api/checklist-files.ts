import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { checkFile, publish, withdrawFile, type Proposal } from '../../services/checklists/publish.js';
import { publishedFile, publishedFiles } from '../../services/checklists/view.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklistJson, checklistShape, fileJson, fileShape } from './checklist-shapes.js';
import { DONE, text } from './fields.js';

const ofVersion = z.object({ version: text('1', "A published file's version.") });

const written = z.object({
  text: text('overlay: month\nremove: [leave-reports]', 'A checklist or an overlay, in YAML.'),
  name: text('ours.yaml', 'What messages call the file.').default('checklist.yaml'),
});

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
      const person = callerOf(request);
      const proposal = await checkFile(services, person, { name, bytes: Buffer.from(yaml) });
      const version = await publish(services, person, proposal, digest);
      return reply.code(201).send({ ...proposalJson(proposal), version });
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

import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import {
  listChecklists,
  listPlugins,
  printChecklist,
  schemaFile,
  viewChecklist,
} from '../../services/checklists/view.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklistJson, checklistShape, fileJson, fileShape, strings } from './checklist-shapes.js';
import { checklist, irn, period } from './fields.js';

const which = {
  params: z.object({ name: checklist }),
  querystring: z.object({ district: irn.optional(), period: period.optional() }),
};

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

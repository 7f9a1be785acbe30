import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { BINDER_FORMS, downloadBinder } from '../../services/binder/download.js';
import type { Services } from '../../services/services.js';
import { sendFile } from '../http.js';
import { callerOf } from './caller.js';
import { ofClose } from './fields.js';

const SUMMARIES = {
  pdf: "Download a close's audit binder",
  zip: "Download a close's audit binder with its figures, files and their digests",
};

export function binderRoutes(app: FastifyInstance, services: Services): void {
  for (const form of BINDER_FORMS) {
    app
      .withTypeProvider<ZodTypeProvider>()
      .get(
        `/closes/:id/binder.${form}`,
        { schema: { summary: SUMMARIES[form], params: ofClose, download: `A ${form.toUpperCase()} file.` } },
        async (request, reply) =>
          sendFile(reply, await downloadBinder(services, callerOf(request), request.params.id, form)),
      );
  }
}

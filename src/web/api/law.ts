import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { enterLaw } from '../../services/legal-figures.js';
import type { Services } from '../../services/services.js';
import { callerOf } from './caller.js';

const entry = z.object({
  key: z.string(),
  year: z.int().nullish().describe('A fiscal year by the year in which it ends. A file code has none.'),
  value: z.string(),
  source: z.string(),
});

export function lawRoutes(app: FastifyInstance, services: Services): void {
  app.withTypeProvider<ZodTypeProvider>().post(
    '/law',
    {
      schema: {
        summary: 'Enter a legal figure or a file code, for all districts',
        body: entry,
        response: { 201: entry },
      },
    },
    async (request, reply) => {
      await enterLaw(services, callerOf(request), request.body);
      return reply.status(201).send(request.body);
    },
  );
}

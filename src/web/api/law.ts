import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { FIGURES } from '../../domain/law/figures.js';
import { FILE_CODES } from '../../domain/law/file-codes.js';
import { likeliestPeriod } from '../../services/calendar.js';
import type { Services } from '../../services/services.js';
import { enterLaw, viewLaw } from '../../services/set-up/legal-figures.js';
import { callerOf, READING } from './caller.js';
import { text } from './fields.js';
import { moment } from './summaries.js';

const entry = z.object({
  key: text('bso_user_id'),
  year: z.int().nullish().describe('A fiscal year by the year in which it ends. A file code has none.'),
  value: text('ABCD1234'),
  source: text('Our own records', 'Where the value comes from.'),
});

const entered = z.object({ by: z.string(), at: moment, source: z.string() }).nullable();
const line = z.object({ key: z.string(), label: z.string(), value: z.string().nullable(), entered });

const law = z.object({
  period: z.string(),
  figures: z.array(
    line.extend({
      unit: z.string(),
      year: z.number(),
      standing: z.enum(['known', 'carried-forward', 'entered', 'unknown']),
      source: z.string().nullable(),
      remembered: z.string().nullable().describe('What an unknown figure may be. It is never used.'),
    }),
  ),
  codes: z.array(line).describe("What the agencies' files need, and the books do not give."),
});

export function lawRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/law',
    {
      config: READING,
      schema: {
        summary: 'The legal figures in force at the end of a period, and the file codes',
        querystring: z.object({
          period: z.string().optional().describe('By default, the fiscal year being closed.'),
        }),
        response: { 200: law },
      },
    },
    async (request) => {
      const wanted = request.query.period || (await likeliestPeriod(services));
      const { period, figures, codes } = await viewLaw(services, callerOf(request), wanted);
      return {
        period: period.name,
        figures: figures.map(({ key, year, standing, entry: made }) => ({
          key,
          label: FIGURES[key].label,
          unit: FIGURES[key].unit,
          year,
          standing: standing.is,
          value: standing.is === 'unknown' ? null : standing.value,
          source: 'source' in standing ? standing.source : null,
          remembered: standing.is === 'unknown' ? standing.remembered : null,
          entered: made,
        })),
        codes: codes.map((code) => ({ ...code, label: FILE_CODES[code.key].label, entered: code.entry })),
      };
    },
  );

  app.post(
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

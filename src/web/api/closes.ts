import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { CLOSE_ACTIONS } from '../../domain/checklist/commands.js';
import {
  likeliestCollection,
  likeliestPeriod,
  likeliestTaxYear,
  startables,
} from '../../services/calendar.js';
import { act } from '../../services/closes/commands.js';
import { startClose } from '../../services/closes/start-close.js';
import { viewTrail } from '../../services/closes/trail.js';
import { viewClose } from '../../services/closes/view-close.js';
import { irnField } from '../../services/fields.js';
import type { Services } from '../../services/services.js';
import { rendered } from '../../services/showing/renderings.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklist, irn, note, ofClose, onceOnly, period } from './fields.js';
import { closeJson, closeShape, eventJson, eventShape } from './shapes.js';

const calendar = z.object({
  fiscal_year: z.string().describe('The one that is being closed.'),
  tax_year: z.string().describe('The one whose W-2s are being made.'),
  emis: z.object({ period: z.string(), collection: z.string() }),
  startable: z
    .array(z.object({ checklist: z.string(), title: z.string(), period: z.string() }))
    .describe("Each checklist's likeliest periods, the one whose work is nearest to today first."),
});

export function closeRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/calendar',
    {
      config: READING,
      schema: {
        summary: 'The periods being closed now, and the closes to start',
        response: { 200: calendar },
      },
    },
    async () => {
      const emis = await likeliestCollection(services);
      return {
        fiscal_year: await likeliestPeriod(services),
        tax_year: await likeliestTaxYear(services),
        emis: { period: emis.period, collection: emis.which },
        startable: await startables(services),
      };
    },
  );

  app.post(
    '/closes',
    {
      schema: {
        summary: 'Start a close, or get the one that there is',
        body: z.object({ district: irnField.meta({ ...irn.meta() }), checklist, period }),
        response: { 200: ofClose.describe('It had been started already.'), 201: ofClose },
      },
    },
    async (request, reply) => {
      const { id, created } = await startClose(services, callerOf(request), request.body);
      return reply.status(created ? 201 : 200).send({ id });
    },
  );

  app.get(
    '/closes/:id',
    {
      config: READING,
      schema: { summary: 'A close and its steps', params: ofClose, response: { 200: closeShape } },
    },
    async (request) => closeJson(await viewClose(services, callerOf(request), request.params.id)),
  );

  app.get(
    '/closes/:id/events',
    {
      config: READING,
      schema: {
        summary: 'The audit trail, oldest first',
        params: ofClose,
        response: { 200: z.array(eventShape) },
      },
    },
    async (request) => (await viewTrail(services, callerOf(request), request.params.id)).lines.map(eventJson),
  );

  app.get(
    '/closes/:id/files/:name',
    {
      schema: {
        summary: "Download a close's drift",
        params: ofClose.extend({
          name: z.string().describe('The `stem` of one of its `drift`, with `.pdf`, `.xlsx` or `.csv`.'),
        }),
        download: 'What has changed since the period was filed or closed.',
      },
    },
    async (request, reply) => {
      const { close, drift } = await viewClose(services, callerOf(request), request.params.id);
      return sendFile(reply, await rendered(services, drift, close.district.name, request.params.name));
    },
  );

  app.post(
    '/closes/:id/:action',
    {
      schema: {
        summary: 'Cancel or resume a close',
        params: ofClose.extend({ action: z.enum(CLOSE_ACTIONS) }),
        headers: onceOnly,
        body: z.object({ note: note.nullish().describe('Why. Cancelling needs it.') }).nullish(),
        response: { 200: closeShape },
      },
    },
    async (request) => {
      const [person, { id, action }] = [callerOf(request), request.params];
      await act(services, person, id, { ...request.body, action, key: request.headers['idempotency-key'] });
      return closeJson(await viewClose(services, person, id));
    },
  );
}

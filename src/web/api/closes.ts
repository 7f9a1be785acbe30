import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { ACTIONS, CLOSE_ACTIONS, SIDE_ACTIONS } from '../../domain/checklist/commands.js';
import { LOADED } from '../../domain/postings.js';
import { act, type Request } from '../../services/commands.js';
import { dropChanges } from '../../services/drop-changes.js';
import { download } from '../../services/downloads.js';
import { checked, irnField } from '../../services/fields.js';
import type { Services } from '../../services/services.js';
import { startClose } from '../../services/start-close.js';
import { viewTrail } from '../../services/trail.js';
import { viewClose } from '../../services/view-close.js';
import { viewStep } from '../../services/view-step.js';
import { LONGEST_NOTE, largestMbFor, readForm, sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import {
  closeJson,
  closeShape,
  eventJson,
  eventShape,
  optionsShape,
  resultJson,
  resultShape,
  stepJson,
  stepShape,
} from './shapes.js';

const ofClose = z.object({ id: z.string() });
const ofStep = ofClose.extend({ step: z.string() });
const headers = z.looseObject({ 'idempotency-key': z.string().max(500).optional() });

const words = z.string().max(LONGEST_NOTE).nullish();
const said = z.object({
  note: words,
  digest: words,
  confirmation: words,
  to: words,
  options: optionsShape.optional(),
});

const stepInFull = stepShape.extend({
  guidance: z.string(),
  result: resultShape.nullable(),
  supplied: resultShape.nullable(),
  failure: z.string().nullable(),
  options: z.record(z.string(), z.object({ label: z.string(), form: z.string(), value: z.string() })),
  postings: z.array(z.object({ loaded: z.enum(LOADED).nullable(), result: resultShape })),
});

export function closeRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  async function actAndShow(
    request: FastifyRequest,
    id: string,
    wanted: Request,
  ): Promise<z.infer<typeof closeShape>> {
    await act(services, callerOf(request), id, wanted);
    return closeJson(await viewClose(services, callerOf(request), id));
  }

  app.post(
    '/closes',
    {
      schema: {
        summary: 'Start a close, or get the one that there is',
        body: z.object({ district: irnField, checklist: z.string(), period: z.string() }),
        response: { 200: ofClose, 201: ofClose },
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

  app.post(
    '/closes/:id/:action',
    {
      schema: {
        summary: 'Cancel or resume a close',
        params: ofClose.extend({ action: z.enum(CLOSE_ACTIONS) }),
        headers,
        body: said.pick({ note: true }).nullish(),
        response: { 200: closeShape },
      },
    },
    (request) =>
      actAndShow(request, request.params.id, {
        ...request.body,
        action: request.params.action,
        key: request.headers['idempotency-key'],
      }),
  );

  app.get(
    '/closes/:id/steps/:step',
    {
      config: READING,
      schema: { summary: 'A step with its result', params: ofStep, response: { 200: stepInFull } },
    },
    async (request) => {
      const { step, result, supplied, failure, options, postings } = await viewStep(
        services,
        callerOf(request),
        request.params.id,
        request.params.step,
      );
      return {
        ...stepJson(step),
        guidance: step.guidance,
        result: result && resultJson(result),
        supplied: supplied && resultJson(supplied),
        failure,
        options: Object.fromEntries(
          Object.entries(options.offered).map(([key, { label, form, usual }]) => [
            key,
            { label, form, value: options.chosen[key] ?? usual },
          ]),
        ),
        postings: postings.map((posting) => ({
          loaded: posting.act.loaded,
          result: resultJson(posting.result),
        })),
      };
    },
  );

  app.get(
    '/closes/:id/steps/:step/files/:name',
    {
      schema: {
        summary: "Download one of a step's files or reports",
        params: ofStep.extend({ name: z.string() }),
      },
    },
    async (request, reply) => {
      const { id, step, name } = request.params;
      return sendFile(reply, await download(services, callerOf(request), id, step, name));
    },
  );

  app.post(
    '/closes/:id/steps/:step/postings/drop',
    {
      schema: {
        summary: "Stop counting a step's changes that the books lack, from the next import on",
        params: ofStep,
        body: said.pick({ note: true }),
        response: { 204: z.null() },
      },
    },
    async (request, reply) => {
      await dropChanges(
        services,
        callerOf(request),
        request.params.id,
        request.params.step,
        request.body.note,
      );
      return reply.code(204).send(null);
    },
  );

  app.post(
    '/closes/:id/steps/:step/:action',
    {
      schema: {
        summary: 'Act on a step',
        description:
          'To send a file (`supply`, `attach`, or evidence with another action), post the same fields as multipart.',
        params: ofStep.extend({ action: z.enum([...ACTIONS, ...SIDE_ACTIONS]) }),
        headers,
        body: said.nullish(),
        response: { 200: closeShape },
      },
    },
    async (request) => {
      const { id, step, action } = request.params;
      const { fields, files } = await readForm(request, largestMbFor(action));
      return actAndShow(request, id, {
        ...checked(said, fields),
        options: request.body?.options,
        step,
        action,
        file: files[0],
        key: request.headers['idempotency-key'],
      });
    },
  );
}

import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { SIGNERS } from '../../domain/checklist/roles.js';
import {
  endStandIn,
  nameStandIn,
  viewStandIns,
  type StandInLine,
} from '../../services/approval/stand-ins.js';
import type { Services } from '../../services/services.js';
import { callerOf, READING } from './caller.js';
import { day, DONE, irn, text } from './fields.js';
import { personShape } from './summaries.js';

const role = z.enum(SIGNERS);
const named = z.object({ id: z.string(), name: z.string() });

const standInShape = z
  .object({
    id: z.number(),
    district: irn,
    role,
    signer: named,
    deputy: named,
    from: z.string(),
    to: z.string(),
  })
  .meta({ id: 'StandIn' });

function standInJson(one: StandInLine): z.infer<typeof standInShape> {
  return {
    ...one,
    district: one.irn,
    signer: { id: one.signerId, name: one.signer },
    deputy: { id: one.deputyId, name: one.deputy },
  };
}

const standIns = z.object({
  today: z.string(),
  stand_ins: z.array(standInShape).describe('Those that the caller has named or is, and that are not over.'),
  signatures: z
    .array(z.object({ district: irn, role, deputies: z.array(personShape).readonly() }))
    .describe('The roles that the caller can lend, and to whom.'),
});

export function standInRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/account/stand-ins',
    { config: READING, schema: { summary: "The caller's stand-ins", response: { 200: standIns } } },
    async (request) => {
      const view = await viewStandIns(services, callerOf(request));
      return {
        today: view.today,
        stand_ins: view.standIns.map(standInJson),
        signatures: view.signatures.map((one) => ({ ...one, district: one.district.irn })),
      };
    },
  );

  app.post(
    '/account/stand-ins',
    {
      schema: {
        summary: "Name someone to sign in the caller's place, for some days",
        body: z.object({
          district: irn,
          role,
          deputy: z.string().describe('The id of one of the `deputies`.'),
          from: day,
          to: text('2026-07-22', 'The last day.'),
        }),
        response: { 201: standInShape },
      },
    },
    async (request, reply) => {
      const wish = { ...request.body, irn: request.body.district };
      return reply.status(201).send(standInJson(await nameStandIn(services, callerOf(request), wish)));
    },
  );

  app.post(
    '/account/stand-ins/:id/end',
    { schema: { summary: 'End a stand-in now', params: z.object({ id: z.string() }), response: DONE } },
    async (request, reply) => {
      await endStandIn(services, callerOf(request), request.params.id);
      return reply.code(204).send(null);
    },
  );
}

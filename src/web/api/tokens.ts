import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Services } from '../../services/services.js';
import {
  listTokens,
  makeTokenWith,
  revokeToken,
  SCOPES,
  USUAL_DAYS,
  type TokenLine,
} from '../../services/sign-in/tokens.js';
import { bearerOf, READING } from './caller.js';
import { DONE, text } from './fields.js';
import { moment } from './summaries.js';

export const tokenShape = z
  .object({
    id: z.string(),
    name: z.string(),
    scope: z.enum(SCOPES),
    district: z.string().nullable().describe("Null for all of its person's."),
    expires_at: moment,
    expired: z.boolean(),
    last_used_at: moment.nullable(),
  })
  .meta({ id: 'Token' });

export function tokenJson(token: TokenLine): z.infer<typeof tokenShape> {
  const { irn, expiresAt, isExpired, lastUsedAt } = token;
  return { ...token, district: irn, expires_at: expiresAt, expired: isExpired, last_used_at: lastUsedAt };
}

const wish = z.object({
  name: text('Nightly import', 'What it is for.'),
  scope: z.enum(SCOPES).meta({ examples: ['import'] }),
  district: z.string().nullish().describe("Its IRN. By default, those that the caller's token has."),
  days: z.number().default(USUAL_DAYS).describe("It is cut short to the life of the caller's token."),
});

export function tokenRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/account/tokens',
    {
      config: READING,
      schema: {
        summary: "The caller's tokens, newest first",
        description: 'A token for one district sees, and can revoke, only those for that district.',
        response: { 200: z.array(tokenShape) },
      },
    },
    async (request) => {
      const { person, token } = bearerOf(request);
      return (await listTokens(services, person, token.irn)).map(tokenJson);
    },
  );

  app.post(
    '/account/tokens',
    {
      schema: {
        summary: 'Make a token',
        description:
          "It reaches no further than the caller's, and expires or is revoked with it. Its person is mailed.",
        body: wish,
        response: {
          201: z.object({ ...tokenShape.shape, token: z.string().describe('It is given only now.') }),
        },
      },
    },
    async (request, reply) => {
      const { name, scope, district, days } = request.body;
      const wished = { name, scope, irn: district ?? undefined, days: String(days) };
      const { secret, token } = await makeTokenWith(services, bearerOf(request), wished);
      return reply.status(201).send({ ...tokenJson(token), token: secret });
    },
  );

  app.post(
    '/account/tokens/:id/revoke',
    {
      schema: {
        summary: 'Revoke a token, and those that were made with it',
        params: z.object({ id: z.string() }),
        response: DONE,
      },
    },
    async (request, reply) => {
      const { person, token } = bearerOf(request);
      await revokeToken(services, person, request.params.id, token.irn);
      return reply.code(204).send(null);
    },
  );
}

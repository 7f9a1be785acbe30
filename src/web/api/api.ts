import type { FastifyInstance } from 'fastify';
import { serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import type { Services } from '../../services/services.js';
import { personIn } from '../../services/sign-in/sessions.js';
import { personWithBearer } from '../../services/sign-in/tokens.js';
import { countAgainst, TooManyTries } from '../../services/sign-in/tries.js';
import { problemOrFault } from '../http.js';
import type { Description } from '../pages/api-docs/description.js';
import { apiDocsRoutes } from '../pages/api-docs/pages.js';
import { Site } from '../pages/site.js';
import { CALLER } from './caller.js';
import { describeRoutes } from './openapi.js';
import { SUBJECTS } from './subjects.js';

/** They take tokens and never cookies, so another site cannot call them in a person's name. */
function guardedRoutes(app: FastifyInstance, { services }: { services: Services }, done: () => void): void {
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  app.setNotFoundHandler((_, reply) =>
    reply.status(404).send({ error: 'There is no such route.', details: [] }),
  );

  // Many clients name JSON as the type of a request that has no body.
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, parsed) => {
    void parseJson(request, body.trim() || '{}', parsed);
  });

  app.decorateRequest(CALLER, null);
  app.addHook('onRequest', async (request, reply) => {
    if (request.is404) return;
    const [, token = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const bearer = await personWithBearer(services, token, request.routeOptions.config.scopes ?? []);
    if (!('fault' in bearer)) {
      request.setDecorator(CALLER, bearer);
      return;
    }
    // Only now, so that a good token is never held up by others' bad ones.
    await countAgainst(services.store, 'token', { ip: request.ip });
    await reply.status(401).header('www-authenticate', 'Bearer').send({ error: bearer.fault, details: [] });
  });

  for (const { name, routes } of SUBJECTS)
    void app.register((tagged, _, added) => {
      tagged.addHook('onRoute', ({ schema }) => {
        if (schema) schema.tags ??= [name];
      });
      for (const add of routes) add(tagged, services);
      added();
    });
  done();
}

/** The JSON API, and its description, which is open to anyone. */
export async function api(
  app: FastifyInstance,
  options: { services: Services; version: string; url: string },
): Promise<void> {
  const { services } = options;
  app.setErrorHandler((error, request, reply) => {
    const { status, message, details } = problemOrFault(error, request);
    if (error instanceof TooManyTries) void reply.header('retry-after', error.secondsLeft);
    return reply.status(status).send({ error: message, details });
  });
  await describeRoutes(app, options, SUBJECTS);
  app.get('/api/openapi.json', { schema: { hide: true } }, () => app.swagger());
  apiDocsRoutes(new Site(app, services, personIn), () => app.swagger() as unknown as Description);
  await app.register(guardedRoutes, { services, prefix: '/api' });
}

import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from 'fastify-type-provider-zod';
import type { Services } from '../../services/services.js';
import { personWithBearer } from '../../services/sign-in/tokens.js';
import { countAgainst, TooManyTries } from '../../services/sign-in/tries.js';
import { problemOrFault } from '../http.js';
import { binderRoutes } from './binder.js';
import { CALLER } from './caller.js';
import { closeRoutes } from './closes.js';
import { booksRoutes } from './books.js';
import { districtRoutes } from './districts.js';
import { emisRoutes } from './emis.js';
import { lawRoutes } from './law.js';
import { layoutRoutes } from './layouts.js';
import { w2FilingRoutes } from './w2-filing.js';

/** The JSON API. It takes tokens and never cookies, so another site cannot call it in a person's name. */
export async function api(
  app: FastifyInstance,
  { services, version }: { services: Services; version: string },
): Promise<void> {
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler((error, request, reply) => {
    const { status, message, details } = problemOrFault(error, request);
    if (error instanceof TooManyTries) void reply.header('retry-after', error.secondsLeft);
    return reply.status(status).send({ error: message, details });
  });
  app.setNotFoundHandler((_, reply) =>
    reply.status(404).send({ error: 'There is no such route.', details: [] }),
  );

  // Many clients name JSON as the type of a request that has no body.
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) => {
    void parseJson(request, body.trim() || '{}', done);
  });

  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Closebell', version },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
  });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());

  await app.register((guarded, _, done) => {
    guarded.decorateRequest(CALLER, null);
    guarded.addHook('onRequest', async (request, reply) => {
      const [, token = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
      const caller = await personWithBearer(services, token, request.routeOptions.config.scopes ?? []);
      if (!('fault' in caller)) {
        request.setDecorator(CALLER, caller);
        return;
      }
      // Only now, so that a good token is never held up by others' bad ones.
      await countAgainst(services.store, 'token', { ip: request.ip });
      await reply.status(401).header('www-authenticate', 'Bearer').send({ error: caller.fault, details: [] });
    });
    for (const routes of [
      districtRoutes,
      booksRoutes,
      closeRoutes,
      binderRoutes,
      lawRoutes,
      layoutRoutes,
      w2FilingRoutes,
      emisRoutes,
    ])
      routes(guarded, services);
    done();
  });
}

import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import rateLimit from '@fastify/rate-limit';
import Fastify, { type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import type { FirstAdmin } from '../services/people.js';
import { Refused } from '../services/refused.js';
import type { Services } from '../services/services.js';
import { api } from './api/api.js';
import { assetRoutes } from './assets.js';
import { pages } from './pages/pages.js';

export interface WebOptions {
  readonly services: Services;
  readonly firstAdmin: FirstAdmin;
  readonly url: string;
  readonly version: string;
  readonly log: FastifyBaseLogger;
}

export async function buildServer(options: WebOptions): Promise<{ app: FastifyInstance; routes: string[] }> {
  const app = Fastify({
    loggerInstance: options.log,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 200 },
  });
  const routes: string[] = [];
  app.addHook(
    'onRoute',
    ({ method, url }) => void routes.push(...[method].flat().map((one) => `${one} ${url}`)),
  );
  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        styleSrc: ["'self'"],
        scriptSrc: ["'self'"],
        connectSrc: ["'self'"],
        fontSrc: ["'self'"],
        imgSrc: ["'self'", 'data:'],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
        baseUri: ["'none'"],
      },
    },
    // With no referrer at all, browsers would hide the origin of our own forms.
    referrerPolicy: { policy: 'same-origin' },
  });
  await app.register(formbody);
  await app.register(multipart);
  await app.register(rateLimit, { global: false });

  app.addHook('onRequest', (request, reply, done) => {
    void reply.header('cache-control', 'no-store');
    // PostgreSQL cannot be asked for a NUL, and nothing is named with one.
    done(
      request.url.includes('%00') ? new Refused('unknown', 'There is nothing at this address.') : undefined,
    );
  });

  assetRoutes(app);
  app.get('/healthz', () => ({ status: 'ok' }));
  await app.register(api, { ...options, prefix: '/api' });
  await app.register(pages, options);
  return { app, routes };
}

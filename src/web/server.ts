import { randomUUID } from 'node:crypto';
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { mustHaveRoom } from '../services/monitoring/health.js';
import type { Metrics } from '../services/monitoring/metrics.js';
import type { FirstAdmin } from '../services/people.js';
import { Refused } from '../services/refused.js';
import type { Services } from '../services/services.js';
import { api } from './api/api.js';
import { assetRoutes } from './assets.js';
import { healthRoutes } from './monitor.js';
import { pages } from './pages/pages.js';

export interface WebOptions {
  readonly services: Services;
  readonly firstAdmin: FirstAdmin;
  readonly url: string;
  readonly version: string;
  readonly log: FastifyBaseLogger;
  readonly metrics: Metrics;
  readonly proxies: string[];
}

export async function buildServer(options: WebOptions): Promise<{ app: FastifyInstance; routes: string[] }> {
  const app = Fastify({
    loggerInstance: options.log,
    // An address can hold a secret or a search, so the log has only its route.
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    trustProxy: options.proxies,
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

  app.addHook('onRequest', (request, reply, done) => {
    void reply.header('cache-control', 'no-store');
    // PostgreSQL cannot be asked for a NUL, and nothing is named with one.
    done(
      request.url.includes('%00') ? new Refused('unknown', 'There is nothing at this address.') : undefined,
    );
  });

  app.addHook('onRequest', async ({ method }) => {
    if (method !== 'GET' && method !== 'HEAD') await mustHaveRoom(options.services);
  });
  app.addHook(
    'onResponse',
    ({ method, routeOptions, ip, log }, { statusCode: status, elapsedTime }, done) => {
      const route = routeOptions.url ?? 'none';
      options.metrics.request(method, route, status, elapsedTime / 1000);
      log.info({ method, route, status, ms: Math.round(elapsedTime), ip }, 'Answered.');
      done();
    },
  );

  assetRoutes(app);
  healthRoutes(app, options.services);
  await app.register(api, options);
  await app.register(pages, options);
  return { app, routes };
}

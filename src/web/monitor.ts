import Fastify, { type FastifyInstance } from 'fastify';
import { healthOf } from '../services/monitoring/health.js';
import type { Metrics } from '../services/monitoring/metrics.js';
import type { Services } from '../services/services.js';

/** They are asked every few seconds, which would drown the log. */
const QUIET = { logLevel: 'warn' } as const;

export function healthRoutes(app: FastifyInstance, services: Services): void {
  app.get('/healthz', QUIET, () => ({ status: 'ok' }));
  app.get('/readyz', QUIET, async (_, reply) => {
    const health = await healthOf(services);
    const isReady = Object.values(health).every((part) => part === 'ok');
    return reply.status(isReady ? 200 : 503).send({ status: isReady ? 'ok' : 'failing', ...health });
  });
}

/** On a port of its own, which the proxy does not pass on. */
export function buildMonitor(services: Services, metrics: Metrics): FastifyInstance {
  const app = Fastify();
  metrics.watchProcess();
  healthRoutes(app, services);
  app.get('/metrics', async (_, reply) => reply.type('text/plain; version=0.0.4').send(await metrics.text()));
  return app;
}

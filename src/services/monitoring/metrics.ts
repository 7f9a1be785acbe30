import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Store } from '../../store/store.js';
import { standingOf, type Standing } from '../../store/upkeep/standing.js';

export interface Metrics {
  readonly request: (method: string, route: string, status: number, seconds: number) => void;
  readonly activity: (activity: string, outcome: string, seconds: number) => void;
  /** Adds the process's own figures, which cost a timer. */
  readonly watchProcess: () => void;
  /** In Prometheus's format. */
  readonly text: () => Promise<string>;
}

const GAUGES: Record<keyof Standing, readonly [name: string, help: string]> = {
  open: ['closes_open', 'Closes under way.'],
  running: ['steps_running', 'Steps that wait for a worker, or are with one.'],
  failed: ['steps_failed', 'Steps that a person must run again.'],
  inDoubt: ['filings_in_doubt', 'Filings of which a person must find out whether they arrived.'],
  unsent: ['mail_unsent', 'Letters in the outbox.'],
  heldUp: ['mail_held_up', 'Letters that the mail server has not taken.'],
};

const SECONDS = [0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120];

export function createMetrics(store: Store): Metrics {
  const register = new Registry();
  const of = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `closebell_${name}`,
    help,
    registers: [register],
  });
  const requests = new Histogram({
    ...of('request_seconds', 'Requests that this process answered.'),
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
  });
  const activities = new Histogram({
    ...of('activity_seconds', 'Activities that this process ran.'),
    labelNames: ['activity', 'outcome'],
    buckets: SECONDS,
  });
  const isUp = new Gauge(of('database_up', 'Whether the figures from the database are fresh.'));
  const gauges = Object.entries(GAUGES).map(
    ([key, words]) => [key as keyof Standing, new Gauge(of(...words))] as const,
  );
  return {
    request: (method, route, status, seconds) => requests.observe({ method, route, status }, seconds),
    activity: (activity, outcome, seconds) => activities.observe({ activity, outcome }, seconds),
    watchProcess: () => collectDefaultMetrics({ register }),
    async text() {
      const standing = await standingOf(store).catch(() => null);
      isUp.set(standing ? 1 : 0);
      if (standing) for (const [key, gauge] of gauges) gauge.set(standing[key]);
      return register.metrics();
    },
  };
}

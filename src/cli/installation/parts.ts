import type { DestinationStream, Logger } from 'pino';
import type { Surroundings } from '../../activities/surroundings.js';
import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import type { Tools } from '../../domain/plugin.js';
import { builtInChecklists } from '../../formats/checklists/file.js';
import { catchUp } from '../../services/closes/catch-up.js';
import { Engine, type EngineOptions } from '../../services/engine.js';
import { createMetrics, type Metrics } from '../../services/monitoring/metrics.js';
import { FirstAdmin } from '../../services/people.js';
import type { Services } from '../../services/services.js';
import { openRecurringCloses } from '../../services/set-up/recurring.js';
import { createAuth } from '../../services/sign-in/auth.js';
import type { Store } from '../../store/store.js';
import { buildMonitor } from '../../web/monitor.js';
import { OwnThread } from '../threads/books-thread.js';
import { taskQueueOf, type Settings, type TemporalPlace } from '../settings.js';
import type { UndoList } from '../undo-list.js';
import { VERSION } from '../version.js';
import { listen, type Address } from './listen.js';

/** The parts of a server. `serve` runs them all in one process, and `web` and `worker` one each. */

export interface Footing
  extends Pick<Services, 'mailbox' | 'url' | 'isDiskFull'>, Partial<Pick<Services, 'kinds'>> {
  readonly tools: Tools;
  readonly checklists?: readonly ChecklistDefinition[];
  readonly store: Store;
  readonly env: NodeJS.ProcessEnv;
  readonly settings: Settings;
  readonly temporal: TemporalPlace;
  readonly smtpUrl: string;
  readonly log: Logger;
  readonly historyLimit?: number;
}

export interface ThreadOptions {
  readonly threadsFromRows?: readonly number[];
  readonly logTo?: DestinationStream;
}

export interface Connected extends Footing {
  readonly services: Services;
  readonly metrics: Metrics;
}

/** About 100 and 1,300 employees. Below the first, nothing holds the server's own thread for long. */
const THREADS_FROM_ROWS = [40_000, 500_000];
const SCHEDULES_EVERY_MS = 300_000;

/** As `connect`, with threads for the books. */
export function connectServer(
  footing: Footing & { readonly databaseUrl: string } & ThreadOptions,
  undo: UndoList,
): Promise<Connected> {
  const { store, env, databaseUrl, temporal, url, checklists, log, logTo = process.stderr } = footing;
  const briefing = {
    env: { ...env },
    databaseUrl,
    key: store.key,
    temporal,
    url,
    checklists,
    logLevel: log.level,
  };
  const server = { now: store.now, log: (line: string) => void logTo.write(line) };
  const threads = (footing.threadsFromRows ?? THREADS_FROM_ROWS).map(
    (rows, at) => new OwnThread({ ...briefing, isForLargest: at > 0 }, server, rows),
  );
  undo.add(() => Promise.all(threads.map((thread) => thread.stop())));
  return connect({ ...footing, store: { ...store, threads } }, undo);
}

export async function connect(
  footing: Footing,
  undo: UndoList,
  reach = (options: EngineOptions): Engine | Promise<Engine> => Engine.connect(options),
): Promise<Connected> {
  const { store, url, env, mailbox, isDiskFull, historyLimit, tools, kinds = tools.kinds } = footing;
  const auth = createAuth(store, url, env);
  const { takeoverSeconds } = footing.settings;
  const engine = await reach({
    ...footing.temporal,
    taskQueue: taskQueueOf(store.installation),
    historyLimit,
    takeoverSeconds,
  });
  undo.add(() => engine.close());
  const builtIn = footing.checklists ?? (await builtInChecklists());
  const services = {
    ...tools,
    store,
    engine,
    auth,
    kinds,
    builtIn,
    mailbox,
    url,
    isDiskFull,
    now: store.now,
  };
  return { ...footing, services, metrics: createMetrics(store) };
}

export async function startWeb(
  { services, metrics, settings, log }: Connected,
  address: Address,
  undo: UndoList,
): Promise<{ at: string; firstAdmin: FirstAdmin; routes: string[] }> {
  const { buildServer } = await import('../../web/server.js');
  const firstAdmin = new FirstAdmin(services);
  const { url } = services;
  const { app, routes } = await buildServer({
    services,
    firstAdmin,
    url,
    version: VERSION,
    log,
    metrics,
    proxies: settings.proxies,
  });
  return { at: await listen(app, address, undo), firstAdmin, routes };
}

export function startMonitor(
  { services, metrics }: Connected,
  address: Address,
  undo: UndoList,
): Promise<string> {
  return listen(buildMonitor(services, metrics), address, undo);
}

export function surroundingsOf({ services, metrics, log }: Connected): Omit<Surroundings, 'postman'> {
  const { store, kinds, channels, url, now } = services;
  return {
    store,
    kinds,
    channels,
    url,
    now,
    log,
    observe: metrics.activity,
    catchUp: () => catchUp(services),
    openRecurring: () => openRecurringCloses(services),
  };
}

/** @returns what rejects if the worker gives up */
export async function startWork(connected: Connected, undo: UndoList): Promise<{ ended: Promise<void> }> {
  const { services, settings, smtpUrl, log } = connected;
  const { store, engine } = services;
  const { startWorker } = await import('../../worker/worker.js');
  const worker = await startWorker({
    temporal: { ...connected.temporal, taskQueue: taskQueueOf(store.installation) },
    mail: { smtpUrl, from: settings.from, takeoverSeconds: settings.takeoverSeconds },
    ...surroundingsOf(connected),
  });
  undo.add(() => worker.stop());
  await engine.ensureSchedules();
  await engine.runNow('catchUp');
  await engine.runNow('recurringCloses');

  // Should Temporal lose its store meanwhile, nothing else would bring the schedules back.
  const watching = setInterval(() => {
    engine
      .ensureSchedules()
      .catch((cause: unknown) => log.warn({ err: cause }, 'The schedules could not be checked.'));
  }, SCHEDULES_EVERY_MS);
  undo.add(() => clearInterval(watching));
  return worker;
}

import { BadInput } from '../../domain/bad-input.js';
import type { FirstAdmin } from '../../services/people.js';
import type { Services } from '../../services/services.js';
import type { ChildServer } from '../embedded/child-server.js';
import type { DataFolder } from '../embedded/data-folder.js';
import { startMailbox } from '../embedded/mailbox.js';
import { freePort, LOOPBACK, tryPort, USUAL_PORT } from '../embedded/ports.js';
import { startTemporal } from '../embedded/temporal.js';
import { createLog } from '../output/log.js';
import { settingsOf, type TemporalPlace } from '../settings.js';
import { toolsOf } from '../tools.js';
import type { UndoList } from '../undo-list.js';
import { holdFolder, startDatabase, storeAt } from './database.js';
import { keysOf } from './keys.js';
import {
  connectServer,
  startMonitor,
  startWeb,
  startWork,
  type Footing,
  type ThreadOptions,
} from './parts.js';

export interface InstallationOptions
  extends Pick<Footing, 'env' | 'kinds' | 'checklists' | 'historyLimit'>, ThreadOptions {
  readonly folder: DataFolder;
  readonly host?: string;
  readonly port?: number;
  readonly metricsPort?: number;
  readonly say: (progress: string) => void;
  readonly now?: () => Date;
}

export interface Installation {
  readonly url: string;
  readonly services: Services;
  readonly firstAdmin: FirstAdmin;
  /** Each route that is served, such as `GET /board`. */
  readonly routes: readonly string[];
  /** Rejects if any part dies for good. */
  readonly failed: Promise<void>;
}

async function portFor(wanted: number | undefined): Promise<number> {
  const port = wanted === undefined ? await freePort(USUAL_PORT) : await tryPort(wanted);
  if (port === null)
    throw new BadInput(`Port ${wanted ?? ''} is in use, or is not yours to use. Choose another with --port.`);
  return port;
}

/** Both start at once, and both have finished starting, or failing, before anything is undone. */
async function together<A, B>(one: Promise<A>, other: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([one, other]);
  return [await one, await other];
}

async function embeddedTemporal(
  { folder, env, say }: InstallationOptions,
  undo: UndoList,
): Promise<TemporalPlace & { server?: ChildServer }> {
  const server = await startTemporal(folder.path, env, say);
  undo.add(() => server.stop());
  return { connection: { address: `${LOOPBACK}:${server.port}` }, namespace: 'default', server };
}

/** Puts all of Closebell together in one process, on embedded servers wherever the environment names no other. */
export async function startInstallation(options: InstallationOptions, undo: UndoList): Promise<Installation> {
  const { folder, env, say, host = LOOPBACK, metricsPort, now = () => new Date() } = options;
  const settings = settingsOf(env);
  const log = createLog(settings.logLevel ?? 'warn', 'serve', options.logTo);
  const tools = await toolsOf(env, log);
  await holdFolder(folder, undo, 'Stop it, or choose another folder with --data.');
  if (await folder.isFull())
    throw new BadInput(`The disk that holds ${folder.path} is full. Make room on it, and start again.`);
  await portFor(options.port);

  const [database, { server: temporalServer, ...temporal }] = await together(
    startDatabase(folder, env, undo, say).then(async (started) => ({
      ...started,
      store: await storeAt(started.url, await keysOf(folder, env), undo),
    })),
    settings.temporal
      ? Promise.resolve({ ...settings.temporal, server: undefined })
      : embeddedTemporal(options, undo),
  );
  if (database.server) await folder.announce(database.server.port);
  const mailbox = settings.smtpUrl ? null : await startMailbox(folder.path);
  if (mailbox) undo.add(() => mailbox.stop());

  const port = await portFor(options.port);
  const url = settings.url ?? `http://${LOOPBACK}:${port}`;
  const connected = await connectServer(
    {
      ...options,
      store: { ...database.store, now },
      databaseUrl: database.url,
      settings,
      tools,
      temporal,
      mailbox,
      smtpUrl: mailbox?.smtpUrl ?? settings.smtpUrl ?? '',
      url,
      isDiskFull: () => folder.isFull(),
      log,
    },
    undo,
  );
  const worker = await startWork(connected, undo);
  const { firstAdmin, routes } = await startWeb(connected, { host, port }, undo);
  if (metricsPort !== undefined)
    say(`Metrics are at ${await startMonitor(connected, { host, port: metricsPort }, undo)}/metrics`);

  const parts = [database.server?.ended, temporalServer?.ended, worker.ended].filter(
    (part) => part !== undefined,
  );
  const failed = new Promise<void>((_, reject) => parts.forEach((part) => void part.catch(reject)));
  failed.catch(() => undefined);
  return { url, services: connected.services, firstAdmin, routes, failed };
}

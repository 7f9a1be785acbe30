import { pino } from 'pino';
import { BUILT_IN_KINDS } from '../activities/steps/built-in.js';
import { BadInput } from '../domain/bad-input.js';
import type { StepKind } from '../domain/checklist/step-kind.js';
import type { ChecklistDefinition } from '../domain/checklist/definition.js';
import { builtInChecklists } from '../formats/checklist-file.js';
import { catchUp } from '../services/catch-up.js';
import { Engine } from '../services/engine.js';
import { FirstAdmin } from '../services/people.js';
import { openRecurringCloses } from '../services/set-up/recurring.js';
import type { Services } from '../services/services.js';
import { createAuth } from '../services/sign-in.js';
import { buildServer } from '../web/server.js';
import { startWorker } from '../worker/worker.js';
import { startDatabase } from './database.js';
import type { DataFolder } from './embedded/data-folder.js';
import { startMailbox } from './embedded/mailbox.js';
import { freePort, LOOPBACK, tryPort } from './embedded/ports.js';
import { startTemporal } from './embedded/temporal.js';
import type { UndoList } from './undo-list.js';
import { VERSION } from './version.js';

export interface InstallationOptions {
  readonly folder: DataFolder;
  readonly env: NodeJS.ProcessEnv;
  readonly port?: number;
  readonly say: (progress: string) => void;
  readonly now?: () => Date;
  readonly kinds?: readonly StepKind[];
  readonly checklists?: readonly ChecklistDefinition[];
  readonly historyLimit?: number;
}

export interface Installation {
  readonly url: string;
  readonly services: Services;
  readonly firstAdmin: FirstAdmin;
  /** Each route that is served, such as `GET /board`. */
  readonly routes: readonly string[];
  /** Rejects if any part dies. */
  readonly failed: Promise<void>;
}

/** The same port at every start, while it is free, so that links in mail keep working. */
const USUAL_PORT = 8049;

async function portFor(wanted: number | undefined): Promise<number> {
  const port = wanted === undefined ? await freePort(USUAL_PORT) : await tryPort(wanted);
  if (port === null)
    throw new BadInput(`Port ${wanted ?? ''} is in use, or is not yours to use. Choose another with --port.`);
  return port;
}

function checkAddresses({ CLOSEBELL_URL: url, SMTP_URL: smtp }: NodeJS.ProcessEnv): void {
  if (url && !/^https?:\/\/[^/\s]+\/?$/.test(url))
    throw new BadInput('CLOSEBELL_URL must look like https://closebell.example.org, with no path.');
  if (smtp && !/^smtps?:\/\/\S+$/.test(smtp))
    throw new BadInput('SMTP_URL must look like smtp://user:password@mail.example.org:587.');
}

/** Both start at once, and both have finished starting, or failing, before anything is undone. */
async function together<A, B>(one: Promise<A>, other: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([one, other]);
  return [await one, await other];
}

/** Puts all of Closebell together in one process, on embedded servers wherever the environment names no other. */
export async function startInstallation(options: InstallationOptions, undo: UndoList): Promise<Installation> {
  const { folder, env, say, now = () => new Date(), kinds = BUILT_IN_KINDS, historyLimit } = options;
  checkAddresses(env);
  const holder = await folder.hold();
  if (holder)
    throw new BadInput(
      `Another Closebell (process ${holder.pid}) is using ${folder.path}. Stop it, or choose another folder with --data.`,
    );
  undo.add(() => folder.release());
  await portFor(options.port);

  const embeddedTemporal = async (): ReturnType<typeof startTemporal> => {
    const server = await startTemporal(folder.path, env, say);
    undo.add(() => server.stop());
    return server;
  };
  const [{ store: opened, server: postgres }, temporalServer] = await together(
    startDatabase(folder, env, undo),
    env.TEMPORAL_ADDRESS ? Promise.resolve(null) : embeddedTemporal(),
  );
  const store = { ...opened, now };
  if (postgres) await folder.announce(postgres.port);
  const mailbox = env.SMTP_URL ? null : await startMailbox(folder.path);
  if (mailbox) undo.add(() => mailbox.stop());

  const temporal = {
    address: temporalServer ? `${LOOPBACK}:${temporalServer.port}` : (env.TEMPORAL_ADDRESS ?? ''),
    namespace: (!temporalServer && env.TEMPORAL_NAMESPACE) || 'default',
    taskQueue: `closebell-${store.installation}`,
  };
  const engine = await Engine.connect({ ...temporal, historyLimit });
  undo.add(() => engine.close());

  const port = await portFor(options.port);
  const url = env.CLOSEBELL_URL?.replace(/\/$/, '') || `http://${LOOPBACK}:${port}`;
  const log = pino({ level: env.CLOSEBELL_LOG || 'warn' }, process.stderr);
  const checklists = options.checklists ?? (await builtInChecklists());
  const services: Services = {
    store,
    engine,
    auth: createAuth(store, url, env),
    kinds,
    checklists,
    mailbox,
    url,
    now,
  };
  const firstAdmin = new FirstAdmin(services);
  const { app: web, routes } = await buildServer({ services, firstAdmin, url, version: VERSION, log });

  const mail = {
    smtpUrl: mailbox?.smtpUrl ?? env.SMTP_URL ?? '',
    from: env.MAIL_FROM || 'Closebell <closebell@localhost>',
  };
  const worker = await startWorker({
    temporal,
    mail,
    store,
    kinds,
    url,
    now,
    log,
    catchUp: () => catchUp(services),
    openRecurring: () => openRecurringCloses(services),
  });
  undo.add(() => worker.stop());
  await web.listen({ port, host: LOOPBACK });
  undo.add(() => web.close());
  await engine.ensureSchedules();
  await engine.runNow('catchUp');
  await engine.runNow('recurringCloses');

  const parts = [postgres?.ended, temporalServer?.ended, worker.ended].filter((part) => part !== undefined);
  const failed = new Promise<void>((_, reject) => parts.forEach((part) => void part.catch(reject)));
  failed.catch(() => undefined);
  return { url, services, firstAdmin, routes, failed };
}

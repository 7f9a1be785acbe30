import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Surroundings } from '../../activities/surroundings.js';
import { Engine } from '../../services/engine.js';
import type { Services } from '../../services/services.js';
import { storeAt } from '../installation/database.js';
import { connect, surroundingsOf } from '../installation/parts.js';
import { createLog } from '../output/log.js';
import { settingsOf } from '../settings.js';
import { toolsOf } from '../tools.js';
import { UndoList } from '../undo-list.js';
import { thrownAs, type Briefing, type InServer, type InThread } from './messages.js';

/** A thread for the books: a server's services and connections over again, with nobody else to keep waiting. */

type Job = (services: Services & Surroundings, ...args: unknown[]) => Promise<unknown>;

const { env, databaseUrl, key, temporal, url, checklists, logLevel, isForLargest } = workerData as Briefing;
// Only on Linux is a priority the thread's own, and not the whole process's.
if (isForLargest && process.platform === 'linux') setPriority(Math.min(19, getPriority() + 5));

let clockAheadMs = 0;
let opening: Promise<Services & Surroundings> | null = null;

async function open(): Promise<Services & Surroundings> {
  const log = createLog(logLevel, 'books', { write: (line) => void server.log.asEvent(line) });
  const [settings, tools, undo] = [settingsOf(env), await toolsOf(env, log), new UndoList()];
  try {
    const opened = await storeAt(databaseUrl, [Buffer.from(key)], undo);
    const store = { ...opened, now: () => new Date(Date.now() + clockAheadMs) };
    const footing = { store, env, settings, tools, url, checklists, log, mailbox: null, smtpUrl: '' };
    // Certificates are read again, since a Buffer does not arrive as one.
    const place = settings.temporal ?? temporal;
    // Reports can be had while Temporal is down.
    const connected = await connect({ ...footing, temporal: place }, undo, (options) => Engine.lazy(options));
    // The server's postman finds a step's mail on his next round.
    return { ...connected.services, ...surroundingsOf(connected), postman: { wake: () => undefined } };
  } catch (cause) {
    opening = null;
    await undo.run();
    throw cause;
  }
}

const answers: InThread = {
  async run(module, name, args, now) {
    clockAheadMs = now.getTime() - Date.now();
    try {
      const job = ((await import(module)) as Record<string, Job | undefined>)[name];
      if (!job) throw new Error(`${module} does not export ${name}.`);
      return { value: await job(await (opening ??= open()), ...args) };
    } catch (cause) {
      return { thrown: thrownAs(cause) };
    }
  },
};

const server = createBirpc<InServer, InThread>(answers, {
  post: (message: unknown) => parentPort?.postMessage(message),
  on: (take) => void parentPort?.on('message', take),
  timeout: -1,
});

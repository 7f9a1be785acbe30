import { BadInput } from '../../domain/bad-input.js';
import { storeAt } from '../installation/database.js';
import { keysInSettings } from '../installation/keys.js';
import { connectServer, startMonitor, startWeb, startWork, type Connected } from '../installation/parts.js';
import { askedToStop } from '../installation/stopping.js';
import { createLog } from '../output/log.js';
import { print } from '../output/output.js';
import { settingsOf } from '../settings.js';
import { toolsOf } from '../tools.js';
import { withUndo, type UndoList } from '../undo-list.js';

export interface PartOptions {
  readonly host: string;
  readonly metricsPort?: number;
}

interface Started {
  readonly lines: readonly string[];
  /** Rejects if the part gives up by itself. */
  readonly ended?: Promise<void>;
}

const NEEDED = ['DATABASE_URL', 'TEMPORAL_ADDRESS', 'SMTP_URL', 'CLOSEBELL_URL'];

/** Such a process keeps nothing of its own, so any number can run, anywhere. */
async function connectOutside(part: string, env: NodeJS.ProcessEnv, undo: UndoList): Promise<Connected> {
  const [settings, keys] = [settingsOf(env), await keysInSettings(env)];
  const { temporal, smtpUrl, url, logLevel } = settings;
  if (!env.DATABASE_URL || !temporal || !smtpUrl || !url || !keys) {
    const unset = [
      ...NEEDED.filter((name) => !env[name]),
      ...(keys ? [] : ['CLOSEBELL_KEY or CLOSEBELL_KEY_FILE']),
    ];
    throw new BadInput(
      `"closebell ${part}" runs on outside servers, and "closebell serve" on its own. These are not set:`,
      unset,
    );
  }
  const log = createLog(logLevel ?? 'info', part);
  const tools = await toolsOf(env, log);
  const store = await storeAt(env.DATABASE_URL, keys, undo);
  return connectServer(
    {
      store,
      databaseUrl: env.DATABASE_URL,
      env,
      settings,
      tools,
      temporal,
      smtpUrl,
      url,
      mailbox: null,
      log,
    },
    undo,
  );
}

function runPart(
  part: string,
  { host, metricsPort: port }: PartOptions,
  start: (connected: Connected, undo: UndoList) => Promise<Started>,
): Promise<void> {
  const stopped = askedToStop();
  return withUndo(async (undo) => {
    const connected = await connectOutside(part, process.env, undo);
    const { lines, ended = stopped } = await start(connected, undo);
    const monitor =
      port === undefined
        ? []
        : [`Metrics are at ${await startMonitor(connected, { host, port }, undo)}/metrics`];
    print([...lines, ...monitor].join('\n'));
    await Promise.race([ended, stopped]);
    connected.log.info('Finishing the work in hand, and stopping.');
  });
}

export function web(options: PartOptions & { readonly port: number }): Promise<void> {
  return runPart('web', options, async (connected, undo) => {
    const { at, firstAdmin } = await startWeb(connected, { host: options.host, port: options.port }, undo);
    const link = `Create the first administrator with this one-time link: ${connected.url}/set-up/${firstAdmin.token}`;
    return {
      lines: [
        `Closebell's pages and API are ready at ${at}`,
        ...((await firstAdmin.isWanted()) ? [link] : []),
      ],
    };
  });
}

export function worker(options: PartOptions): Promise<void> {
  return runPart('worker', options, async (connected, undo) => ({
    lines: ["Closebell's worker is ready."],
    ended: (await startWork(connected, undo)).ended,
  }));
}

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { once } from 'node:events';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { BadInput } from '../../domain/bad-input.js';
import { DidNotStart, startChildServer, type ChildServer } from './child-server.js';
import { stopOrphan } from './orphans.js';
import { LOOPBACK } from './ports.js';
import { temporalExecutable, versionOf } from './temporal-executable.js';

/** Write-ahead logging with a full sync is the fastest setting that loses nothing in a power cut. */
// prettier-ignore
const SETTINGS = [
  '--headless', '--log-level', 'error',
  '--sqlite-pragma', 'journal_mode=WAL', '--sqlite-pragma', 'synchronous=FULL',
  '--dynamic-config-value', 'history.transferProcessorMaxPollRPS=1000',
  '--dynamic-config-value', 'matching.numTaskqueueReadPartitions=1', '--dynamic-config-value', 'matching.numTaskqueueWritePartitions=1',
];

/** It calls nobody, and spends a little memory to collect its garbage less often. */
const ENVIRONMENT = { TEMPORAL_VERSION_CHECK_DISABLED: '1', GOGC: '300' };

async function answers(port: number): Promise<void> {
  // gRPC backs off for a second after a refused connection, so the port is tried plainly first.
  const socket = connect(port, LOOPBACK);
  await once(socket, 'connect').finally(() => socket.destroy());
  const connection = await Connection.connect({
    address: `${LOOPBACK}:${port}`,
    connectTimeout: '5 seconds',
  });
  await connection.workflowService
    .describeNamespace({ namespace: 'default' })
    .finally(() => connection.close());
}

export async function startTemporal(
  dataFolder: string,
  env: NodeJS.ProcessEnv,
  say: (progress: string) => void,
): Promise<ChildServer> {
  const executable = await temporalExecutable(env, dataFolder, say);
  const version = await versionOf(executable);
  if (version === null) throw new BadInput(`${executable} cannot be run, or is not the Temporal CLI.`);

  const folder = join(dataFolder, 'temporal');
  const versionFile = join(folder, 'version');
  await stopOrphan(`${folder}.pid`);
  const start = (): Promise<ChildServer> =>
    startChildServer({
      name: 'Temporal',
      executable,
      args: (port) => [
        'server',
        'start-dev',
        '--ip',
        LOOPBACK,
        '--port',
        String(port),
        '--db-filename',
        join(folder, 'temporal.db'),
        ...SETTINGS,
      ],
      options: { env: { PATH: process.env.PATH, HOME: folder, ...ENVIRONMENT } },
      stem: folder,
      prepare: () => mkdir(folder, { recursive: true }),
      answers,
      say,
    });

  // The version is written after the first good start. A store without it may have only half a schema.
  const madeBy = (await readFile(versionFile, 'utf8').catch(() => '')).trim();
  const asItIs =
    madeBy === version &&
    (await start().catch((cause: unknown) => {
      if (!(cause instanceof DidNotStart)) throw cause;
    }));
  if (asItIs) return asItIs;
  if (madeBy) {
    const why =
      madeBy === version ? 'cannot be opened' : `was made by Temporal ${madeBy}, and this is ${version}`;
    say(`Temporal's store ${why}. It starts afresh, and the closes are rebuilt from their events.`);
  }
  await rm(folder, { recursive: true, force: true });
  const server = await start();
  await writeFile(versionFile, version, { flush: true });
  return server;
}

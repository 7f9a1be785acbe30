import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { once } from 'node:events';
import { join } from 'node:path';
import { Connection } from '@temporalio/client';
import { BadInput } from '../../domain/bad-input.js';
import { startChildServer, type ChildServer } from './child-server.js';
import { LOOPBACK } from './ports.js';
import { temporalExecutable, versionOf } from './temporal-executable.js';

/** Write-ahead logging with a full sync is the fastest setting that loses nothing in a power cut. */
// prettier-ignore
const SETTINGS = [
  '--headless', '--log-level', 'error',
  '--sqlite-pragma', 'journal_mode=WAL', '--sqlite-pragma', 'synchronous=FULL',
  '--dynamic-config-value', 'history.transferProcessorMaxPollRPS=1000',
];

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
  // The version is written after the first good start. A file without it may have only half a schema.
  const madeBy = existsSync(versionFile) ? (await readFile(versionFile, 'utf8')).trim() : null;
  if (madeBy === null) await rm(folder, { recursive: true, force: true });
  else if (madeBy !== version) {
    throw new BadInput(
      `${folder} was made by Temporal ${madeBy}, and ${version} may not read it. Delete that folder: closes are rebuilt from PostgreSQL.`,
    );
  }
  await mkdir(folder, { recursive: true });

  const server = await startChildServer({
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
    options: {
      env: { PATH: process.env.PATH, HOME: folder, TEMPORAL_VERSION_CHECK_DISABLED: '1', GOGC: '300' },
    },
    logFile: join(dataFolder, 'temporal.log'),
    answers,
  });
  if (madeBy === null) await writeFile(versionFile, version);
  return server;
}

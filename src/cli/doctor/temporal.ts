import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Connection, isGrpcServiceError } from '@temporalio/client';
import { counted } from '../../domain/shown.js';
import { portOfChild } from '../embedded/orphans.js';
import { LOOPBACK } from '../embedded/ports.js';
import { BY_HAND, temporalAtHand, versionOf } from '../embedded/temporal-executable.js';
import { taskQueueOf, type TemporalPlace } from '../settings.js';
import { wordsOf } from '../unreachable.js';
import { failed, fine, skipped, unreachable, warning, type Check, type Diagnosis } from './check.js';
import type { Site } from './site.js';

const GRPC = { notFound: 5, permissionDenied: 7, unauthenticated: 16 };
/** A worker asks anew each minute. Temporal goes on listing one for five. */
const SILENT_SECONDS = 120;

const TLS_FAULTS: readonly (readonly [RegExp, string, string])[] = [
  [/certificate has expired/, 'has a certificate that has expired.', 'Have it renewed.'],
  [
    /altnames/,
    'has a certificate for another name.',
    'Put the name that is on it in TEMPORAL_TLS_SERVER_NAME.',
  ],
  [
    /self.signed|unable to (verify|get local)/,
    'has a certificate that this machine does not trust.',
    "Name its authority's certificate in TEMPORAL_TLS_SERVER_CA_CERT_PATH.",
  ],
  [
    /certificate required|bad certificate|unknown ca/,
    "wants a client's certificate that it trusts.",
    'Name one in TEMPORAL_TLS_CLIENT_CERT_PATH, and its key in TEMPORAL_TLS_CLIENT_KEY_PATH.',
  ],
];

async function asking<Answer>(
  { connection: options }: TemporalPlace,
  { patienceMs }: Site,
  ask: (service: Connection['workflowService']) => Promise<Answer>,
): Promise<Answer> {
  // With no interceptors, a call that fails is not tried again.
  const connection = Connection.lazy({ ...options, interceptors: [] });
  return connection
    .withDeadline(Date.now() + patienceMs, () => ask(connection.workflowService))
    .finally(() => connection.close());
}

function refusalOf({ connection: { address, tls }, namespace }: TemporalPlace, cause: unknown): Diagnosis {
  const code: number | null = isGrpcServiceError(cause) ? cause.code : null;
  if (code === GRPC.notFound)
    return failed(
      `${address} has no namespace "${namespace}".`,
      `Correct TEMPORAL_NAMESPACE, or make it: temporal operator namespace create --namespace ${namespace}`,
    );
  if (code === GRPC.permissionDenied || code === GRPC.unauthenticated)
    return failed(
      `${address} does not let Closebell use the namespace "${namespace}".`,
      "Check TEMPORAL_NAMESPACE, and that TEMPORAL_API_KEY or the client's certificate is good for it, and has not expired.",
      cause,
    );
  const [, what, fix] = TLS_FAULTS.find(([sign]) => sign.test(wordsOf(cause))) ?? [];
  if (fix) return failed(`${address} ${what ?? ''}`, fix, cause);
  return failed(
    `${address} takes the connection, and does not answer as Temporal does ${tls ? 'over' : 'without'} TLS.`,
    `Check that TEMPORAL_ADDRESS has the port of its frontend, usually 7233. ${tls ? "If it has no TLS, set TEMPORAL_TLS=false. If it wants a client's certificate, set TEMPORAL_TLS_CLIENT_CERT_PATH." : 'If it uses TLS, set TEMPORAL_TLS=true.'}`,
    cause,
  );
}

async function reach(site: Site, place: TemporalPlace): Promise<Diagnosis> {
  const { namespace, connection } = place;
  const [, host = '', port = '7233'] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(connection.address) ?? [];
  // gRPC has one error for a closed port, an unknown name and a wrong protocol.
  const socket = connect({ host, port: Number(port), signal: AbortSignal.timeout(site.patienceMs) });
  try {
    await once(socket, 'connect');
  } catch (cause) {
    return unreachable(connection.address, 'TEMPORAL_ADDRESS', cause);
  } finally {
    socket.destroy();
  }
  try {
    const { serverVersion } = await asking(place, site, async (service) => {
      await service.describeNamespace({ namespace });
      return service.getSystemInfo({});
    });
    site.temporal = place;
    const how = connection.tls ? 'over TLS' : 'with no TLS';
    return fine(
      `Version ${serverVersion} at ${connection.address}, ${how}, has the namespace "${namespace}".`,
    );
  } catch (cause) {
    return refusalOf(place, cause);
  }
}

async function embedded(site: Site): Promise<Diagnosis> {
  const { path } = site.folder;
  const port = await portOfChild(join(path, 'temporal.pid'));
  if (port !== null) {
    const found = await reach(site, { connection: { address: `${LOOPBACK}:${port}` }, namespace: 'default' });
    const fix = `Read the end of ${join(path, 'temporal.log')}, and start Closebell again.`;
    return site.temporal
      ? fine('The embedded one is running.')
      : failed('The embedded one is running, and does not answer.', fix, found.said);
  }
  const executable = await temporalAtHand(site.env, path);
  if (executable === null)
    return warning(
      'The embedded one is not here yet. The first start fetches it.',
      `If this machine cannot download: ${BY_HAND}`,
    );
  const version = await versionOf(executable);
  return version === null
    ? failed(`${executable} cannot be run, or is not the Temporal CLI.`, BY_HAND)
    : fine(`The embedded one, version ${version}, is not running.`);
}

export const temporal: Check = {
  id: 'temporal',
  title: 'Temporal',
  run(site) {
    const place = site.settings('TEMPORAL_').temporal;
    return place ? reach(site, place) : embedded(site);
  },
};

export const worker: Check = {
  id: 'worker',
  title: 'Worker',
  after: ['postgres', 'temporal'],
  async run(site) {
    const { database, temporal: place } = site;
    if (!place || !database) return skipped('Not checked, since Closebell is not running.');
    if (!database.installation) return skipped('Not checked, since Closebell has never been started.');
    const taskQueue = { name: taskQueueOf(database.installation.id) };
    const { pollers } = await asking(place, site, (service) =>
      service.describeTaskQueue({ namespace: place.namespace, taskQueue }),
    );
    const lately = pollers.filter(
      ({ lastAccessTime }) => Date.now() / 1000 - Number(lastAccessTime?.seconds) < SILENT_SECONDS,
    );
    return lately.length > 0
      ? fine(`${counted(lately.length, 'worker')} asked for work in the last two minutes.`)
      : failed(
          'No worker has asked for work in the last two minutes, so no close can move and no mail is sent.',
          'Start "closebell serve" or "closebell worker", with these same settings. If one is running, read its log.',
        );
  },
};

import { join } from 'node:path';
import { beginSample, sampleStanding } from '../../services/sample/load.js';
import { newSignIns } from '../../services/sample/people.js';
import { DataFolder } from '../embedded/data-folder.js';
import { startInstallation, type Installation } from '../installation/installation.js';
import { askedToStop } from '../installation/stopping.js';
import { print, say } from '../output/output.js';
import { withUndo } from '../undo-list.js';

export interface ServeOptions {
  readonly data: string;
  readonly host?: string;
  readonly port?: number;
  readonly metricsPort?: number;
  readonly sample?: boolean;
}

interface Welcome {
  /** How to get in: the sample's sign-ins, or the link for the first administrator, or nothing. */
  readonly lines: readonly string[];
  readonly loadTheRest?: () => Promise<void>;
}

async function prepare(
  { url, services, firstAdmin }: Installation,
  folder: DataFolder,
  withSample: boolean,
): Promise<Welcome> {
  const standing = withSample ? await sampleStanding(services) : 'out-of-place';
  if (standing === 'out-of-place') {
    const link = [
      '',
      'Create the first administrator with this one-time link:',
      `  ${url}/set-up/${firstAdmin.token}`,
    ];
    return { lines: (await firstAdmin.isWanted()) ? link : [] };
  }
  const signIns = await folder.keep('sample-sign-ins.json', newSignIns);
  const lines = [
    '',
    'Everything in this sample is invented. Sign in as any of its people:',
    ...signIns.map(({ role, email, password }) => `  ${role.padEnd(16)}${email.padEnd(30)}${password}`),
  ];
  if (standing === 'loaded') return { lines };
  say('Loading a sample ITC. This happens once.');
  return { lines, loadTheRest: await beginSample(services, signIns, join(folder.path, 'filed', 'strs')) };
}

export function serve({ data, sample = false, ...address }: ServeOptions): Promise<void> {
  const stopped = askedToStop();
  return withUndo(async (undo) => {
    const folder = await DataFolder.open(data);
    const installation = await Promise.race([
      startInstallation({ folder, env: process.env, ...address, say }, undo),
      stopped,
    ]);
    const welcome =
      installation &&
      (await Promise.race([prepare(installation, folder, sample), installation.failed, stopped]));
    if (!installation || !welcome) return;
    print(
      [
        `Closebell is ready at ${installation.url}`,
        ...welcome.lines,
        '',
        `Its data is in ${folder.path}. Ctrl-C stops it.`,
      ].join('\n'),
    );
    const ended = Promise.race([installation.failed, stopped]);
    if (welcome.loadTheRest) {
      say("You can begin. The sample's other districts go on working through their closes meanwhile.");
      await Promise.race([welcome.loadTheRest().then(() => say('The whole sample is loaded.')), ended]);
    }
    await ended;
  });
}

import { join } from 'node:path';
import { loadSample, sampleStanding } from '../../services/sample/load.js';
import { newSignIns } from '../../services/sample/people.js';
import { DataFolder } from '../embedded/data-folder.js';
import { startInstallation, type Installation } from '../installation.js';
import { print, say } from '../output.js';
import { UndoList } from '../undo-list.js';

export interface ServeOptions {
  readonly data: string;
  readonly port?: number;
  readonly sample?: boolean;
}

/** How to get in: the sample's sign-ins, or the link for the first administrator, or nothing. */
async function prepare(
  { url, services, firstAdmin }: Installation,
  folder: DataFolder,
  withSample: boolean,
): Promise<string[]> {
  const standing = withSample ? await sampleStanding(services) : 'out-of-place';
  if (standing === 'out-of-place') {
    return (await firstAdmin.isWanted())
      ? ['', 'Create the first administrator with this one-time link:', `  ${url}/set-up/${firstAdmin.token}`]
      : [];
  }
  const signIns = await folder.keep('sample-sign-ins.json', newSignIns);
  if (standing === 'wanted') await loadSample(services, signIns, join(folder.path, 'filed', 'strs'), say);
  const lines = signIns.map(
    ({ role, email, password }) => `  ${role.padEnd(16)}${email.padEnd(30)}${password}`,
  );
  return ['', 'Everything in this sample is invented. Sign in as any of its people:', ...lines];
}

export async function serve({ data, port, sample = false }: ServeOptions): Promise<void> {
  // The handlers stay, since npm passes on a Ctrl-C that the terminal has sent as well.
  const stopped = new Promise<null>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(null));
  });

  const undo = new UndoList();
  try {
    const folder = await DataFolder.open(data);
    const installation = await Promise.race([
      startInstallation({ folder, env: process.env, port, say }, undo),
      stopped,
    ]);
    const welcome =
      installation &&
      (await Promise.race([prepare(installation, folder, sample), installation.failed, stopped]));
    if (!installation || !welcome) return;
    print(
      [
        `Closebell is ready at ${installation.url}`,
        ...welcome,
        '',
        `Its data is in ${folder.path}. Ctrl-C stops it.`,
      ].join('\n'),
    );
    await Promise.race([installation.failed, stopped]);
  } finally {
    await undo.run();
  }
}

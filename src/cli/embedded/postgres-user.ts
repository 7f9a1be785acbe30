import { execFile } from 'node:child_process';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** PostgreSQL refuses to run as root. This finds it another user, and a way to its files. */

const run = promisify(execFile);

export interface Runner {
  /** Null when Closebell is not root. */
  readonly ids: { readonly uid: number; readonly gid: number } | null;
  /** The folder with `bin/postgres`. */
  readonly installation: string;
  /** How a process that is handed a folder, as its descriptor 3, must name it. */
  readonly nameOf: (folder: string) => string;
  cleanUp(): Promise<void>;
}

/** No account is created: every system has `nobody`. */
async function unprivilegedUser(): Promise<{ uid: number; gid: number }> {
  const idsOf = async (name: string): Promise<{ uid: number; gid: number }> => ({
    uid: Number((await run('id', ['-u', name])).stdout),
    gid: Number((await run('id', ['-g', name])).stdout),
  });
  return idsOf('postgres').catch(() => idsOf('nobody'));
}

export async function runnerFor(installation: string): Promise<Runner> {
  if (process.getuid?.() !== 0)
    return { ids: null, installation, nameOf: (folder) => folder, cleanUp: () => Promise.resolve() };
  const ids = await unprivilegedUser();
  // The folders above the data stay closed to that user. Linux lets a process reach a folder that it has open regardless.
  // Its working folder would not do: before version 16, PostgreSQL leaves that as it starts, and cannot come back.
  const nameOf = (folder: string): string => (process.platform === 'linux' ? '/proc/self/fd/3' : folder);
  const works = await run(join(installation, 'bin/postgres'), ['--version'], { ...ids, cwd: '/' }).then(
    () => true,
    () => false,
  );
  if (works) return { ids, installation, nameOf, cleanUp: () => Promise.resolve() };

  // As under /root, where that user cannot reach the executables.
  const copy = await mkdtemp('/tmp/closebell-postgres-');
  await cp(installation, copy, { recursive: true, verbatimSymlinks: true });
  await run('chmod', ['-R', 'a+rX', copy]);
  return { ids, installation: copy, nameOf, cleanUp: () => rm(copy, { recursive: true, force: true }) };
}

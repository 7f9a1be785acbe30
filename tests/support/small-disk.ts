import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './places.js';

/** A real file system of that size, which only commands run `within` it see. It needs Linux, and root or user namespaces. */
export async function aSmallDisk(megabytes: number) {
  const [folder, isRoot] = [scratchFolder(), process.getuid() === 0];
  const mount = `mount -t tmpfs -o size=${megabytes}m tmpfs "$0" && echo mounted && read _`;
  const holder = spawn('unshare', [
    ...(isRoot ? [] : ['--map-current-user', '--keep-caps']),
    '--mount',
    'sh',
    '-c',
    mount,
    folder,
  ]);
  onTestFinished(() => void holder.stdin.end());
  const [said] = await Promise.race([once(holder.stdout, 'data'), once(holder.stderr, 'data')]);
  if (!String(said).includes('mounted')) throw new Error(`This test needs to mount a file system: ${said}`);
  const within = [
    'nsenter',
    '--target',
    String(holder.pid),
    ...(isRoot ? [] : ['--user', '--preserve-credentials']),
    '--mount',
    `--wd=${process.cwd()}`,
  ];
  const run = (script: string) =>
    execFileSync(within[0], [...within.slice(1), 'sh', '-c', script, folder], { stdio: 'ignore' });
  return {
    folder,
    within,
    /** The same folder, from outside. */
    seen: `/proc/${holder.pid}/root${folder}`,
    fill: () => run('! cat /dev/zero > "$0/filler"'),
    empty: () => run('rm "$0/filler"'),
  };
}

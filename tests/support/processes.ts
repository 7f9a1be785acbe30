import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export const childrenOf = (pid: number) => processes().flatMap((one) => (one.parent === pid ? one.pid : []));
export const alive = (pids: number[]) => processes().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));

export const pidOf = (folder: string, server: 'postgres' | 'temporal') =>
  parseInt(readFileSync(join(folder, `${server}.pid`), 'utf8'));

/** Kills those that have not ended meanwhile. */
export function kill(pids: number[]) {
  for (const pid of pids) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (cause) {
      if (cause.code !== 'ESRCH') throw cause;
    }
  }
}

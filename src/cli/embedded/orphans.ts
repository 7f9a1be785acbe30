import { execFile } from 'node:child_process';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const PATIENCE_MS = 5_000;

/** Tells a process from a later one with the same id. Null once it has ended, even if it has not been reaped. */
async function birthOf(pid: number): Promise<string | null> {
  try {
    if (process.platform !== 'linux') {
      const { stdout } = await promisify(execFile)('ps', ['-o', 'stat=,lstart=', '-p', String(pid)]);
      return stdout.trim().startsWith('Z') ? null : stdout.trim().replace(/^\S+\s+/, '');
    }
    const facts = (await readFile(`/proc/${pid}/stat`, 'utf8')).replace(/^.*\) /s, '').split(' ');
    const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8').catch(() => '');
    return facts[0] === 'Z' ? null : `${boot.trim()}/${facts[19] ?? ''}`;
  } catch {
    return null;
  }
}

export async function noteChild(file: string, pid: number, port: number): Promise<void> {
  await writeFile(file, `${pid}\n${(await birthOf(pid)) ?? ''}\n${port}\n`);
}

async function noteIn(file: string): Promise<{ pid: string; port: string; lives: () => Promise<boolean> }> {
  const [pid = '', birth, port = ''] = (await readFile(file, 'utf8').catch(() => '')).split('\n');
  return { pid, port, lives: async () => /^[1-9]\d*$/.test(pid) && (await birthOf(Number(pid))) === birth };
}

/** The port of the server that was noted, or null unless it is running. */
export async function portOfChild(file: string): Promise<number | null> {
  const { port, lives } = await noteIn(file);
  return port && (await lives()) ? Number(port) : null;
}

/** Stops the server that a killed Closebell noted and left running, if it still is. */
export async function stopOrphan(file: string): Promise<void> {
  const { pid, lives } = await noteIn(file);
  for (const signal of ['SIGINT', 'SIGKILL']) {
    if (!(await lives())) break;
    try {
      process.kill(Number(pid), signal);
    } catch {
      break;
    }
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline && (await lives());)
      await sleep(50);
  }
  await rm(file, { force: true });
}

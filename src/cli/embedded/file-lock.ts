import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, open, type FileHandle } from 'node:fs/promises';
import { BadInput } from '../../domain/bad-input.js';

/** macOS takes the lock as it opens the file. Node has no name for the flag. */
const O_EXLOCK = 0x20;

/**
 * The kernel's own lock, which holds between containers too, and goes with the process however that ends.
 * @returns the file, which is locked until it is closed, or null if another has it
 */
export async function lockFile(path: string): Promise<FileHandle | null> {
  const flags = constants.O_RDWR | constants.O_CREAT;
  if (process.platform === 'darwin') {
    return open(path, flags | O_EXLOCK | constants.O_NONBLOCK, 0o600).catch((cause: unknown) => {
      if ((cause as NodeJS.ErrnoException).code === 'EAGAIN') return null;
      throw cause;
    });
  }
  // The lock belongs to the open file, which this process shares, so it outlasts the command that takes it.
  const file = await open(path, flags, 0o600);
  const [status] = (await once(
    spawn('flock', ['-n', '3'], { stdio: ['ignore', 'ignore', 'ignore', file.fd] }),
    'exit',
  ).catch(() => [null])) as [number | null];
  if (status === 0) return file;
  await file.close();
  if (status === 1) return null;
  throw new BadInput(
    `${path} cannot be locked. It needs the flock command, and a file system that has locks.`,
  );
}

import { access, mkdir, open, readdir, readFile, rename, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Destination } from './destination.js';

async function flushed(path: string, flags: string, bytes?: Uint8Array): Promise<void> {
  const handle = await open(path, flags, 0o640);
  try {
    if (bytes) await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

export function openFolder(folder: string): Destination {
  const at = (path: string): string => join(folder, path);
  return {
    read: (path) =>
      readFile(at(path)).catch((cause: unknown) => {
        if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return null;
        throw cause;
      }),
    async write(path, bytes) {
      await access(folder);
      await mkdir(dirname(at(path)), { recursive: true });
      await flushed(at(path), 'wx', bytes);
    },
    async rename(from, to) {
      await rename(at(from), at(to));
      await flushed(dirname(at(to)), 'r');
    },
    remove: (path) => rm(at(path), { force: true }),
    removeFolder: (path) => rmdir(at(path)),
    list: (path) => readdir(at(path)),
    close: () => undefined,
  };
}

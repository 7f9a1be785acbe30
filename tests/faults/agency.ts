import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';

/** Takes each file away as soon as it appears, so that Closebell cannot see what it has sent, and a second sending shows. */
export function startAgency(folder: string) {
  const received: { path: string; bytes: Buffer }[] = [];
  function collect() {
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile() || entry.name.startsWith('.')) continue;
      const path = join(entry.parentPath, entry.name);
      received.push({ path: relative(folder, path), bytes: readFileSync(path) });
      rmSync(path);
    }
  }
  const timer = setInterval(collect, 100);
  return {
    filesFrom(irn: string) {
      collect();
      return received.flatMap(({ path, bytes }) =>
        path.startsWith(irn) ? { path, name: basename(path), bytes } : [],
      );
    },
    stop: () => clearInterval(timer),
  };
}

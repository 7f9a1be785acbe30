import { createReadStream } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { BadInput } from '../../domain/bad-input.js';
import { by } from '../../domain/grouping.js';
import { LIMITS, MEGABYTE } from '../../domain/limits.js';
import { withCommas } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { masked } from '../problems.js';
import { kindOfFile, tableOfFile } from './names.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'there is no such file or folder. Check the path.',
  EISDIR: 'it is a folder. Name the file in it.',
  EACCES: 'you do not have permission to read it.',
  EPERM: 'you do not have permission to read it.',
  EBUSY: 'another program has it open. Close it there.',
};

async function reading<Found>(path: string, read: () => Promise<Found>): Promise<Found> {
  try {
    return await read();
  } catch (error) {
    const { code, path: failed = path } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new BadInput(`Cannot read ${masked(failed)}: ${CAUSES[code] ?? `the system reports ${code}.`}`);
  }
}

function tooLarge(path: string, cause: string): BadInput {
  return new BadInput(`Cannot read ${masked(path)}: ${cause}.`);
}

/** Its size is looked at first, and no more than that is read: a device has no end. */
export function fileAt(path: string, largestMb: number): Promise<SuppliedFile> {
  return reading(path, async () => {
    const found = await stat(path);
    const overLimit = tooLarge(path, `it is over the limit of ${withCommas(largestMb)} MB`);
    if (found.size > largestMb * MEGABYTE) throw overLimit;
    if (found.isFile()) return { name: basename(path), bytes: await readFile(path) };
    const bytes = await buffer(createReadStream(path, { end: largestMb * MEGABYTE }));
    if (bytes.length > largestMb * MEGABYTE) throw overLimit;
    return { name: basename(path), bytes };
  });
}

/** The files of a folder, or the one file that a path names. */
export function filesAt(path: string): Promise<SuppliedFile[]> {
  return reading(path, async () =>
    (await stat(path)).isDirectory() ? filesIn(path) : [await fileAt(path, LIMITS.suppliedMb)],
  );
}

/** Unzipping often leaves the books in folders. One beside the books is likelier an old copy, and is only named. */
async function namesIn(folder: string, found: string[] = [], within = ''): Promise<string[]> {
  const entries = (await readdir(join(folder, within), { withFileTypes: true }))
    .filter(({ name }) => kindOfFile(name) !== 'litter' && name !== '__MACOSX')
    .sort(by(({ name }) => name));
  const hasBooks = entries.some(
    (entry) => !entry.isDirectory() && (/\.(csv|tsv|xlsx|zip)$/i.test(entry.name) || tableOfFile(entry.name)),
  );
  for (const entry of entries) {
    const name = `${within}${entry.name}${entry.isDirectory() ? '/' : ''}`;
    if (entry.isDirectory() && !hasBooks) await namesIn(folder, found, name);
    else found.push(name);
    if (found.length > LIMITS.files)
      throw tooLarge(
        folder,
        `it holds over ${withCommas(LIMITS.files)} files. Keep the books in a folder of their own`,
      );
  }
  return found;
}

/** What `readBooks` will only list as ignored is given by name, with no bytes. */
async function filesIn(folder: string): Promise<SuppliedFile[]> {
  const names = await namesIn(folder);
  const wanted = new Set<string>();
  let size = 0;
  for (const name of names.filter((one) => kindOfFile(one) !== 'other')) {
    const found = await stat(join(folder, name));
    if (found.isFile()) wanted.add(name);
    size += found.size;
  }
  if (size > LIMITS.suppliedMb * MEGABYTE)
    throw tooLarge(
      folder,
      `its files are over ${withCommas(LIMITS.suppliedMb)} MB in all. Export fewer years`,
    );
  const files: SuppliedFile[] = [];
  for (const name of names)
    files.push({ name, bytes: wanted.has(name) ? await readFile(join(folder, name)) : new Uint8Array() });
  return files;
}

import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BadInput } from '../../domain/bad-input.js';
import type { ResultFile } from '../../domain/result.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import type { Format, Rendering } from '../../formats/results/renderings.js';
import { progress, say } from './output.js';

/** Files that hold real pay and SSNs are for their owner's eyes alone. */
const OWNER_ONLY = { mode: 0o600 };

export async function writeFiles(
  folder: string,
  files: readonly SuppliedFile[],
  { mode, keepsExisting }: { mode?: number; keepsExisting?: boolean } = {},
): Promise<void> {
  const there = keepsExisting && files.find(({ name }) => existsSync(join(folder, name)));
  if (there)
    throw new BadInput(`${folder} has ${there.name} already. Nothing was written: name another folder.`);
  try {
    await mkdir(folder, { recursive: true });
    for (const { name, bytes } of files) await writeFile(join(folder, name), bytes, { mode });
  } catch (cause) {
    throw new BadInput(`Nothing can be written to ${folder}.`, [String(cause)]);
  }
}

/** Writes a result's files, and its renderings in the formats that are wanted, if a folder was named. */
export async function writeResult(
  { out, format }: { readonly out?: string; readonly format: readonly Format[] },
  renderings: readonly Rendering[],
  files: readonly ResultFile[],
): Promise<void> {
  if (out === undefined) return;
  for (const { name, make } of renderings.filter((one) => format.includes(one.format))) {
    progress(`Making ${name}`);
    await writeFiles(out, [{ name, bytes: await make() }], OWNER_ONLY);
    say(`Wrote ${name}.`);
  }
  await writeFiles(out, files, OWNER_ONLY);
  for (const { name, provisional } of files) say(`Wrote ${name}${provisional ? ' (provisional)' : ''}.`);
}

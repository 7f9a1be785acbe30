import { BadInput } from '../domain/bad-input.js';
import { LIMITS } from '../domain/limits.js';
import type { SuppliedFile } from '../domain/supplied-file.js';
import { kindOfFile, withoutFolders } from './books/names.js';
import { Allowance, checkLines } from './limits.js';
import { masked } from './problems.js';
import { decodeText } from './text.js';
import { isWorkbook } from './xlsx/workbook.js';
import { isZip, Zip } from './zip.js';

async function filesIn(zip: Zip): Promise<SuppliedFile[]> {
  if (isWorkbook(zip))
    throw new BadInput('it is a workbook. Supply the file as the payroll system or its sender made it.');
  const names = zip.names.filter((name) => kindOfFile(name) !== 'litter');
  const files = await zip.unpack(names, new Allowance(LIMITS.stepFileMb));
  return [...files].map(([name, bytes]) => ({ name: withoutFolders(name), bytes }));
}

async function naming<Found>({ name }: SuppliedFile, open: () => Promise<Found>): Promise<Found> {
  try {
    return await open();
  } catch (error) {
    throw error instanceof BadInput ? new BadInput(`${masked(name)}: ${error.headline}`) : error;
  }
}

/**
 * A file of records that a person supplies at a step.
 * @param isInput it is only read, so it may come in a ZIP and in any encoding. One that is filed stays byte for byte.
 */
export function openedForStep(file: SuppliedFile, isInput = true): Promise<SuppliedFile> {
  return naming(file, async () => {
    const files = isInput && isZip(file.bytes) ? await filesIn(await Zip.open(file.bytes)) : [file];
    const [only] = files;
    if (!only || files.length > 1)
      throw new BadInput(`it is a ZIP of ${files.length} files. Supply the one that this step needs.`);
    checkLines(only.bytes);
    return isInput ? { ...only, bytes: Buffer.from(decodeText(only.bytes)) } : only;
  });
}

/** For an agency that takes several files at once. Each file of a ZIP may have an encoding of its own. */
export function asOneText(file: SuppliedFile): Promise<Uint8Array> {
  return naming(file, async () => {
    const files = isZip(file.bytes) ? await filesIn(await Zip.open(file.bytes)) : [file];
    const text = Buffer.from(files.map(({ bytes }) => decodeText(bytes)).join('\n'));
    checkLines(text);
    return text;
  });
}

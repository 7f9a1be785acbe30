import type { SuppliedFile } from '../../domain/supplied-file.js';
import { threadFor } from '../../store/books/threads.js';
import { addSnapshot, type Snapshot } from '../../store/books/snapshots.js';
import type { TableIndex } from '../../store/books/tables.js';
import {
  addUpload,
  contentsOf,
  deleteUpload,
  findUpload,
  getPieces,
  hasUpload,
  putPart,
  putPieces,
  setContents,
  type Upload,
} from '../../store/books/uploads.js';
import type { District } from '../../store/districts.js';
import type { Store } from '../../store/store.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { readable, takeUpBooks } from './import.js';
import {
  admitSupply,
  basisOf,
  importerIn,
  noticesOf,
  previewSupply,
  putNewTables,
  rowsSupplied,
  type Basis,
  type Preview,
  type Supply,
} from './preview.js';

/** Books that a person has uploaded, which count only once they have seen the preview and said so. */

export interface Which {
  readonly irn: string;
  readonly upload: string;
}

interface Stored extends Omit<Supply, 'files'> {
  readonly files: readonly { readonly name: string; readonly pieces: readonly string[] }[];
}

interface Contents {
  readonly supply: Stored;
  /** The last import and the mappings that it was read with. */
  readonly basis: string;
  /** About how many the files hold. */
  readonly rows?: number;
  readonly preview: Preview;
  readonly tables: TableIndex;
  /** The parts that hold those tables. */
  readonly parts: readonly string[];
}

function keyOfBasis({ last, mappings }: Basis): string {
  return [last?.id, ...mappings.map(({ id }) => id)].join();
}

function gone(): Refused {
  return new Refused(
    'unknown',
    "These files are no longer waiting. They were imported, discarded or replaced: see the district's page.",
  );
}

/** Large files take minutes, and somebody may discard them or upload others meanwhile. */
async function whileWaiting<Done>(store: Store, id: string, work: () => Promise<Done>): Promise<Done> {
  try {
    return await work();
  } catch (error) {
    throw (await hasUpload(store, id)) ? error : gone();
  }
}

async function prepare(
  services: Services,
  district: District,
  id: string,
  supply: Stored,
  files: readonly SuppliedFile[],
): Promise<{ contents: Contents; digest: string }> {
  const { store } = services;
  const basis = await basisOf(store, district.irn);
  const { preview, tables } = await previewSupply(services, district, { ...supply, files }, basis);
  const parts: string[] = [];
  const index = await putNewTables(store, tables ?? {}, basis, async (bytes) => {
    const digest = await putPart(store, id, bytes);
    parts.push(digest);
    return digest;
  });
  const contents: Contents = {
    supply,
    basis: keyOfBasis(basis),
    rows: rowsSupplied(files),
    preview,
    tables: index,
    parts,
  };
  return { contents, digest: await setContents(store, id, contents) };
}

/** Keeps the files, readable or not, and gives the upload's id. */
export async function uploadBooks(
  services: Services,
  person: Person,
  irn: string,
  supply: Supply,
): Promise<string> {
  const { store } = services;
  const { district } = await admitSupply(store, person, irn, supply);
  const thread = await threadFor(store, irn, rowsSupplied(supply.files));
  if (thread) return thread.run(import.meta.url, uploadBooks, person, irn, supply);
  const { id } = await addUpload(store, irn, person.id);
  const files: Stored['files'][number][] = [];
  await whileWaiting(store, id, async () => {
    for (const { name, bytes } of supply.files)
      files.push({ name, pieces: await putPieces(store, id, bytes) });
    await prepare(services, district, id, { ...supply, files }, supply.files);
  });
  return id;
}

async function opened(
  store: Store,
  { irn, upload: id }: Which,
): Promise<{ upload: Upload; contents: Contents }> {
  const upload = await findUpload(store, irn, id);
  if (!upload) throw gone();
  return { upload, contents: (await contentsOf(store, upload)) as Contents };
}

export async function filesOfUpload(store: Store, which: Which): Promise<SuppliedFile[]> {
  const files: SuppliedFile[] = [];
  for (const { name, pieces } of (await opened(store, which)).contents.supply.files)
    files.push({ name, bytes: await getPieces(store, which.upload, pieces) });
  return files;
}

export interface UploadView {
  readonly district: District;
  readonly preview: Preview;
  readonly isFirst: boolean;
  readonly supply: Omit<Supply, 'files'>;
  /** Stands for exactly this preview. */
  readonly digest: string;
}

/** The files are read again if a mapping has changed, or other books have been imported, since they last were. */
export async function viewUpload(services: Services, person: Person, which: Which): Promise<UploadView> {
  const { store } = services;
  const { district } = await importerIn(store, person, which.irn);
  const [found, basis] = [await opened(store, which), await basisOf(store, which.irn)];
  const isCurrent = found.contents.basis === keyOfBasis(basis);
  const thread = isCurrent ? null : await threadFor(store, which.irn, found.contents.rows);
  if (thread) return thread.run(import.meta.url, viewUpload, person, which);
  const { contents, digest } = isCurrent
    ? { contents: found.contents, digest: found.upload.contents ?? '' }
    : await whileWaiting(store, which.upload, async () =>
        prepare(services, district, which.upload, found.contents.supply, await filesOfUpload(store, which)),
      );
  return { district, preview: contents.preview, supply: contents.supply, isFirst: !basis.last, digest };
}

/** @param shown the digest of the preview that the person saw */
export async function importUpload(
  services: Services,
  person: Person,
  which: Which,
  shown: string,
): Promise<Snapshot> {
  const { store } = services;
  const { irn } = which;
  const { actor } = await importerIn(store, person, irn);
  const [{ upload, contents }, basis] = [await opened(store, which), await basisOf(store, irn)];
  const overtaken = new Refused(
    'moment',
    'Nothing was imported: other books or a mapping have been saved since you saw the preview. Look at it again.',
  );
  if (upload.contents !== shown || contents.basis !== keyOfBasis(basis)) throw overtaken;
  const preview = readable(contents.preview);
  const snapshot = await addSnapshot(
    store,
    { irn, asOf: preview.asOf, tables: contents.tables, notices: noticesOf(preview), importedBy: person.id },
    { after: basis.last?.id ?? null, upload: { id: upload.id, parts: contents.parts } },
  );
  if (!snapshot) throw overtaken;
  await takeUpBooks(services, irn, actor);
  return snapshot;
}

export async function discardUpload({ store }: Services, person: Person, which: Which): Promise<void> {
  await importerIn(store, person, which.irn);
  if (await findUpload(store, which.irn, which.upload)) await deleteUpload(store, which.upload);
}

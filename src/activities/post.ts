import type { Tables } from '../domain/books/tables.js';
import type { Act, Outcome } from '../domain/checklist/step-kind.js';
import type { ResultFile } from '../domain/result.js';
import { writeBooks } from '../formats/books/write-books.js';
import { putJson } from '../store/blobs.js';
import { putTables } from '../store/snapshots.js';
import { asDone, claim, type Acting } from './once.js';

/** A posting is one row, written at once, so it has happened or it has not. Its rows are also its change files. */
export async function post(acting: Acting, act: Act, tables: Tables): Promise<Outcome> {
  const changeFiles = writeBooks(tables).map((file): ResultFile => ({
    ...file,
    purpose: 'change',
    provisional: null,
  }));
  const result = { ...act.result, files: [...act.result.files, ...changeFiles] };
  const rows =
    changeFiles.length === 0 ? null : await putJson(acting.store, await putTables(acting.store, tables));
  const claimed = await claim(acting, { ...act, result }, { state: 'done', rows });
  return asDone(acting, claimed.act);
}

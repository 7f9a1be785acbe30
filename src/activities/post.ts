import type { Tables } from '../domain/books/tables.js';
import type { Act, Outcome } from '../domain/checklist/step-kind.js';
import { changeFilesOf } from '../formats/change-files.js';
import { putRows } from '../store/books/books.js';
import { putJson } from '../store/sealed/blobs.js';
import { asDone, claim, type Acting } from './once.js';

/** A posting is one row, written at once, so it has happened or it has not. */
export async function post(acting: Acting, act: Act, tables: Tables): Promise<Outcome> {
  const { store } = acting;
  const { changes, ...figures } = act.result;
  const result = { ...figures, files: [...figures.files, ...changeFilesOf(act.result, tables)] };
  const rows = await putRows(store, tables);
  const edits = changes ? await putJson(store, changes.edits) : null;
  const claimed = await claim(acting, { ...act, result }, { state: 'done', rows, edits });
  return asDone(acting, claimed.act);
}

import { Law } from '../../domain/law/law.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { Problems } from '../problems.js';
import { Links } from './links.js';
import { surveyBooks } from './read-books.js';
import { readTable } from './read-table.js';

/**
 * The IRN in some books' `district` table, found without reading their other tables. Null if they have none.
 * @throws BadInput if that table, or a file that may hold it, cannot be read
 */
export async function irnOfBooks(files: readonly SuppliedFile[]): Promise<string | null> {
  const problems = new Problems();
  const { placings } = await surveyBooks(files, [], problems);
  const placed = placings.filter((one) => one.table !== null).find(({ table }) => table === 'district');
  const row = placed && readTable(placed, new Links({}), {}, problems, new Law())?.table.rows[0];
  if (row && 'irn' in row) return String(row.irn);
  problems.refuseIfAny();
  return null;
}

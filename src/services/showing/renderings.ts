import { dayInOhio } from '../../domain/day.js';
import type { Result } from '../../domain/result.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { renderingsOf, tableWorkbooksOf } from '../../formats/results/renderings.js';
import { threadForRows } from '../../store/books/threads.js';
import type { Services } from '../services.js';

export { isTakenByReport, wholeSsnName } from '../../formats/results/renderings.js';

/** A result on a page, with what the names of its PDF and its spreadsheets start with. */
export interface Shown<Figures extends Result<unknown> = Result<unknown>> {
  readonly stem: string;
  readonly result: Figures;
}

/** Drawing a row on a page takes about as long as reading so many of the books. */
const READ_FOR_EACH_DRAWN = 100;

/** The report, PDF or spreadsheet of that name, from the first of some results that has one. */
export async function rendered(
  { store, now }: Services,
  shown: readonly Shown[],
  district: string,
  name: string,
): Promise<SuppliedFile | null> {
  const rows = shown
    .flatMap(({ result }) => result.tables)
    .reduce((all, table) => all + table.rows.length, 0);
  const thread = threadForRows(store, rows * READ_FOR_EACH_DRAWN);
  const plain = shown.map(({ stem, result }) => ({ stem, result }));
  if (thread) return thread.run(import.meta.url, rendered, plain, district, name);
  const rendering = shown
    .flatMap(({ stem, result }) => [
      ...renderingsOf(result, { stem, district, today: dayInOhio(now()) }),
      ...tableWorkbooksOf(result, stem),
    ])
    .find((one) => one.name === name);
  return rendering ? { name, bytes: await rendering.make() } : null;
}

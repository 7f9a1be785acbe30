import { columnsOf, isHistory, type TableName, type Tables } from '../../domain/books/tables.js';
import type { Law } from '../../domain/law/law.js';
import { LIMITS } from '../../domain/limits.js';
import { withCommas } from '../../domain/shown.js';
import { isFilled } from '../grid.js';
import type { Problems } from '../problems.js';
import { checkHeader } from './header.js';
import type { Links } from './links.js';
import type { Placed } from './placing.js';
import { TableReader, type TableRead } from './table-reader.js';

/** A file that is wrong throughout is not read to its end. */
const MOST_PROBLEMS = 100_000;

export function mostRowsOf(table: TableName): number {
  return isHistory(table) ? LIMITS.rows : LIMITS.rowsOfAList;
}

/** One sheet's table, or null if it added to the problems. */
export function readTable(
  placed: Placed,
  links: Links,
  last: Tables,
  problems: Problems,
  law: Law,
): TableRead | null {
  const { table, header, mapping, sheet } = placed;
  const [file, before] = [sheet.place, problems.count];
  if (!header) {
    const broken = sheet.firstRows.length === 0 ? sheet.grid.eachRow(() => true) : null;
    const examples = Object.keys(columnsOf(table)).slice(0, 3).join(', ');
    const cause = sheet.firstRows.length === 0 ? 'it is empty' : 'no row names its columns';
    if (broken) problems.add({ file, row: broken.row }, broken.why);
    else
      problems.add(file, `${cause}. Start it with a header row (${examples} and so on), or map its columns.`);
    return null;
  }
  checkHeader(table, header, mapping, file, problems);
  if (problems.count > before) return null;

  const reader = new TableReader(placed, header, links, last, problems, law);
  const most = mostRowsOf(table);
  const broken = sheet.grid.eachRow((cells, row) => {
    if (row === header.row || !cells.some(isFilled)) return true;
    if (row < header.row) reader.skipTitle(cells, row);
    else reader.add(cells, row);
    const why =
      (reader.count > most &&
        `it has over ${withCommas(most)} rows. Check that it holds ${table}, and of one district.`) ||
      (problems.count - before > MOST_PROBLEMS && 'so much is wrong that the rest of the file was not read.');
    if (why) problems.add({ file, row }, why);
    return !why;
  });
  if (broken) problems.add({ file, row: broken.row }, broken.why);
  if (problems.count > before) return null;
  const read = reader.finish();
  for (const column of reader.beyondAnyPayroll)
    problems.add(
      { file, column },
      'its amounts add up to over a trillion dollars. Check that it is the right column.',
    );
  return problems.count === before ? read : null;
}

import type { Books } from '../books/books.js';
import { cellsOf } from '../books/rows.js';
import { HISTORY, TABLE_NAMES, type TableName, type Tables } from '../books/tables.js';
import { spoken, type Day } from '../day.js';
import { groupBy } from '../grouping.js';
import { counted, withCommas } from '../shown.js';
import type { DayChange } from './comparison.js';

function latestPay({ earnings }: Tables): Day {
  return (earnings?.rows ?? []).reduce((latest, { pay_date: day }) => (day > latest ? day : latest), '');
}

/** For each table: `earnings`, what is said of its days, and from when to when they are. */
function byTable(days: readonly DayChange[], say: (days: readonly DayChange[]) => string): string[] {
  return [...groupBy(days, (change) => change.table)].map(([name, own]) => {
    const [from, to] = [spoken(own.at(-1)?.day ?? ''), spoken(own[0].day)];
    return `${name} ${say(own)} ${from === to ? from : `${from} to ${to}`}`;
  });
}

/** Rows leave these as a matter of course. */
const PASSING: readonly TableName[] = ['bank', 'future_pay', 'new_contracts', 'batches'];

/** What suggests that new books are older than the last, hold less, or tell the past differently. */
export function setbacks(books: Books, last: Books, days: readonly DayChange[]): string[] {
  const [latest, was] = [latestPay(books.tables), latestPay(last.tables)];
  const isOlder = latest !== '' && latest < was;
  const lostHistory = byTable(
    days.filter(({ rowsNow, rowsBefore }) => rowsNow < rowsBefore),
    (lost) =>
      `lacks ${counted(
        lost.reduce((all, day) => all + day.rowsBefore - day.rowsNow, 0),
        'row',
      )} dated`,
  );
  // Attendance is entered late, and a check is written on any day, but a payroll that has been paid is finished.
  const rewritten = byTable(
    days.filter(
      ({ table: name, rowsNow, rowsBefore }) =>
        HISTORY[name] === 'pay_date' && rowsBefore > 0 && rowsNow >= rowsBefore,
    ),
    (changed) => `differs on ${counted(changed.length, 'pay date')},`,
  );
  const lostRows = TABLE_NAMES.flatMap((name) => {
    const [now, before] = [books.tables[name]?.rows.length, last.tables[name]?.rows.length ?? 0];
    const isFewer = now !== undefined && now < before && !(name in HISTORY) && !PASSING.includes(name);
    return isFewer ? `${name} has ${counted(now, 'row')}, and had ${withCommas(before)}` : [];
  });
  const lostColumns = TABLE_NAMES.flatMap((name) => {
    const [now, before] = [books.tables[name], last.tables[name]];
    const held = (one: string): boolean => before?.rows.some((row) => cellsOf<TableName>(row)[one]) ?? false;
    const lost = before?.columns.filter((one) => now && !now.columns.includes(one) && held(one)) ?? [];
    return lost.length > 0 ? `${name} has lost columns that had values: ${lost.join(', ')}.` : [];
  });
  return [
    isOlder &&
      `These books are older than the last ones: their latest pay is dated ${spoken(latest)}, and the last ones' ${spoken(was)}. Check that they are the latest export.`,
    !isOlder &&
      books.asOf < last.asOf &&
      books.asOf < was &&
      `These books are as of ${spoken(books.asOf)}, which is before the last ones' ${spoken(last.asOf)}.`,
    lostHistory.length > 0 &&
      `The history has shrunk: ${lostHistory.join('; ')}. Check the export's dates and filters.`,
    rewritten.length > 0 &&
      `Pay that was imported before has changed: ${rewritten.join('; ')}. Check that no payroll is in the files twice.`,
    lostRows.length > 0 && `There are fewer rows than before: ${lostRows.join('; ')}.`,
    ...lostColumns,
  ].filter((doubt) => doubt !== false);
}

import { textOf, type Result, type ResultTable } from '../../domain/result.js';
import { isNumeric } from '../../domain/shown.js';
import { toCsv } from '../csv.js';

const ROWS_IN_A_PART = 2_000;

function* partsOfTable({ columns, rows }: ResultTable): Generator<string> {
  yield toCsv([columns.map(({ key }) => key)]);
  for (let at = 0; at < rows.length; at += ROWS_IN_A_PART)
    yield toCsv(rows.slice(at, at + ROWS_IN_A_PART).map((row) => columns.map(({ key }) => textOf(row[key]))));
}

/** One table, under its columns' keys. */
export function csvOfTable(table: ResultTable): string {
  return [...partsOfTable(table)].join('');
}

/** One table as Classic wrote it: under its columns' labels, with all but the numbers in quotes. */
export function classicCsv({ columns, rows }: ResultTable): string {
  const isText = columns.map(({ type }) => !isNumeric(type));
  const cells = rows.map((row) => columns.map(({ key }) => textOf(row[key])));
  return toCsv([columns.map(({ label }) => label)], () => true) + toCsv(cells, (at) => isText[at] === true);
}

/** `csvOfResult` a little at a time, so that a server can answer others in between. */
export function* csvInParts(result: Result<unknown>, district: string): Generator<string> {
  const totals = result.totals.map(({ key, value }) => [key, textOf(value)]);
  const findings = result.findings.map(({ severity, code, employee_id, message }) => [
    severity,
    code,
    employee_id ?? '',
    message,
  ]);
  yield [
    toCsv(
      [result.title, district, result.summary ?? [], ...(result.options ?? [])].flat().map((line) => [line]),
    ),
    ...(totals.length > 0 ? [toCsv([['total', 'value'], ...totals])] : []),
    ...(findings.length > 0 ? [toCsv([['severity', 'code', 'employee_id', 'message'], ...findings])] : []),
  ].join('\r\n');
  for (const table of result.tables) {
    yield `\r\n${toCsv([[table.title]])}`;
    yield* partsOfTable(table);
  }
}

/** A whole result: its totals, its findings and each table, with an empty line between. */
export function csvOfResult(result: Result<unknown>, district: string): string {
  return [...csvInParts(result, district)].join('');
}

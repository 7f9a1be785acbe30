import type { Result, ResultTable, Value } from '../../domain/result.js';
import { toCsv } from '../csv.js';

function plainValue(value: Value | undefined): string {
  return typeof value === 'boolean' ? (value ? 'Y' : 'N') : (value ?? '');
}

/** One table, under its columns' keys. */
export function csvOfTable({ columns, rows }: ResultTable): string {
  return toCsv([
    columns.map(({ key }) => key),
    ...rows.map((row) => columns.map(({ key }) => plainValue(row[key]))),
  ]);
}

/** A whole result: its totals, its findings and each table, with an empty line between. */
export function csvOfResult(result: Result<unknown>, district: string): string {
  const totals = result.totals.map(({ key, value }) => [key, plainValue(value)]);
  const findings = result.findings.map(({ severity, code, employee_id, message }) => [
    severity,
    code,
    employee_id ?? '',
    message,
  ]);
  return [
    toCsv(
      [result.title, district, result.summary ?? [], ...(result.options ?? [])].flat().map((line) => [line]),
    ),
    ...(totals.length > 0 ? [toCsv([['total', 'value'], ...totals])] : []),
    ...(findings.length > 0 ? [toCsv([['severity', 'code', 'employee_id', 'message'], ...findings])] : []),
    ...result.tables.map((table) => toCsv([[table.title]]) + csvOfTable(table)),
  ].join('\r\n');
}

const NEGATIVE_NUMBER = /^-\d+(,\d{3})*(\.\d+)?$/;
/** Text that already looks guarded is guarded again, so that `unguarded` gives it back whole. */
const NEEDS_GUARD = /^('*\s*[=+\-@＝＋－＠\t\r]|'+\d+$)/;
const GUARDED = /^'+(\s*[=+\-@＝＋－＠\t\r]|\d+$)/;

/** CSV with CRLF line ends. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(rows: readonly (readonly string[])[], isQuoted?: (column: number) => boolean): string {
  return rows.map((row) => `${row.map((cell, at) => csvCell(cell, isQuoted?.(at))).join(',')}\r\n`).join('');
}

/** A cell as `toCsv` writes it. */
export function csvCell(cell: string, isQuoted = false): string {
  const safe = NEEDS_GUARD.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too: some spreadsheets split on them, which would expose a formula.
  return isQuoted || /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A cell without what kept it text in a spreadsheet: a leading apostrophe, or `="001"`. */
export function unguarded(cell: string): string {
  if (GUARDED.test(cell)) return cell.slice(1);
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
}

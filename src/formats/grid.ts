/** Rows of cells as text, from a CSV file or from a workbook's sheet. */
export interface Grid {
  /** Semicolons are what a spreadsheet saves where the comma is the decimal point. */
  readonly commaIsDoubtful: boolean;
  /** Of its file, in bytes. */
  readonly size: number;
  /** Quick, since it reads no cell. It counts no further than one past `most`. */
  readonly countRows: (most: number) => number;
  /**
   * Visits the rows, numbered as a spreadsheet numbers them, until `visit` gives false.
   * @returns what kept it from the rest of them, if anything did
   */
  readonly eachRow: (visit: Visit) => Break | null;
}

export type Visit = (cells: readonly string[], row: number) => unknown;

export interface Break {
  readonly row: number;
  /** The cause and the remedy. */
  readonly why: string;
}

export interface GridRow {
  readonly row: number;
  readonly cells: readonly string[];
}

export function isFilled(cell: string | undefined): boolean {
  if (cell === undefined || cell.length === 0) return false;
  // Nearly every cell starts with a visible ASCII character, and trimming takes longer.
  const first = cell.charCodeAt(0);
  return (first > 0x20 && first < 0x7f) || cell.trim() !== '';
}

/** A header that is further down than this is not looked for. */
const LAST_ROW_LOOKED_AT = 10_000;

/** The first rows that hold anything. */
export function firstRowsOf(grid: Grid, most: number): { rows: GridRow[]; isWhole: boolean } {
  const rows: GridRow[] = [];
  const broken = grid.eachRow((cells, row) => {
    if (cells.some(isFilled)) rows.push({ row, cells });
    return rows.length < most && row < LAST_ROW_LOOKED_AT;
  });
  return { rows, isWhole: broken === null };
}

/** `A`, `B`, … `AA`, as a spreadsheet letters its columns. */
export function letterOf(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : letterOf(Math.floor(position / 26) - 1) + last;
}

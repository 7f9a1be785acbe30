import { BadInput } from '../domain/bad-input.js';
import { keyOf } from '../domain/reading/words.js';
import { withCommas } from '../domain/shown.js';
import type { SuppliedFile } from '../domain/supplied-file.js';
import { damageTo, tidied, withoutNumberFormat } from './books/cells.js';
import { SHORTENED } from './books/leading-zeros.js';
import { isDecoration } from './books/row-shape.js';
import { Sheets, type Sheet } from './books/sheets.js';
import { isTotalsLabel } from './books/totals-rows.js';
import { toCsv } from './csv.js';
import { isFilled } from './grid.js';
import { Allowance } from './limits.js';
import { masked, Problems, quoted, type Place } from './problems.js';

/** Each column, with the other headers that people give it. */
const COLUMNS = {
  irn: ['district irn', 'irn number', 'irn #'],
  name: ['district', 'district name', 'school district', 'organization name'],
  treasurer_name: ['treasurer'],
  treasurer_email: [],
  payroll_name: ['payroll'],
  payroll_email: [],
  emis_name: ['emis', 'emis coordinator', 'emis coordinator name'],
  emis_email: ['emis coordinator email'],
  superintendent_name: ['superintendent'],
  superintendent_email: [],
} as const;
export type ListColumn = keyof typeof COLUMNS;

const NAMES = Object.keys(COLUMNS) as ListColumn[];
const BY_KEY = new Map(
  NAMES.flatMap((name) => [name, ...COLUMNS[name]].map((one) => [keyOf(one), name] as const)),
);

/** Ohio has under a thousand districts. */
const MOST_ROWS = 2000;
const UNPACKED_MB = 20;

export interface ListRow {
  readonly place: Place;
  readonly cells: Readonly<Partial<Record<ListColumn, string>>>;
}

export function blankDistrictList(): string {
  return toCsv([NAMES]);
}

function headerOf(cells: readonly string[]): (ListColumn | undefined)[] {
  return cells.map((cell) => BY_KEY.get(keyOf(cell)));
}

function isHeader(cells: readonly string[]): boolean {
  const header = headerOf(cells);
  return header.includes('irn') && header.includes('name');
}

/** Most of Ohio's IRNs start with a zero, which a spreadsheet drops. A list is pasted together, so only some may have. */
function wholeIrn(cell: string): string {
  const digits = withoutNumberFormat(cell);
  return SHORTENED.irn?.looksLike.test(digits) ? SHORTENED.irn.restore(digits) : digits;
}

function isNoDistrict(cells: readonly string[]): boolean {
  const filled = cells.filter(isFilled);
  const isTotal =
    filled.some(isTotalsLabel) && filled.every((cell) => isTotalsLabel(cell) || /^\d{1,4}$/.test(cell));
  return filled.length === 0 || isTotal || isHeader(cells) || isDecoration(cells);
}

function rowsOf({ place: file, grid, firstRows }: Sheet, problems: Problems): ListRow[] {
  const { row: first = 0, cells: headings = [] } = firstRows.find(({ cells }) => isHeader(cells)) ?? {};
  const header = headerOf(headings);
  const twice = header.find((name, at) => name && header.indexOf(name) !== at);
  if (twice) throw new BadInput(`two columns are headed "${twice}". Keep only one.`);
  const rows: ListRow[] = [];
  const broken = grid.eachRow((saved, row) => {
    const cells = saved.map((cell) => tidied(cell).replace(/\s+/g, ' '));
    if (row <= first || isNoDistrict(cells)) return true;
    if (cells.slice(header.length).some(Boolean))
      problems.add(
        { file, row },
        'it has more cells than the header. Put quotes around a name that has a comma.',
      );
    const named = header.flatMap((name, at) => {
      const [cell = '', damage] = [cells[at], damageTo(cells[at] ?? '', true)];
      if (name && damage)
        problems.add({ file, row, column: name }, `${quoted(cell)} ${damage.why}`, damage.why);
      return name ? [[name, name === 'irn' ? wholeIrn(cell) : cell] as const] : [];
    });
    return rows.push({ place: { file, row }, cells: Object.fromEntries(named) }) <= MOST_ROWS;
  });
  if (broken) problems.add({ file, row: broken.row }, broken.why);
  else if (rows.length === 0) throw new BadInput('it has no districts under its header.');
  if (rows.length > MOST_ROWS) throw new BadInput(`it has over ${withCommas(MOST_ROWS)} rows.`);
  return rows;
}

/** A CSV file's rows, or a workbook's. What is wrong with them is added to `problems`, for the caller to add to. */
export async function readDistrictList(file: SuppliedFile): Promise<{ rows: ListRow[]; problems: Problems }> {
  const problems = new Problems('The list');
  const sheets = new Sheets(problems, new Allowance(UNPACKED_MB), (cell) => BY_KEY.has(keyOf(cell)));
  await sheets.add(file);
  const [list, other] = sheets.found.filter(({ firstRows }) =>
    firstRows.some(({ cells }) => isHeader(cells)),
  );
  try {
    if (other) throw new BadInput('more than one of its sheets lists districts. Keep only one.');
    if (list) return { rows: rowsOf(list, problems), problems };
    if (sheets.found.length > 0)
      throw new BadInput('no row has the headers "irn" and "name". Start from the blank list.');
    if (problems.count === 0)
      throw new BadInput('it is not a CSV file or an XLSX workbook. Save it again as one.');
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    problems.add(masked(file.name), error.headline);
  }
  return { rows: [], problems };
}

import { BadInput } from '../domain/bad-input.js';
import { keyOf } from './books/names.js';
import { masked, Problems } from './books/problems.js';
import type { SuppliedFile } from './books/read-books.js';
import { readWorkbook } from './books/workbook.js';
import { isZip, Unpacker } from './books/zip.js';
import { openCsv, toCsv, unguarded } from './csv.js';
import { decodeText } from './text.js';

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

export interface ListRow {
  /** The file and the row, as a message names them. */
  readonly place: string;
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

async function gridOf(bytes: Uint8Array): Promise<(readonly string[])[]> {
  if (isZip(bytes)) {
    const lists = (await readWorkbook(bytes, new Unpacker())).filter(({ rows }) => rows.some(isHeader));
    if (lists.length > 1) throw new BadInput('more than one of its sheets lists districts. Keep only one.');
    return lists[0]?.rows ?? [];
  }
  const text = decodeText(bytes);
  if (text.includes('\0'))
    throw new BadInput('it is not a CSV file or an XLSX workbook. Save it again as one.');
  const grid: (readonly string[])[] = [];
  const broken = openCsv(text, (cells) => headerOf(cells).filter(Boolean).length).eachRow((cells) =>
    grid.push(cells),
  );
  if (broken !== null) throw new BadInput(`row ${broken} has a quote that is not closed.`);
  return grid;
}

function rowsOf(file: string, grid: readonly (readonly string[])[], problems: Problems): ListRow[] {
  const first = grid.findIndex(isHeader);
  if (first < 0) throw new BadInput('no row has the headers "irn" and "name". Start from the blank list.');
  const header = headerOf(grid[first] ?? []);
  const twice = header.find((name, at) => name && header.indexOf(name) !== at);
  if (twice) throw new BadInput(`two columns are headed "${twice}". Keep only one.`);
  const rows = grid.flatMap((row, index): ListRow[] => {
    const cells = row.map((cell) => unguarded(cell.trim()).replace(/\s+/g, ' ').trim());
    if (index <= first || cells.every((cell) => cell === '') || isHeader(cells)) return [];
    const place = `${file}, row ${index + 1}`;
    if (cells.slice(header.length).some(Boolean))
      problems.add(place, 'it has more cells than the header. Put quotes around a name that has a comma.');
    return [
      { place, cells: Object.fromEntries(header.flatMap((name, at) => (name ? [[name, cells[at]]] : []))) },
    ];
  });
  if (rows.length === 0) throw new BadInput('it has no districts under its header.');
  if (rows.length > MOST_ROWS) throw new BadInput(`it has over ${MOST_ROWS} rows.`);
  return rows;
}

/** A CSV file's rows, or a workbook's. What is wrong with them is added to `problems`, for the caller to add to. */
export async function readDistrictList({
  name,
  bytes,
}: SuppliedFile): Promise<{ rows: ListRow[]; problems: Problems }> {
  const [file, problems] = [masked(name), new Problems('The list')];
  try {
    return { rows: rowsOf(file, await gridOf(bytes), problems), problems };
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    problems.add(file, error.headline);
    return { rows: [], problems };
  }
}

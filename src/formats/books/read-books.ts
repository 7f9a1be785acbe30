import { BadInput } from '../../domain/bad-input.js';
import type { Mapping } from '../../domain/books/mapping.js';
import { columnsOf, isHistory, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import type { Progress } from '../../domain/progress.js';
import { Law } from '../../domain/law/law.js';
import { capitalized, counted } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import type { Grid } from '../grid.js';
import { Allowance, PastLimit } from '../limits.js';
import { Problems } from '../problems.js';
import { doubtOfAccount, withAccountsRestored } from './account-numbers.js';
import { knownHeadings } from './header.js';
import { Links, READING_ORDER } from './links.js';
import { nearMissOf, placeSheets, type Placed, type Placing } from './placing.js';
import { mostRowsOf, readTable } from './read-table.js';
import { Sheets } from './sheets.js';
import type { TableRead } from './table-reader.js';

export interface ReadOptions {
  readonly mapping?: Mapping;
  /** The import before. It shows how an ID that has lost its zeros is spelled. */
  readonly last?: Tables;
  /** The tables that the files do not hold are kept from `last`. */
  readonly keepsOthers?: boolean;
  readonly progress?: Progress;
  /** It has the ITC's layouts, for a file of EMIS records. */
  readonly law?: Law;
}

/** What became of one file or sheet. */
export interface Source {
  readonly place: string;
  readonly table: TableName | null;
  readonly by: Placed['by'] | null;
  /** Null if it was not read. */
  readonly rows: number | null;
  /** Why it was not read, or what was passed over and put right. */
  readonly notes: readonly string[];
  /** A mapping says that it is not to be read. */
  readonly isMeant?: boolean;
  readonly canBeMapped: boolean;
}

interface Report {
  readonly sources: readonly Source[];
  /** A line on each file, sheet and column that was not read. */
  readonly ignored: string[];
  /** What a person should look at, though it could be read. */
  readonly doubts: string[];
}

export type Reading = Report & ({ tables: Tables; refusal: null } | { tables: null; refusal: BadInput });

const MOST_HINTS = 10;
const ALWAYS_REQUIRED: readonly TableName[] = ['district', 'employees'];

/** A word for each of its columns, and its own header. */
function bytesOfRow(table: TableName): number {
  return Object.keys(columnsOf(table)).length * 8 + 48;
}

/** Reading stops one row past the most that a table may have. */
function rowsToRead({ table, sheet }: Placed): number {
  return Math.min(sheet.rowCount, mostRowsOf(table) + 1);
}

/** History has few texts, and other tables keep theirs. */
function bytesOf(placed: Placed): number {
  const { table, sheet } = placed;
  return rowsToRead(placed) * bytesOfRow(table) + (isHistory(table) ? 0 : sheet.grid.size);
}

/** Opens the files, and finds which table each sheet holds, without reading on. */
export async function surveyBooks(
  files: readonly SuppliedFile[],
  mapping: Mapping,
  problems = new Problems(),
  allowance = new Allowance(),
  law = new Law(),
): Promise<{ sheets: Sheets; placings: Placing[] }> {
  const sheets = new Sheets(problems, allowance, knownHeadings(mapping), law);
  for (const file of files) await sheets.add(file);
  return { sheets, placings: sheets.isPastLimit ? [] : placeSheets(sheets.found, mapping, problems) };
}

/** The last import is held too, to compare with. */
function fitsInMemory(
  placed: readonly Placed[],
  last: Tables,
  allowance: Allowance,
  problems: Problems,
): boolean {
  const held = READING_ORDER.reduce(
    (all, table) => all + (last[table]?.rows.length ?? 0) * bytesOfRow(table),
    0,
  );
  return placed.every((one, at) => {
    try {
      allowance.hold(bytesOf(one) + (at === 0 ? held : 0));
      return true;
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      problems.add(one.sheet.place, error.headline);
      return false;
    }
  });
}

const ROWS_BETWEEN_REPORTS = 2_000;

/** The same sheets, which tell how many of all their rows have been read. */
function reporting(placed: readonly Placed[], progress: Progress): Placed[] {
  const rows = placed.reduce((all, one) => all + rowsToRead(one), 0);
  let read = 0;
  return placed.map((one) => {
    const { grid } = one.sheet;
    const doing = `Reading ${one.table}`;
    const eachRow: Grid['eachRow'] = (visit) => {
      progress(doing, read, rows);
      return grid.eachRow((cells, row) => {
        if (++read % ROWS_BETWEEN_REPORTS === 0) progress(doing, read, rows);
        return visit(cells, row);
      });
    };
    return { ...one, sheet: { ...one.sheet, grid: { ...grid, eachRow } } };
  });
}

function readTables(
  placed: readonly Placed[],
  { last = {}, keepsOthers, law = new Law() }: ReadOptions,
  problems: Problems,
): { tables: Tables; reads: Map<TableName, TableRead> } {
  const tables: Partial<Record<TableName, Table>> = {};
  const [links, reads] = [new Links(last), new Map<TableName, TableRead>()];
  for (const name of READING_ORDER) {
    const [own, kept] = [placed.find(({ table }) => table === name), keepsOthers ? last[name] : undefined];
    const read = own && readTable(own, links, last, problems, law);
    const table = own ? read?.table : kept && links.keep(name, kept, (one) => reads.has(one), problems);
    if (read) reads.set(name, read);
    if (!table) continue;
    if (own && name === 'district' && table.rows.length !== 1)
      problems.add(
        own.sheet.place,
        `it has ${counted(table.rows.length, 'row')} under its header. Supply exactly one: the district's.`,
      );
    links.learn(name, table);
    tables[name] = table;
  }
  if (problems.count > 0) return { tables: {}, reads };
  const restored = (table: TableName, column: string): unknown => reads.get(table)?.restored.add(column);
  return {
    tables: withAccountsRestored(links.withZerosRestored(tables as Tables, restored), last, restored),
    reads,
  };
}

function unreadFor(why: string): Pick<Source, 'table' | 'by' | 'rows' | 'notes'> {
  return { table: null, by: null, rows: null, notes: [capitalized(why)] };
}

function sourceOf(placing: Placing, read: TableRead | undefined): Source {
  const about = {
    place: placing.sheet.place,
    canBeMapped: !placing.sheet.isOfRecords && placing.sheet.firstRows.length > 0,
  };
  if (placing.table === null) return { ...about, ...unreadFor(placing.why), isMeant: placing.isMeant };
  const restored = [...(read?.restored ?? [])];
  const notes = [
    read?.passedOver.length ? `Passed over ${read.passedOver.join(', ')}.` : [],
    restored.length > 0 ? `Put back the leading zeros of ${restored.join(', ')}.` : [],
  ].flat();
  return { ...about, table: placing.table, by: placing.by, rows: read?.table.rows.length ?? null, notes };
}

/** Reads CSV files, ZIPs of them and XLSX workbooks: all of the books, or none and why. */
export async function tryBooks(files: readonly SuppliedFile[], options: ReadOptions = {}): Promise<Reading> {
  const { mapping = [], last, keepsOthers, progress } = options;
  const [problems, allowance] = [new Problems(), new Allowance()];
  const { sheets, placings } = await surveyBooks(files, mapping, problems, allowance, options.law);
  const placed = placings.filter((one) => one.table !== null);
  const unread = [
    ...placings.flatMap((one) =>
      one.table === null && !one.isMeant ? `${one.sheet.place}: ${one.why}` : [],
    ),
    ...sheets.unread.map(({ place, why }) => `${place}: ${why}`),
    ...sheets.ignored,
  ];
  // A ZIP or workbook that would not open may well hold the missing tables.
  const lacksTables = problems.count === 0 && requireTables(placed, keepsOthers ? last : undefined, problems);

  const wanted = fitsInMemory(placed, last ?? {}, allowance, problems) ? placed : [];
  const { tables, reads } = readTables(progress ? reporting(wanted, progress) : wanted, options, problems);
  const own = tables.district?.rows[0];
  for (const [irn, place] of sheets.irns)
    if (own && irn !== own.irn)
      problems.add(
        place,
        `the record is of IRN ${irn}, and the books are of ${own.irn}. Supply this district's file.`,
      );
  const nearMisses = placings.flatMap((one) => nearMissOf(one, mapping)?.why ?? []);
  const report: Report = {
    sources: [
      ...placings.map((one) => sourceOf(one, one.table ? reads.get(one.table) : undefined)),
      ...sheets.unread.map(({ place, why }) => ({ ...unreadFor(why), place, canBeMapped: false })),
    ],
    ignored: [...unread, ...[...reads.values()].flatMap(({ ignored }) => ignored)],
    doubts: [
      ...nearMisses,
      ...[...reads.values()].flatMap(({ doubts }) => doubts),
      ...placed.flatMap(({ table, sheet }) =>
        own && table === 'district' && reads.get(table)?.restored.has('irn')
          ? doubtOfAccount(own, sheet.place)
          : [],
      ),
    ],
  };
  const { refusal } = problems;
  if (!refusal) return { ...report, tables, refusal };
  // A missing table may be there in a layout that is not known.
  const hints = [...nearMisses, ...(lacksTables ? unread : [])].slice(0, MOST_HINTS);
  return {
    ...report,
    tables: null,
    refusal: new BadInput(refusal.headline, [...refusal.problems, ...hints]),
  };
}

/** @throws BadInput with each problem's place, cause and remedy */
export async function readBooks(
  files: readonly SuppliedFile[],
  options?: ReadOptions,
): Promise<Report & { tables: Tables }> {
  const reading = await tryBooks(files, options);
  if (reading.refusal) throw reading.refusal;
  return reading;
}

/** @returns whether any is missing */
function requireTables(placed: readonly Placed[], kept: Tables | undefined, problems: Problems): boolean {
  if (kept && placed.length === 0) problems.add('The files', 'none of them holds a table.');
  for (const table of ALWAYS_REQUIRED.filter(
    (name) => !kept?.[name] && !placed.some((one) => one.table === name),
  ))
    problems.add(
      table,
      `the table is missing. Supply ${table}.csv, or a workbook with a sheet named ${table}.`,
    );
  return problems.count > 0;
}

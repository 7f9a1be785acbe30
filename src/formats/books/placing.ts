import {
  headingKeysOf,
  isNamedLike,
  NO_TABLE,
  type FileMapping,
  type Mapping,
} from '../../domain/books/mapping.js';
import { columnsOf, requiredIn, TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import { groupBy } from '../../domain/grouping.js';
import { keyOf } from '../../domain/reading/words.js';
import { isFilled } from '../grid.js';
import { quoted, type Problems } from '../problems.js';
import {
  headingsIn,
  likeliestHeader,
  missingFrom,
  noHeadings,
  type Header,
  type Headings,
} from './header.js';
import { tableSuggestedBy } from './names.js';
import type { Sheet } from './sheets.js';

/** Which table a sheet holds, and how that is known. */
export interface Placed {
  readonly sheet: Sheet;
  readonly table: TableName;
  readonly by: 'mapping' | 'name' | 'columns';
  /** Undefined if no row names any of its columns. */
  readonly header: Header | undefined;
  readonly mapping?: FileMapping;
}

export interface Unplaced {
  readonly sheet: Sheet;
  readonly table: null;
  readonly why: string;
  /** Somebody has said that it is not to be read. */
  readonly isMeant?: boolean;
}

export type Placing = Placed | Unplaced;

/** A wide export may have many columns besides. With this many known ones, it is the table all the same. */
const TELLING_COLUMNS = 6;

function isFor({ name }: FileMapping, sheet: Sheet): boolean {
  return name === undefined || [sheet.name, ...sheet.name.split('/')].some((one) => isNamedLike(name, one));
}

function lacking(mapping: FileMapping, { keys }: Headings): string[] {
  return [...headingKeysOf(mapping)].filter((key) => !keys.includes(key));
}

function under(mapping: FileMapping, sheet: Sheet, rows: readonly Headings[]): Placing[] {
  const { table, name } = mapping;
  if (!isFor(mapping, sheet)) return [];
  if (table === NO_TABLE)
    return [{ sheet, table: null, why: 'the mapping says not to read it.', isMeant: true }];
  if (name === undefined && (headingKeysOf(mapping).size === 0 || (sheet.named ?? table) !== table))
    return [];
  const fitting = (mapping.header === false ? [noHeadings(sheet.firstRows)] : rows).filter(
    (headings) => lacking(mapping, headings).length === 0,
  );
  const header = likeliestHeader(table, fitting, mapping);
  const isWhole =
    header && (name !== undefined || sheet.named !== undefined || missingFrom(table, header).length === 0);
  return isWhole ? [{ sheet, table, by: 'mapping', header, mapping }] : [];
}

/** Any list of checks has a bank's columns, and only a bank's must be taken for checks that have cleared. */
function isOfBank({ name }: Sheet, { keys, positions }: Header, isSuggested: boolean): boolean {
  if (/outstanding|uncleared|issued|open|void|register/i.test(name) || positions.size < 2) return false;
  const hasOwnColumns = Object.keys(columnsOf('bank')).every((column) => keys.includes(column));
  const isOfClearing = positions.size > 2 && /clear|post/.test(keys[positions.get('date') ?? -1] ?? '');
  return (
    isSuggested ||
    isOfClearing ||
    (hasOwnColumns && keys.filter((key) => !key.startsWith('column')).length === 3)
  );
}

function isTelling(
  table: TableName,
  sheet: Sheet,
  header: Header,
  suggested: TableName | undefined,
): boolean {
  const [known, all] = [header.positions.size, Object.values(columnsOf(table))];
  const headed = header.cells.filter(isFilled).length;
  if (missingFrom(table, header).length > 0) return false;
  if (table === 'bank') return isOfBank(sheet, header, table === suggested);
  if (table === suggested) return known >= Math.min(2, headed);
  if (requiredIn(table).length === 0 && known <= all.length / 2) return false;
  return known >= TELLING_COLUMNS || known >= Math.max(3, headed / 2) || (known === 2 && headed === 2);
}

/** The tables that a sheet's columns fit best. */
function byColumns(sheet: Sheet, rows: readonly Headings[]): Placed[] {
  const suggested = tableSuggestedBy(sheet.name.split('/').at(-1) ?? '') ?? tableSuggestedBy(sheet.name);
  const fits = TABLE_NAMES.flatMap((table) => {
    const header = likeliestHeader(table, rows);
    return header && isTelling(table, sheet, header, suggested)
      ? { sheet, table, by: 'columns' as const, header }
      : [];
  });
  // A contract has the same columns before it is purged as after, so only its name tells.
  const waiting = fits.filter(({ table }) => table === 'new_contracts' && table === suggested);
  if (waiting.length > 0) return waiting;
  const most = Math.max(...fits.map(({ header }) => header.positions.size));
  const best = fits.filter(({ header }) => header.positions.size === most);
  const whole = best.filter(({ table }) => most === Object.keys(columnsOf(table)).length);
  return [best.filter(({ table }) => table === suggested), whole].find(({ length }) => length === 1) ?? best;
}

/** Closebell's own change files have the books' columns, but are no books. */
function isOurOwn({ name }: Sheet): boolean {
  return /^[a-z_\d]+-(added|changed)(-\d+)?\.csv$/.test(name);
}

/** An entry of codes alone is for its table, whichever file holds that and however its columns are found. */
function withCodes(placing: Placing, mapping: Mapping): Placing {
  const isOfCodes = (one: FileMapping): boolean => one.name === undefined && headingKeysOf(one).size === 0;
  const own = mapping.find((one) => one.table === placing.table && isOfCodes(one));
  if (!own || placing.table === null) return placing;
  const { mapping: found = own, sheet, table } = placing;
  const codes = Object.keys({ ...own.codes, ...found.codes }).map(
    (column) => [column, { ...own.codes[column], ...found.codes[column] }] as const,
  );
  const header = placing.mapping
    ? placing.header
    : likeliestHeader(table, sheet.firstRows.map(headingsIn), own);
  return { ...placing, header, mapping: { ...found, codes: Object.fromEntries(codes) } };
}

function candidatesOf(sheet: Sheet, mapping: Mapping): Placing[] {
  const rows = sheet.firstRows.map(headingsIn);
  const [mapped] = sheet.isOfRecords ? [] : mapping.flatMap((one) => under(one, sheet, rows));
  if (mapped) return [mapped];
  if (isOurOwn(sheet))
    return [{ sheet, table: null, why: 'it is a change file, for the payroll system to load.' }];
  if (sheet.named)
    return [{ sheet, table: sheet.named, by: 'name', header: likeliestHeader(sheet.named, rows) }];
  return byColumns(sheet, rows);
}

/** Columns alone are the weakest claim: they never take a table from a file that is named or mapped for it. */
function chosen(sheet: Sheet, candidates: readonly Placing[], claims: readonly Placed[]): Placing {
  const [first] = candidates;
  if (!first) return { sheet, table: null, why: 'neither its name nor its columns are those of a table.' };
  if (first.table === null || first.by !== 'columns') return first;
  const rivals = claims.filter(
    (claim) => claim.sheet !== sheet && (claim.by !== 'columns' || candidates.length > 1),
  );
  const open = candidates.filter(({ table }) => !rivals.some((rival) => rival.table === table));
  if (open.length === 1 && open[0]) return open[0];
  const rival = rivals.find(({ table }) => table === first.table);
  const why =
    open.length === 0
      ? `it has the columns of ${first.table}, which is read from ${rival?.sheet.place ?? ''}.`
      : `its columns fit ${open.map(({ table }) => table).join(' and ')} alike. Name it after its table, or map it.`;
  return { sheet, table: null, why };
}

/** Gives each sheet its table, or the reason why it has none. */
export function placeSheets(sheets: readonly Sheet[], mapping: Mapping, problems: Problems): Placing[] {
  const all = sheets.map((sheet) => ({ sheet, candidates: candidatesOf(sheet, mapping) }));
  const claims = all.flatMap(({ candidates: [only, ...others] }) =>
    only?.table && others.length === 0 ? only : [],
  );
  const placings = all.map(({ sheet, candidates }) => withCodes(chosen(sheet, candidates, claims), mapping));
  for (const [table, [first, ...others]] of groupBy(placings, (placing) => placing.table))
    for (const { sheet } of table === null ? [] : others)
      problems.add(
        sheet.place,
        `the ${table} table is also in ${first.sheet.place}. Supply only one of them.`,
      );
  return placings;
}

/** An export that has lost or renamed a column no longer fits its mapping, and that must not pass unseen. */
export function nearMissOf(
  placing: Placing,
  mapping: Mapping,
): { mapping: FileMapping; why: string } | undefined {
  const { sheet } = placing;
  if (placing.table === null ? placing.isMeant : placing.by === 'mapping') return undefined;
  const rows = sheet.firstRows.map(headingsIn);
  for (const one of mapping.filter(
    (each) => isFor(each, sheet) && each.table === (placing.table ?? each.table),
  )) {
    const [least = []] = rows.map((headings) => lacking(one, headings)).sort((a, b) => a.length - b.length);
    const heading = [...Object.values(one.columns), ...(one.headings ?? [])].find(
      (each) => each !== null && keyOf(each) === least[0],
    );
    if (!heading || (one.name === undefined && least.length > headingKeysOf(one).size / 2)) continue;
    const why = `${sheet.place}: the mapping for ${one.table} is not used, since there is no heading ${quoted(heading)}. Map the file again.`;
    return { mapping: one, why };
  }
  return undefined;
}

import { BadInput } from '../../domain/bad-input.js';
import { Books } from '../../domain/books/books.js';
import { isHistory, TABLE_NAMES, type TableName, type Tables } from '../../domain/books/tables.js';
import type { Actor } from '../../domain/checklist/roles.js';
import { dayInOhio, type Day } from '../../domain/day.js';
import { previewOf } from '../../domain/importing/preview.js';
import { parsePeriod } from '../../domain/period.js';
import type { Result } from '../../domain/result.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { tryBooks, type Source } from '../../formats/books/read-books.js';
import { oneLine } from '../../formats/results/text.js';
import { isZip } from '../../formats/zip.js';
import { tablesOf } from '../../store/books/books.js';
import { mappingsFor, type SavedMapping } from '../../store/books/mappings.js';
import { snapshotsOf, type Snapshot } from '../../store/books/snapshots.js';
import { putTables, type TableIndex } from '../../store/books/tables.js';
import type { District } from '../../store/districts.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import type { Store } from '../../store/store.js';
import { districtFor, must, worksIn } from '../access.js';
import { closesUnderWay } from '../closes/catch-up.js';
import { checked, dayField } from '../fields.js';
import type { Person, Services } from '../services.js';

/** What a person supplies. */
export interface Supply {
  readonly files: readonly SuppliedFile[];
  readonly asOf?: string;
  /** The files hold only some tables, and the others are kept from the last import. */
  readonly keepsOthers?: boolean;
}

/** What a preview depends on besides the files. */
export interface Basis {
  readonly last: Snapshot | undefined;
  readonly mappings: readonly SavedMapping[];
}

interface Seen {
  readonly sources: readonly Source[];
  readonly ignored: readonly string[];
}

export interface Readable extends Seen {
  readonly refusal: null;
  readonly asOf: Day;
  /** The tables that the files hold. */
  readonly supplied: readonly TableName[];
  /** The tables that stay as they were last imported. */
  readonly kept: readonly TableName[];
  readonly figures: Result<never>;
}

export type Preview = Readable | (Seen & { readonly refusal: Pick<BadInput, 'headline' | 'problems'> });

export async function importerIn(
  store: Store,
  person: Person,
  irn: string,
): Promise<{ district: District; actor: Actor }> {
  const found = await districtFor(store, person, irn);
  must(
    worksIn(found.actor),
    "Only the district's payroll, EMIS or treasurer's office, or the ITC, can import its books.",
  );
  return found;
}

export async function basisOf(store: Store, irn: string): Promise<Basis> {
  return { last: (await snapshotsOf(store, irn, 1))[0], mappings: await mappingsFor(store, irn) };
}

/** Refuses the wrong person, and what is wrong with the form, before any file is read or kept. */
export async function admitSupply(
  store: Store,
  person: Person,
  irn: string,
  { files, asOf, keepsOthers }: Supply,
): Promise<{ district: District; actor: Actor; basis: Basis }> {
  const importer = await importerIn(store, person, irn);
  const basis = await basisOf(store, irn);
  if (asOf) checked(dayField, asOf);
  if (files.length === 0) throw new BadInput('Choose the files of the books.');
  if (keepsOthers && !basis.last)
    throw new BadInput('There is no earlier import to keep tables from. Import all of the books first.');
  return { ...importer, basis };
}

/** A ZIP or a workbook holds a row in far fewer bytes than a CSV file does. */
const BYTES_OF_A_ROW = { plain: 60, packed: 6 };

/** About how many, without reading any. */
export function rowsSupplied(files: readonly SuppliedFile[]): number {
  return files.reduce(
    (all, { bytes }) => all + bytes.length / BYTES_OF_A_ROW[isZip(bytes) ? 'packed' : 'plain'],
    0,
  );
}

function refused(seen: Seen, { headline, problems }: BadInput): { preview: Preview; tables: null } {
  return { preview: { ...seen, refusal: { headline, problems } }, tables: null };
}

/** Reads the files and compares them with the last import, changing nothing. */
export async function previewSupply(
  services: Services,
  { irn, name }: District,
  supply: Supply,
  { last, mappings }: Basis,
): Promise<{ preview: Preview; tables: Tables | null }> {
  const lastTables = last && (await tablesOf(services.store, last));
  const { tables, refusal, sources, doubts, ignored } = await tryBooks(supply.files, {
    mapping: mappings.map(({ file }) => file),
    last: lastTables,
    keepsOthers: supply.keepsOthers,
    law: await currentLaw(services.store),
  });
  const seen = { sources, ignored: ignored.map(oneLine) };
  if (refusal) return refused(seen, refusal);
  const theirs = tables.district?.rows[0]?.irn;
  if (theirs !== irn) {
    const whose = `These are the books of IRN ${theirs ?? ''}, but ${name} is ${irn}. Nothing was imported. Import them on their own district's page; the ITC can add that district.`;
    return refused(seen, new BadInput(whose));
  }

  const today = dayInOhio(services.now());
  const supplied = sources.flatMap(({ table }) => table ?? []);
  // Correcting an address must not move the day through which pay is counted.
  const usual = supply.keepsOthers && last && !supplied.some(isHistory) ? last.asOf : today;
  const asOf = supply.asOf ? checked(dayField, supply.asOf) : usual;
  const figures = previewOf(new Books(tables, asOf), {
    last: last && lastTables ? new Books(lastTables, last.asOf) : null,
    today,
    closing: (await closesUnderWay(services, [irn])).map(({ period }) => parsePeriod(period)),
    doubts,
  });
  const kept = TABLE_NAMES.filter((one) => tables[one] && !supplied.includes(one));
  return {
    preview: { ...seen, refusal: null, asOf, supplied, kept, figures: { ...figures, files: [] } },
    tables,
  };
}

/** A table that was kept as it was is not stored again. */
export async function putNewTables(
  store: Store,
  tables: Tables,
  { last }: Basis,
  put?: (bytes: Uint8Array) => Promise<string>,
): Promise<TableIndex> {
  const before = last ? await tablesOf(store, last) : {};
  const same = TABLE_NAMES.filter((name) => tables[name] && tables[name] === before[name]);
  return {
    ...Object.fromEntries(same.map((name) => [name, last?.tables[name]])),
    ...(await putTables(
      store,
      { ...tables, ...Object.fromEntries(same.map((name) => [name, undefined])) },
      put,
    )),
  };
}

/** What the list of imports says of one. */
export function noticesOf({ figures, ignored, kept, supplied }: Readable): string[] {
  return [
    ...figures.findings.map(({ message }) => message),
    ...ignored,
    ...(kept.length > 0
      ? [`Replaced only ${supplied.join(', ')}. The other tables are those of the import before.`]
      : []),
  ];
}

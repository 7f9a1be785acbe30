import { BadInput } from '../domain/bad-input.js';
import type { Tables } from '../domain/books/tables.js';
import { inOhio, spoken, type Day } from '../domain/day.js';
import { counted } from '../domain/shown.js';
import { readBooks, type SuppliedFile } from '../formats/books/read-books.js';
import { oneLine } from '../formats/report-text.js';
import { addSnapshot, putTables, type Snapshot } from '../store/snapshots.js';
import { districtFor, must, worksIn } from './access.js';
import { closesUnderWay, refresh, settle } from './catch-up.js';
import { compareWithFilings } from './drift.js';
import { checked, dayField } from './fields.js';
import type { Person, Services } from './services.js';

export type { SuppliedFile };

const PATIENCE_MS = 10_000;

function payAfter(tables: Tables, asOf: Day): string[] {
  const later = tables.earnings?.rows.filter((line) => line.pay_date > asOf).length ?? 0;
  return later > 0 ? [`Not counted, being dated after ${spoken(asOf)}: ${counted(later, 'pay line')}.`] : [];
}

/** Stores a new snapshot, all of it or none, and has the district's open closes rerun on it. */
export async function importBooks(
  services: Services,
  person: Person,
  irn: string,
  files: readonly SuppliedFile[],
  typedAsOf?: string,
): Promise<Snapshot> {
  const { store } = services;
  const { district, actor } = await districtFor(store, person, irn);
  must(
    worksIn(actor),
    "Only the district's payroll, EMIS or treasurer's office, or the ITC, can import its books.",
  );
  const asOf = typedAsOf ? checked(dayField, typedAsOf) : inOhio(services.now()).day;
  if (files.length === 0) throw new BadInput('Choose the files of the books.');

  const { tables, ignored } = await readBooks(files);
  const theirs = tables.district?.rows[0]?.irn;
  if (theirs !== irn) {
    throw new BadInput(
      `These are the books of IRN ${theirs ?? ''}, but ${district.name} is ${irn}. Nothing was imported. Import them on their own district's page; the ITC can add that district.`,
    );
  }

  const notices = [...ignored.map(oneLine), ...payAfter(tables, asOf)];
  const snapshot = await addSnapshot(store, {
    irn,
    asOf,
    tables: await putTables(store, tables),
    notices,
    importedBy: person.id,
  });
  const closes = await closesUnderWay(services, [irn]);
  for (const close of closes) await refresh(services, close, actor);
  await compareWithFilings(store, irn);
  await Promise.all(closes.map((close) => settle(services, close.id, PATIENCE_MS)));
  return snapshot;
}

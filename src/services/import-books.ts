import { BadInput } from '../domain/bad-input.js';
import { Books } from '../domain/books/books.js';
import { doubtsAbout } from '../domain/books/coverage.js';
import { TABLE_NAMES } from '../domain/books/tables.js';
import { dayInOhio } from '../domain/day.js';
import { parsePeriod } from '../domain/period.js';
import { readBooks, type SuppliedFile } from '../formats/books/read-books.js';
import { oneLine } from '../formats/results/text.js';
import { addSnapshot, putTables, snapshotsOf, type Snapshot } from '../store/snapshots.js';
import { districtFor, must, worksIn } from './access.js';
import { closesUnderWay, refresh, settle } from './catch-up.js';
import { compareWithFilings } from './drift.js';
import { checked, dayField } from './fields.js';
import { tryRehearsing } from './readiness.js';
import type { Person, Services } from './services.js';

export type { SuppliedFile };

const PATIENCE_MS = 10_000;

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
  const today = dayInOhio(services.now());
  const asOf = typedAsOf ? checked(dayField, typedAsOf) : today;
  if (files.length === 0) throw new BadInput('Choose the files of the books.');

  const { tables, ignored } = await readBooks(files);
  const theirs = tables.district?.rows[0]?.irn;
  if (theirs !== irn) {
    throw new BadInput(
      `These are the books of IRN ${theirs ?? ''}, but ${district.name} is ${irn}. Nothing was imported. Import them on their own district's page; the ITC can add that district.`,
    );
  }

  const [last] = await snapshotsOf(store, irn, 1);
  const doubts = doubtsAbout(new Books(tables, asOf), {
    today,
    lastTables: TABLE_NAMES.filter((name) => last?.tables[name]),
    closing: (await closesUnderWay(services, [irn])).map(({ period }) => parsePeriod(period)),
  });
  const notices = [...doubts, ...ignored.map(oneLine)];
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
  await tryRehearsing(services, irn);
  await Promise.all(closes.map((close) => settle(services, close.id, PATIENCE_MS)));
  return snapshot;
}

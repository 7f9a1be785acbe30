import { randomUUID } from 'node:crypto';
import { BadInput } from '../../domain/bad-input.js';
import { Books } from '../../domain/books/books.js';
import { blankRow, tableOf } from '../../domain/books/rows.js';
import type { Row } from '../../domain/books/tables.js';
import { yearOf } from '../../domain/day.js';
import type { Law } from '../../domain/law/law.js';
import { fiscalYear, parsePeriod, type Period } from '../../domain/period.js';
import { collectionOf, type Which } from '../../domain/programs/emis/collection.js';
import {
  checkRecords,
  headingOf,
  keyOfRecord,
  ownFaultsOf,
  shownCells,
} from '../../domain/programs/emis/records/checked.js';
import type { Fault, RecordKind, RecordTable } from '../../domain/programs/emis/records/kind.js';
import { RECORD_KINDS, recordKindOf } from '../../domain/programs/emis/records/kinds.js';
import { cellOf, fieldsOf } from '../../domain/programs/emis/records/lines.js';
import { staffContacts } from '../../domain/programs/emis/records/reports.js';
import { withTyped } from '../../domain/programs/emis/records/typed.js';
import type { Typed } from '../../domain/programs/options.js';
import { runProgram } from '../../domain/programs/program.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { capitalized } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { cellReader } from '../../formats/books/cells.js';
import { booksOf } from '../../store/books/books.js';
import {
  addEmisEntry,
  emisEntriesOf,
  standingAmong,
  type EmisEntry,
} from '../../store/books/emis-entries.js';
import { threadFor } from '../../store/books/threads.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { recordDisclosure } from '../../store/disclosures.js';
import type { District } from '../../store/districts.js';
import { peopleWithIds } from '../../store/people/people.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import type { Store } from '../../store/store.js';
import { districtFor, must, worksIn } from '../access.js';
import { refreshAll } from '../closes/catch-up.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { HOLDS_SSNS, mayHave } from '../showing/whole-ssns.js';

/** A district's fiscal year, as an address names it. */
export interface Place {
  readonly irn: string;
  readonly period: string;
}

export interface RecordLine {
  readonly type: RecordKind['type'];
  /** Null for one that came with the books. */
  readonly id: string | null;
  readonly name: string;
  readonly cells: Readonly<Record<string, string>>;
  readonly faults: readonly Fault[];
}

export interface RecordsView {
  readonly district: District;
  readonly period: Period;
  readonly mayType: boolean;
  readonly mayDownload: boolean;
  readonly hasBooks: boolean;
  readonly records: readonly RecordLine[];
  /** Who typed, changed or removed what, the latest first. */
  readonly history: readonly { at: Date; by: string; words: string }[];
}

const CONTACTS = { purpose: 'agency', agency: 'emis' };

const WORKERS_ONLY = "Only the district's payroll, EMIS or treasurer's office, or the ITC, can do that.";

async function latestBooks(store: Store, irn: string): Promise<Books | null> {
  const [latest] = await snapshotsOf(store, irn, 1);
  return latest ? booksOf(store, latest.id) : null;
}

async function entriesIn(store: Store, irn: string, period: Period): Promise<EmisEntry[]> {
  return (await emisEntriesOf(store, irn)).filter(({ row }) => row.fiscal_year === yearOf(period.to));
}

/** The year's records, typed and imported, each with what one collection would hold against it. */
export async function viewRecords(
  { store }: Services,
  person: Person,
  place: Place,
  which: Which,
): Promise<RecordsView> {
  const { district, actor } = await districtFor(store, person, place.irn);
  const period = parsePeriod(place.period, 'fiscal-year');
  const thread = await threadFor(store, district.irn);
  if (thread) return thread.run(import.meta.url, viewRecords, person, place, which);
  const [entries, imported] = [
    await entriesIn(store, district.irn, period),
    await latestBooks(store, district.irn),
  ];
  const typed = standingAmong(entries);
  const books =
    imported ?? new Books(withTyped({ district: tableOf('district', [district]) }, typed), period.to);
  const collection = collectionOf(books, period, which, await currentLaw(store));
  const people = await peopleWithIds(
    store,
    entries.map(({ enteredBy }) => enteredBy),
  );
  const isSameRow = (one: object, other: object): boolean => JSON.stringify(one) === JSON.stringify(other);
  return {
    district,
    period,
    mayType: worksIn(actor),
    mayDownload: mayHave(actor, CONTACTS),
    hasBooks: imported !== null,
    records: RECORD_KINDS.flatMap((kind) =>
      checkRecords(kind, books, collection).map(({ row, faults }) => ({
        type: kind.type,
        id: typed.find((entry) => entry.type === kind.type && isSameRow(entry.row, row))?.record ?? null,
        name: kind.nameOf(row, books),
        cells: shownCells(kind, row, books),
        faults: imported ? faults : [],
      })),
    ),
    history: entries
      .map((entry, at) => {
        const isNew = entries.findIndex(({ record }) => record === entry.record) === at;
        const did = entry.removed ? 'Removed' : isNew ? 'Added' : 'Changed';
        const words = `${did} the ${entry.type} record for ${recordKindOf(entry.type).nameOf(entry.row, books)}`;
        return { at: entry.enteredAt, by: people.get(entry.enteredBy)?.name ?? '', words };
      })
      .reverse(),
  };
}

/** A field is read as the same cell of the books would be. One that is left out, or as it was shown, stays as it was. */
function rowOf(
  kind: RecordKind,
  year: number,
  typed: Typed,
  before: Row<RecordTable> | undefined,
  law: Law,
): Row<RecordTable> {
  const fields = fieldsOf(kind);
  const shown = before && shownCells(kind, before, null);
  const problems = Object.keys(typed)
    .filter((name) => !fields.some((field) => field.name === name))
    .map((name) => `A ${kind.type} record has no field "${name}".`);
  const cells = fields.map(({ name, field, column }) => {
    const text = typed[name];
    if (before && (text === undefined || text === shown?.[name]))
      return [name, cellOf(before, name)] as const;
    const cell = cellReader(name, column)(text?.replace(/\s+/g, ' ') ?? '');
    if (cell instanceof Unreadable) problems.push(`${headingOf(field.label)}: what was typed ${cell.why}`);
    return [name, cell] as const;
  });
  const row = {
    ...blankRow(kind.table),
    ...Object.fromEntries(cells),
    fiscal_year: year,
  } as Row<RecordTable>;
  const faults =
    problems.length > 0
      ? []
      : ownFaultsOf(kind, row, law.layoutsOn(fiscalYear(year).to)).filter(
          ({ severity }) => severity === 'error',
        );
  problems.push(...faults.map(({ cause }) => `${capitalized(cause)}.`));
  if (problems.length > 0) throw new BadInput(`The ${kind.type} record was not saved.`, problems);
  return row;
}

async function opened(
  { store }: Services,
  person: Person,
  place: Place,
  id: string | null,
): Promise<{ period: Period; others: EmisEntry[]; before: EmisEntry | undefined }> {
  const { district, actor } = await districtFor(store, person, place.irn);
  must(worksIn(actor), WORKERS_ONLY);
  const period = parsePeriod(place.period, 'fiscal-year');
  const typed = standingAmong(await entriesIn(store, district.irn, period));
  const before = typed.find(({ record }) => record === id);
  if (id !== null && !before)
    throw new Refused('unknown', 'There is no such record. It may have been removed.');
  return { period, before, others: typed.filter((entry) => entry !== before) };
}

async function enter(
  services: Services,
  person: Person,
  irn: string,
  entry: Omit<EmisEntry, 'enteredAt' | 'enteredBy'>,
): Promise<void> {
  await addEmisEntry(services.store, irn, { ...entry, enteredBy: person.id });
  await refreshAll(services, [irn], person);
}

/**
 * Adds a record, or with an id changes one. It is refused for what is wrong in itself; what the books hold against it is
 * shown beside it, since either may be the one to correct.
 */
export async function saveRecord(
  services: Services,
  person: Person,
  place: Place,
  { id = null, type, cells }: { id?: string | null; type: string; cells: Typed },
): Promise<string> {
  const { period, before, others } = await opened(services, person, place, id);
  const kind = recordKindOf(before?.type ?? type);
  const row = rowOf(kind, yearOf(period.to), cells, before?.row, await currentLaw(services.store));
  if (
    others.some(
      (entry) => entry.type === kind.type && keyOfRecord(kind, entry.row) === keyOfRecord(kind, row),
    )
  )
    throw new Refused(
      'moment',
      `That ${kind.type} record has been entered already. Change the one that is there.`,
    );
  const record = id ?? randomUUID();
  await enter(services, person, place.irn, { record, type: kind.type, row, removed: false });
  return record;
}

export async function removeRecord(
  services: Services,
  person: Person,
  place: Place,
  id: string,
): Promise<void> {
  const { before } = await opened(services, person, place, id);
  if (before) await enter(services, person, place.irn, { ...before, removed: true });
}

/** The CD records go with transcripts, so no close files them. An EMIS ID may be an SSN, so the district's record has each download. */
export async function contactsFile(
  { store }: Services,
  person: Person,
  place: Place,
  dataSet: string,
): Promise<SuppliedFile> {
  const { district, actor } = await districtFor(store, person, place.irn);
  const period = parsePeriod(place.period, 'fiscal-year');
  const thread = await threadFor(store, district.irn);
  if (thread) return thread.run(import.meta.url, contactsFile, person, place, dataSet);
  const books = await latestBooks(store, district.irn);
  if (!books) throw new Refused('moment', 'No books have been imported.');
  const law = await currentLaw(store);
  const { files, findings, title } = runProgram(staffContacts, {
    books,
    period,
    law,
    options: { data_set: dataSet },
  });
  const [file] = files;
  if (!file)
    throw new Refused('moment', findings[0]?.message ?? `There is no staff contact for ${period.name}.`);
  const refused = !mayHave(actor, CONTACTS);
  await recordDisclosure(store, {
    irn: district.irn,
    userId: actor.id,
    file: file.name,
    period: period.name,
    title,
    refused,
  });
  if (refused) throw new Refused(HOLDS_SSNS.refused, HOLDS_SSNS.message);
  return file;
}

import { BadInput } from '../../domain/bad-input.js';
import { mappingFile, NO_TABLE, type Mapping } from '../../domain/books/mapping.js';
import { TABLE_NAMES } from '../../domain/books/tables.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { readMapping, writeMapping } from '../../formats/books/mapping-file.js';
import { surveyBooks } from '../../formats/books/read-books.js';
import { Mapper, type Choices, type Worksheet } from '../../formats/books/worksheet.js';
import { deleteMapping, mappingsFor, saveMapping, type SavedMapping } from '../../store/books/mappings.js';
import type { District } from '../../store/districts.js';
import { peopleWithIds } from '../../store/people/people.js';
import type { Store } from '../../store/store.js';
import { districtFor, must, runsTheItc, worksIn } from '../access.js';
import { checked } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { importerIn } from './preview.js';
import { filesOfUpload, type Which } from './uploads.js';

export type { Worksheet };

const ITC_ONLY = 'Only the ITC can change a mapping that is for all its districts.';

/** One file or sheet of an upload, and what a person has chosen for it, as a form sends it. */
export interface MappingForm extends Which, Pick<Choices, 'meaningOf' | 'columnAt'> {
  readonly sheet: string;
  readonly table: string;
  readonly row: string;
}

async function mapperOf(store: Store, form: MappingForm): Promise<Mapper> {
  const mapping = (await mappingsFor(store, form.irn)).map(({ file }) => file);
  const { placings } = await surveyBooks(await filesOfUpload(store, form), mapping);
  const placing = /^\d+$/.test(form.sheet) ? placings[Number(form.sheet)] : undefined;
  if (!placing || placing.sheet.isOfRecords || placing.sheet.firstRows.length === 0)
    throw new Refused('unknown', 'There is no such file to map.');
  return new Mapper(
    placing,
    placings.filter((other) => other !== placing),
    {
      ...form,
      table: ([...TABLE_NAMES, NO_TABLE] as const).find((table) => table === form.table),
      row: /^\d+$/.test(form.row) ? Number(form.row) : undefined,
    },
    mapping,
  );
}

export async function viewWorksheet(
  { store }: Services,
  person: Person,
  form: MappingForm,
): Promise<{ district: District; worksheet: Worksheet }> {
  const { district } = await importerIn(store, person, form.irn);
  return { district, worksheet: (await mapperOf(store, form)).worksheet };
}

async function save(
  store: Store,
  person: Person,
  irn: string,
  mapping: Mapping,
  forAll: boolean,
): Promise<void> {
  must(!forAll || runsTheItc(person), ITC_ONLY);
  await saveMapping(store, irn, checked(mappingFile, { files: mapping }).files, {
    forAll,
    savedBy: person.id,
  });
}

/** @returns whether a column that was chosen has codes that the person has not been asked about */
export async function mapSheet(
  { store }: Services,
  person: Person,
  form: MappingForm,
  forAll: boolean,
): Promise<boolean> {
  await importerIn(store, person, form.irn);
  const mapper = await mapperOf(store, form);
  if (form.row && form.row !== String(mapper.worksheet.row))
    throw new BadInput(
      `Row ${form.row} cannot hold the headings. Choose one of the file's first rows, or none.`,
    );
  await save(store, person, form.irn, [mapper.toMapping()], forAll);
  return mapper.worksheet.columns.some(({ position, column, codes }) =>
    codes.some(({ meaning }, nth) => meaning === '' && form.meaningOf?.(position, column, nth) === undefined),
  );
}

/** @returns how many layouts the file has */
export async function loadMapping(
  { store }: Services,
  person: Person,
  irn: string,
  file: SuppliedFile | undefined,
  forAll: boolean,
): Promise<number> {
  await importerIn(store, person, irn);
  if (!file) throw new BadInput('Choose the file.');
  const mapping = readMapping(file);
  await save(store, person, irn, mapping, forAll);
  return mapping.length;
}

export async function viewMappings(
  { store }: Services,
  person: Person,
  irn: string,
): Promise<{ district: District; mayWork: boolean; saved: (SavedMapping & { by: string })[] }> {
  const { district, actor } = await districtFor(store, person, irn);
  const saved = await mappingsFor(store, irn);
  const people = await peopleWithIds(
    store,
    saved.map(({ savedBy }) => savedBy),
  );
  return {
    district,
    mayWork: worksIn(actor),
    saved: saved.map((one) => ({ ...one, by: people.get(one.savedBy)?.name ?? '' })),
  };
}

/** All that a district's files are read with, as the command line takes it. */
export async function mappingAsFile(services: Services, person: Person, irn: string): Promise<SuppliedFile> {
  return writeMapping((await viewMappings(services, person, irn)).saved.map(({ file }) => file));
}

export async function removeMapping(
  { store }: Services,
  person: Person,
  irn: string,
  id: string,
): Promise<void> {
  await importerIn(store, person, irn);
  const saved = (await mappingsFor(store, irn)).find((one) => String(one.id) === id);
  if (!saved) return;
  must(saved.irn !== null || runsTheItc(person), ITC_ONLY);
  await deleteMapping(store, saved.id);
}

import { dayInOhio } from '../../domain/day.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import type { Chapter } from '../../formats/binder/outline.js';
import { zipWithSums } from '../../formats/binder/zip.js';
import { threadFor } from '../../store/books/threads.js';
import { recordAside } from '../../store/closes/trail.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { momentOf } from '../../store/today.js';
import { closeFor } from '../access.js';
import { plainFileName } from '../fields.js';
import type { Person, Services } from '../services.js';
import { coverOf } from './chapters/cover.js';
import { driftChapter } from './chapters/drift.js';
import { evidenceChapter } from './chapters/evidence.js';
import { figuresChapter } from './chapters/figures.js';
import { filesChapter } from './chapters/files.js';
import { filingsChapter } from './chapters/filings.js';
import { importsChapter } from './chapters/imports.js';
import { signOffsChapter, waiversChapter } from './chapters/sign-offs.js';
import { stepsChapter } from './chapters/steps.js';
import { csvOfTrail, trailChapter } from './chapters/trail.js';
import { decisionsIn } from './decisions.js';
import { Enclosures } from './enclosures.js';
import { recordOf } from './record.js';
import type { Sources } from './sources.js';

export const BINDER_FORMS = ['pdf', 'zip'] as const;

async function chaptersOf(sources: Sources): Promise<Chapter[]> {
  // The figures that stand are enclosed first, so that they get the steps' own folders.
  const figures = await figuresChapter(sources);
  return [
    await stepsChapter(sources),
    await signOffsChapter(sources),
    await waiversChapter(sources),
    figures,
    await filingsChapter(sources),
    await driftChapter(sources),
    await evidenceChapter(sources),
    importsChapter(sources),
    filesChapter(sources),
    trailChapter(sources),
  ];
}

function zipOf(sources: Sources, pdf: SuppliedFile, at: Date): Promise<Buffer> {
  const enclosed = sources.enclosures.all.flatMap(({ path, read }) => (read ? { path, read } : []));
  return zipWithSums(
    [
      { path: pdf.name, read: () => pdf.bytes },
      { path: 'trail.csv', read: () => csvOfTrail(sources) },
      ...enclosed,
    ],
    dayInOhio(at),
  );
}

/** The audit binder of a close as it stands, for anyone with a role in its district. The trail records each one. */
export async function downloadBinder(
  services: Services,
  person: Person,
  closeId: string,
  form: (typeof BINDER_FORMS)[number],
): Promise<SuppliedFile> {
  const { store } = services;
  const thread = await threadFor(store, (await closeFor(store, person, closeId)).close.irn);
  if (thread) return thread.run(import.meta.url, downloadBinder, person, closeId, form);
  const [record, at] = [await recordOf(services, person, closeId), await momentOf(services.store)];
  const sources = {
    ...record,
    store,
    decisions: decisionsIn(record),
    enclosures: new Enclosures(store, record),
  };
  const chapters = await chaptersOf(sources);
  // The PDF library is large, and is loaded only when it is used.
  const { pdfOfBinder } = await import('../../formats/binder/pdf.js');

  const { close, actor } = record;
  const stem = plainFileName(`binder-${close.irn}-${close.checklist}-${close.period}`);
  const pdf = {
    name: `${stem}.pdf`,
    bytes: await pdfOfBinder({ cover: coverOf(sources, person, at), chapters }),
  };
  const { name, bytes } =
    form === 'pdf' ? pdf : { name: `${stem}.zip`, bytes: await zipOf(sources, pdf, at) };
  await recordAside(store, close.id, {
    type: 'file-downloaded',
    name,
    digest: digestOf(bytes),
    by: actor,
    said: null,
  });
  return { name, bytes };
}

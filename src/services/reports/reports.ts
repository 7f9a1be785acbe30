import { BadInput } from '../../domain/bad-input.js';
import type { Actor } from '../../domain/checklist/roles.js';
import type { Day } from '../../domain/day.js';
import type { Period } from '../../domain/period.js';
import { programNamed } from '../../domain/programs/catalog.js';
import type { Typed } from '../../domain/programs/options.js';
import { fileNameOf, periodFor, runInstalled, type Program } from '../../domain/programs/program.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { booksBefore, booksOf } from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { recordDisclosure } from '../../store/disclosures.js';
import type { District } from '../../store/districts.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { districtFor } from '../access.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { rendered, type Shown } from '../showing/renderings.js';
import { HOLDS_SSNS, maySeeSsns, renderedWithSsns, ssnReportNamed } from '../showing/whole-ssns.js';

/** What can be run outside a close. A projection belongs to its step, where it can be posted. */
export function reportsIn({ programs }: Services): Program[] {
  return programs.filter(({ posts }) => !posts);
}

export function reportNamed({ programs }: Services, name: string): Program {
  const program = programNamed(name, programs);
  if (program.posts)
    throw new BadInput(`${program.title} changes the books, so it is run from its step in a close.`);
  return program;
}

export async function reportsOf(
  { store }: Services,
  person: Person,
  irn: string,
): Promise<{ district: District; actor: Actor; asOf: Day | null }> {
  const { district, actor } = await districtFor(store, person, irn);
  const [latest] = await snapshotsOf(store, irn, 1);
  return { district, actor, asOf: latest?.asOf ?? null };
}

interface ReportRequest {
  readonly irn: string;
  readonly program: string;
  readonly period: string;
  readonly options: Typed;
}

interface ReportRun extends Shown {
  readonly district: District;
  readonly actor: Actor;
  readonly period: Period;
  readonly asOf: Day;
  readonly snapshot: number;
}

/** Runs a program on a district's latest books. It gives no agency's file: those go through a close, on the record. */
export async function runReport(
  services: Services,
  person: Person,
  request: ReportRequest,
): Promise<ReportRun> {
  const { store } = services;
  const { district, actor } = await districtFor(store, person, request.irn);
  const program = reportNamed(services, request.program);
  const period = periodFor(program, request.period);
  const [latest] = await snapshotsOf(store, district.irn, 1);
  if (!latest) throw new Refused('moment', 'No books have been imported.');
  const thread = await threadFor(store, district.irn);
  if (thread) return thread.run(import.meta.url, runReport, person, request);
  const books = await booksOf(store, latest.id);
  const result = await runInstalled(program, {
    books,
    period,
    law: await currentLaw(store),
    options: request.options,
    earlier: program.compares ? await booksBefore(store, latest.id, program.compares, period.from) : [],
  });
  return {
    district,
    actor,
    period,
    asOf: books.asOf,
    snapshot: latest.id,
    stem: fileNameOf(program),
    result: { ...result, files: [] },
  };
}

/** One form of a report. With no close to keep a trail, one with whole SSNs goes on the district's own record. */
export async function reportFile(
  services: Services,
  run: ReportRun,
  name: string,
): Promise<SuppliedFile | null> {
  const { district, actor, period, snapshot, stem, result } = run;
  const report = ssnReportNamed(result, name);
  if (!report) return rendered(services, [run], district.name, name);
  const file = maySeeSsns(actor)
    ? await renderedWithSsns(services, { stem, result }, report, district, snapshot)
    : null;
  await recordDisclosure(services.store, {
    irn: district.irn,
    userId: actor.id,
    file: name,
    period: period.name,
    title: result.title,
    refused: file === null,
  });
  if (!file) throw new Refused(HOLDS_SSNS.refused, HOLDS_SSNS.message);
  return file;
}

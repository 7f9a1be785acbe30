import { BadInput } from '../domain/bad-input.js';
import type { Day } from '../domain/day.js';
import { programNamed, PROGRAMS } from '../domain/programs/catalog.js';
import type { Typed } from '../domain/programs/options.js';
import { fileNameOf, periodFor, runProgram, type Program } from '../domain/programs/program.js';
import { booksBefore, booksOf } from '../store/books.js';
import type { District } from '../store/districts.js';
import { currentLaw } from '../store/law-entries.js';
import { snapshotsOf } from '../store/snapshots.js';
import { districtFor } from './access.js';
import { Refused } from './refused.js';
import type { Shown } from './renderings.js';
import type { Person, Services } from './services.js';

/** What can be run outside a close. A projection belongs to its step, where it can be posted. */
export const REPORTS = PROGRAMS.filter(({ posts }) => !posts);

export function reportNamed(name: string): Program {
  const program = programNamed(name);
  if (!REPORTS.includes(program))
    throw new BadInput(`${program.title} changes the books, so it is run from its step in a close.`);
  return program;
}

export async function reportsOf(
  { store }: Services,
  person: Person,
  irn: string,
): Promise<{ district: District; asOf: Day | null }> {
  const { district } = await districtFor(store, person, irn);
  const [latest] = await snapshotsOf(store, irn, 1);
  return { district, asOf: latest?.asOf ?? null };
}

/** Runs a program on a district's latest books. It gives no agency's file: those go through a close, on the record. */
export async function runReport(
  { store }: Services,
  person: Person,
  request: { irn: string; program: string; period: string; options: Typed },
): Promise<Shown & { district: District }> {
  const { district } = await districtFor(store, person, request.irn);
  const program = reportNamed(request.program);
  const period = periodFor(program, request.period);
  const [latest] = await snapshotsOf(store, district.irn, 1);
  if (!latest) throw new Refused('moment', 'No books have been imported.');
  const result = runProgram(program, {
    books: await booksOf(store, latest.id),
    period,
    law: await currentLaw(store),
    options: request.options,
    earlier: program.compares ? await booksBefore(store, latest.id, program.compares, period.from) : [],
  });
  return { district, stem: fileNameOf(program), result: { ...result, files: [] } };
}

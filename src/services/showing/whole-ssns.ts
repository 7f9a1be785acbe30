import type { Refusal } from '../../domain/checklist/commands.js';
import type { Actor, Role } from '../../domain/checklist/roles.js';
import { dayInOhio } from '../../domain/day.js';
import type { Report, Result } from '../../domain/result.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { wholeSsnName } from '../../formats/results/renderings.js';
import { withWholeSsns } from '../../formats/results/whole-ssns.js';
import { booksOf } from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import type { District } from '../../store/districts.js';
import type { Services } from '../services.js';
import type { Shown } from './renderings.js';

const MAY_SEE_SSNS: readonly Role[] = ['admin', 'itc', 'treasurer', 'payroll', 'auditor'];

export const HOLDS_SSNS: Refusal = {
  refused: 'person',
  message: 'This file holds SSNs, and your role does not call for them.',
};

export function maySeeSsns(actor: Actor): boolean {
  return actor.roles.some((role) => MAY_SEE_SSNS.includes(role));
}

/** An EMIS file has an SSN only where a contractor's tax ID or a person's EMIS ID is one, and the coordinator must upload it. */
export function mayHave(actor: Actor, { purpose, agency }: { purpose: string; agency?: string }): boolean {
  if (purpose !== 'agency' && purpose !== 'archive') return true;
  return maySeeSsns(actor) || (agency === 'emis' && actor.roles.includes('emis'));
}

/** The report whose variant with whole SSNs has that name. */
export function ssnReportNamed({ reports }: Result<unknown>, name: string): Report | undefined {
  return reports.find((report) => report.hasSsns && wholeSsnName(report) === name);
}

/** The caller checks the role first, and puts the download on the record. */
export async function renderedWithSsns(
  { store, now }: Services,
  shown: Shown,
  report: Report,
  district: District,
  snapshot: number,
): Promise<SuppliedFile> {
  const thread = await threadFor(store, district.irn);
  if (thread) return thread.run(import.meta.url, renderedWithSsns, shown, report, district, snapshot);
  const heading = { stem: shown.stem, district: district.name, today: dayInOhio(now()) };
  const { name, make } = withWholeSsns(shown.result, report, heading, await booksOf(store, snapshot));
  return { name, bytes: await make() };
}

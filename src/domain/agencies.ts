import { z } from 'zod';
import type { Tables } from './books/tables.js';
import { FILE_CODES } from './law/file-codes.js';
import { inspectAuditorFiles } from './own-files/auditor.js';
import type { Inspection } from './own-files/inspection.js';
import { inspectOdjfsFile } from './own-files/odjfs.js';
import { inspectSersFile } from './own-files/sers.js';
import { inspectStrsFile } from './own-files/strs-annual.js';
import { inspectNewHireFile } from './own-files/strs-new-hire.js';
import { inspectStrsPayrollFile } from './own-files/strs-payroll.js';
import { W2_AGENCIES } from './own-files/w2-agencies.js';
import type { Period } from './period.js';
import { rowsOfReturn } from './programs/federal/filed-returns.js';
import { isLack } from './programs/program.js';
import type { Result } from './result.js';

/** Where one kind of filing goes. */
export interface Agency {
  readonly name: string;
  /** With none, it takes no file: a person copies the figures onto its own form. */
  readonly inspect?: Inspection;
  /** What of the figures is kept with the books, for programs to compare with. */
  readonly keeps?: (filed: Result, period: Period) => Tables;
  /** The filing is several files, which are supplied as one ZIP. */
  readonly takesSeveral?: boolean;
  /** It takes Closebell's files, though none of the payroll system's in their place. */
  readonly takesOnlyOurs?: boolean;
}

export const AGENCIES = {
  strs: { name: 'STRS', inspect: inspectStrsFile },
  'strs-payroll': { name: 'STRS (payroll reports)', inspect: inspectStrsPayrollFile, takesSeveral: true },
  'strs-new-hire': { name: 'STRS (new hires)', inspect: inspectNewHireFile },
  sers: { name: 'SERS', inspect: inspectSersFile, takesSeveral: true },
  odjfs: { name: 'ODJFS', inspect: inspectOdjfsFile },
  auditor: { name: 'Auditor of State', inspect: inspectAuditorFiles, takesSeveral: true },
  irs: { name: 'the IRS', keeps: rowsOfReturn },
  emis: { name: 'EMIS Data Collector', takesOnlyOurs: true },
  ...W2_AGENCIES,
} satisfies Record<string, Agency>;

export type AgencyKey = keyof typeof AGENCIES;
export const agencyKey = z.enum(Object.keys(AGENCIES) as AgencyKey[]);

/** The act of filing with an agency, which happens once for a district and a period. */
export function filingName(agency: string): string {
  return `filing-${agency}`;
}

/** The names of EMIS's submissions and actual runs start so. They are about staff, and not about pay. */
export const EMIS_ACTS = 'emis-';

/** What the name of each of a collection's submissions, or frozen extracts, starts with. Its number follows. */
export function emisSeries(collection: string, what: 'submission' | 'extract'): string {
  return `${EMIS_ACTS}${collection}/${what}-`;
}

export function agencyOf(key: AgencyKey): Agency {
  return AGENCIES[key];
}

/**
 * No file could be made, and someone went on all the same: they vouched for what the books lack, or the ITC waived
 * a code that it would have to enter. A person then files from the payroll system.
 */
export function isLeftToPerson(approved: Result<unknown> | null | undefined): boolean {
  return (approved?.findings ?? []).some((finding) =>
    finding.severity === 'warning' ? isLack(finding) : Object.hasOwn(FILE_CODES, finding.setting ?? ''),
  );
}

const sftpDelivery = z.object({
  channel: z.literal('sftp'),
  host: z.string(),
  port: z.number(),
  user: z.string(),
  folder: z.string(),
  /** The SHA-256 fingerprint that the server must show. */
  hostKey: z.string(),
});
export type SftpDelivery = z.infer<typeof sftpDelivery>;

/** With a private key, the password is its passphrase. Either may be blank. */
export interface SftpSecret {
  readonly password: string;
  readonly privateKey: string;
}

const pluginDelivery = z.object({
  channel: z.literal('plug-in'),
  /** The channel's own name. */
  name: z.string(),
  title: z.string(),
  /** Those that are no secret. */
  settings: z.record(z.string(), z.string()),
});
export type PluginDelivery = z.infer<typeof pluginDelivery>;

/** How an ITC's files reach an agency. */
export const delivery = z.discriminatedUnion('channel', [
  z.object({ channel: z.literal('hand-off') }),
  z.object({ channel: z.literal('folder'), folder: z.string().min(1) }),
  sftpDelivery,
  pluginDelivery,
]);
export type Delivery = z.infer<typeof delivery>;

/** A delivery that Closebell makes itself. */
export type Channel = Exclude<Delivery, { channel: 'hand-off' | 'plug-in' }>;

/** Where its files go, or one of them, for people to read. */
export function placeOf(how: Channel | PluginDelivery, path = ''): string {
  if (how.channel === 'plug-in') return how.title;
  const whole = [how.folder.replace(/(?<=.)\/+$/, ''), path].filter((part) => part && part !== '.').join('/');
  return how.channel === 'folder' ? whole : `${how.user}@${how.host}:${whole}`.replace(/:$/, '');
}

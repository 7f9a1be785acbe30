import { z } from 'zod';
import { inspectAuditorFiles } from './own-files/auditor.js';
import type { Inspection } from './own-files/inspection.js';
import { inspectOdjfsFile } from './own-files/odjfs.js';
import { inspectSersFile } from './own-files/sers.js';
import { inspectStrsFile } from './own-files/strs-annual.js';
import { inspectNewHireFile } from './own-files/strs-new-hire.js';
import { inspectStrsPayrollFile } from './own-files/strs-payroll.js';

/** Where one kind of filing goes. */
export interface Agency {
  readonly name: string;
  readonly inspect: Inspection;
  /** The filing is several files, which are supplied as one ZIP. */
  readonly takesSeveral?: boolean;
}

export const AGENCIES = {
  strs: { name: 'STRS', inspect: inspectStrsFile },
  'strs-payroll': { name: 'STRS (payroll reports)', inspect: inspectStrsPayrollFile, takesSeveral: true },
  'strs-new-hire': { name: 'STRS (new hires)', inspect: inspectNewHireFile },
  sers: { name: 'SERS', inspect: inspectSersFile, takesSeveral: true },
  odjfs: { name: 'ODJFS', inspect: inspectOdjfsFile },
  auditor: { name: 'Auditor of State', inspect: inspectAuditorFiles, takesSeveral: true },
} satisfies Record<string, Agency>;

export type AgencyKey = keyof typeof AGENCIES;
export const agencyKey = z.enum(Object.keys(AGENCIES) as AgencyKey[]);

/** How an ITC's files reach an agency. */
export const delivery = z.discriminatedUnion('channel', [
  z.object({ channel: z.literal('hand-off') }),
  z.object({ channel: z.literal('folder'), folder: z.string().min(1) }),
]);
export type Delivery = z.infer<typeof delivery>;

import { z } from 'zod';
import { inspectOdjfsFile, inspectStrsFile, type Inspection } from './own-file.js';

interface Agency {
  readonly name: string;
  readonly inspect: Inspection;
}

export const AGENCIES = {
  strs: { name: 'STRS', inspect: inspectStrsFile },
  odjfs: { name: 'ODJFS', inspect: inspectOdjfsFile },
} satisfies Record<string, Agency>;

export type AgencyKey = keyof typeof AGENCIES;
export const agencyKey = z.enum(Object.keys(AGENCIES) as AgencyKey[]);

/** How an ITC's files reach an agency. */
export const delivery = z.discriminatedUnion('channel', [
  z.object({ channel: z.literal('hand-off') }),
  z.object({ channel: z.literal('folder'), folder: z.string().min(1) }),
]);
export type Delivery = z.infer<typeof delivery>;

import { z } from 'zod';
import { splitRecords } from './layouts/record.js';
import type { Period } from './period.js';
import { controlTotals, readAnnualRecords, totalsOf } from './programs/strs/annual-records.js';
import { countTotal, type Total } from './result.js';

export interface Agency {
  readonly name: string;
  /** Checks another system's file as far as its layout is known. */
  readonly inspect: (bytes: Uint8Array, period: Period) => { totals: Total[]; problems: string[] };
}

export const AGENCIES = {
  strs: {
    name: 'STRS',
    inspect(bytes, period) {
      const { records, problems } = readAnnualRecords(bytes, period, null);
      return { totals: totalsOf(controlTotals(records)), problems };
    },
  },
  odjfs: {
    name: 'ODJFS',
    // ODJFS takes several formats, and none is known well enough to find fault with.
    inspect: (bytes) => ({
      totals: [countTotal('lines', 'Lines', splitRecords(bytes).length)],
      problems: [],
    }),
  },
} satisfies Record<string, Agency>;

export type AgencyKey = keyof typeof AGENCIES;
export const agencyKey = z.enum(Object.keys(AGENCIES) as AgencyKey[]);

/** How an ITC's files reach an agency. */
export const delivery = z.discriminatedUnion('channel', [
  z.object({ channel: z.literal('hand-off') }),
  z.object({ channel: z.literal('folder'), folder: z.string().min(1) }),
]);
export type Delivery = z.infer<typeof delivery>;

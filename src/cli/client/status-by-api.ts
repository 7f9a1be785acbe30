import { z } from 'zod';
import { PACES, type Pace } from '../../domain/checklist/pace.js';
import { OWNERS } from '../../domain/checklist/roles.js';
import { STEP_STATUSES } from '../../domain/checklist/survey.js';
import { progress } from '../output/output.js';
import type { Access } from './access.js';
import { ask } from './api.js';
import { districtAmong } from './districts.js';
import type { CloseSeen, DistrictSeen } from './standing.js';

const districtsShape = z.array(
  z.object({
    irn: z.string(),
    name: z.string(),
    books: z.object({ as_of: z.iso.date(), imported_at: z.iso.datetime() }).nullable(),
    closes_under_way: z.array(z.string()),
  }),
);

const closeShape = z.object({
  id: z.string(),
  checklist: z.string(),
  period: z.string(),
  pace: z.enum(Object.keys(PACES) as Pace[]),
  why: z.string(),
  steps: z.array(
    z.object({
      id: z.string(),
      number: z.number(),
      letter: z.string().optional(),
      title: z.string(),
      status: z.enum(STEP_STATUSES),
      due: z.iso.date(),
      overdue: z.boolean(),
      waiting_for: z.enum(OWNERS).nullable(),
    }),
  ),
});

export async function seenByApi(access: Access, irn: string | null): Promise<DistrictSeen[]> {
  progress(`Calling ${access.url}`);
  const all = await ask(access, '/districts', districtsShape);
  const districts = irn === null ? all : [districtAmong(all, irn)];
  const seen: DistrictSeen[] = [];
  for (const { closes_under_way: ids, ...district } of districts) {
    progress('Reading the closes', seen.length, districts.length);
    const closes: CloseSeen[] = await Promise.all(
      ids.map((id) => ask(access, `/closes/${encodeURIComponent(id)}`, closeShape)),
    );
    seen.push({ ...district, closes });
  }
  return seen;
}

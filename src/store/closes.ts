import { randomUUID } from 'node:crypto';
import type { FrozenChecklist } from '../domain/checklist/freeze.js';
import type { CloseState, CloseStatus } from '../domain/checklist/state.js';
import { inReach, type District, type Reach } from './districts.js';
import { asJson, type Store } from './store.js';

export interface Close {
  readonly id: string;
  readonly irn: string;
  readonly district: District;
  readonly checklist: string;
  readonly period: string;
  readonly frozen: FrozenChecklist;
  readonly state: CloseState;
}

const WITH_DISTRICT = { district: true } as const;

function typed(row: Omit<Close, 'frozen' | 'state'> & { frozen: unknown; state: unknown }): Close {
  return row as Close;
}

export async function findClose({ db }: Store, id: string): Promise<Close | null> {
  const row = await db.close.findUnique({ where: { id }, include: WITH_DISTRICT });
  return row && typed(row);
}

export async function getClose({ db }: Store, id: string): Promise<Close> {
  return typed(await db.close.findUniqueOrThrow({ where: { id }, include: WITH_DISTRICT }));
}

/** The latest period first. */
export async function listCloses(
  { db }: Store,
  reach: Reach,
  statuses?: readonly CloseStatus[],
): Promise<Close[]> {
  const rows = await db.close.findMany({
    where: { ...inReach(reach), ...(statuses && { status: { in: [...statuses] } }) },
    include: WITH_DISTRICT,
    orderBy: [{ period: 'desc' }, { district: { name: 'asc' } }],
  });
  return rows.map(typed);
}

/** Adds the close, or gives the one that the district has for that checklist and period. */
export async function ensureClose(
  { db }: Store,
  { irn, checklist, period, frozen, state }: Omit<Close, 'id' | 'district'>,
): Promise<{ close: Close; created: boolean }> {
  const key = { irn, checklist, period };
  const data = {
    ...key,
    id: randomUUID(),
    frozen: asJson(frozen),
    state: asJson(state),
    status: state.status,
  };
  const { count } = await db.close.createMany({ data, skipDuplicates: true });
  const row = await db.close.findUniqueOrThrow({
    where: { irn_checklist_period: key },
    include: WITH_DISTRICT,
  });
  return { close: typed(row), created: count > 0 };
}

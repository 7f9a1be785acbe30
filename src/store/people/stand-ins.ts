import type { Signer } from '../../domain/checklist/roles.js';
import type { Day, Span } from '../../domain/day.js';
import type { Store } from '../store.js';
import { momentOf } from '../today.js';

export interface StandIn extends Span {
  readonly id: number;
  readonly irn: string;
  readonly role: Signer;
  readonly signerId: string;
  readonly deputyId: string;
}

export async function addStandIn(store: Store, standIn: Omit<StandIn, 'id'>): Promise<StandIn> {
  return (await store.db.standIn.create({ data: { ...standIn, namedAt: await momentOf(store) } })) as StandIn;
}

/** Those that a person has named or is, and that are not over. */
export async function standInsOf({ db }: Store, userId: string, today: Day): Promise<StandIn[]> {
  const where = { OR: [{ signerId: userId }, { deputyId: userId }], endedAt: null, to: { gte: today } };
  return (await db.standIn.findMany({ where, orderBy: [{ from: 'asc' }, { id: 'asc' }] })) as StandIn[];
}

export async function markEnded(store: Store, id: number): Promise<void> {
  await store.db.standIn.update({ where: { id }, data: { endedAt: await momentOf(store) } });
}

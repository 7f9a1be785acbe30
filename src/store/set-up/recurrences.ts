import type { Store } from '../store.js';

export interface Recurrence {
  readonly checklist: string;
  /** How many days before its first step is due. */
  readonly lead: number;
  /** The period that it has yet to open. */
  readonly next: string;
}

export function listRecurrences({ db }: Store): Promise<Recurrence[]> {
  return db.recurrence.findMany();
}

/** One that is on already keeps its next period. */
export async function putRecurrence({ db }: Store, recurrence: Recurrence): Promise<void> {
  const { checklist, lead } = recurrence;
  await db.recurrence.upsert({ where: { checklist }, create: recurrence, update: { lead } });
}

export async function deleteRecurrence({ db }: Store, checklist: string): Promise<void> {
  await db.recurrence.deleteMany({ where: { checklist } });
}

export async function advanceRecurrence(
  { db }: Store,
  checklist: string,
  from: string,
  to: string,
): Promise<void> {
  await db.recurrence.updateMany({ where: { checklist, next: from }, data: { next: to } });
}

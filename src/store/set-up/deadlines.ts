import type { Day } from '../../domain/day.js';
import type { Store } from '../store.js';

interface DeadlineKey {
  readonly checklist: string;
  readonly period: string;
}

export function findDeadline({ db }: Store, key: DeadlineKey): Promise<{ day: Day; setBy: string } | null> {
  return db.deadline.findUnique({ where: { checklist_period: key } });
}

/** With no day, the checklist's own due dates hold again. */
export async function putDeadline(
  { db }: Store,
  key: DeadlineKey,
  day: Day | null,
  setBy: string,
): Promise<void> {
  if (day === null) await db.deadline.deleteMany({ where: key });
  else
    await db.deadline.upsert({
      where: { checklist_period: key },
      create: { ...key, day, setBy },
      update: { day, setBy },
    });
}

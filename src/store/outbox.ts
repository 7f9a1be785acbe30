import type { Store, Transaction } from './store.js';

/** One message to one person. It never holds pay, an SSN or a person's note. */
export interface Letter {
  readonly topic: string;
  readonly recipient: string;
  readonly subject: string;
  readonly text: string;
}

export interface QueuedLetter extends Letter {
  readonly id: number;
  readonly attempts: number;
}

/** A letter on a topic that its recipient has had is dropped. */
export async function queueMail(
  db: Transaction,
  letters: readonly Letter[],
  announced: readonly string[] = [],
): Promise<void> {
  if (letters.length > 0) await db.mail.createMany({ data: [...letters], skipDuplicates: true });
  if (announced.length > 0) {
    await db.announcement.createMany({ data: announced.map((topic) => ({ topic })), skipDuplicates: true });
  }
}

export async function announcedAmong({ db }: Store, topics: readonly string[]): Promise<Set<string>> {
  const rows = await db.announcement.findMany({ where: { topic: { in: [...topics] } } });
  return new Set(rows.map((row) => row.topic));
}

/** Takes letters that are due. Nobody else gets them for two minutes, which outlasts any attempt to send. */
export function takeDueMail({ db }: Store, most: number): Promise<QueuedLetter[]> {
  return db.$queryRaw`
    WITH due AS (
      SELECT id FROM "Mail" WHERE "sentAt" IS NULL AND "nextTry" <= now()
      ORDER BY attempts, id LIMIT ${most} FOR UPDATE SKIP LOCKED)
    UPDATE "Mail" SET "nextTry" = now() + interval '2 minutes', attempts = attempts + 1
    WHERE id IN (SELECT id FROM due)
    RETURNING id, topic, recipient, subject, text, attempts`;
}

export async function markSent({ db }: Store, id: number): Promise<void> {
  await db.mail.update({ where: { id }, data: { sentAt: new Date(), lastError: null } });
}

export async function markUnsent({ db }: Store, id: number, lastError: string, nextTry: Date): Promise<void> {
  await db.mail.update({ where: { id }, data: { lastError, nextTry } });
}

/** How a topic's letters stand. One that has failed is neither sent nor queued. */
export async function progressOf({ db }: Store, topic: string): Promise<{ sent: number; queued: number }> {
  const letters = await db.mail.findMany({ where: { topic }, select: { sentAt: true, lastError: true } });
  const sent = letters.filter((letter) => letter.sentAt !== null).length;
  const failing = letters.filter((letter) => letter.lastError !== null).length;
  return { sent, queued: letters.length - sent - failing };
}

/** Mail that the mail server has not taken, with its latest answer. */
export async function mailTrouble({ db }: Store): Promise<{ letters: number; error: string } | null> {
  const where = { sentAt: null, lastError: { not: null } };
  const latest = await db.mail.findFirst({ where, orderBy: { id: 'desc' } });
  return latest && { letters: await db.mail.count({ where }), error: latest.lastError ?? '' };
}

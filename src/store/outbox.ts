import { sealText, unsealText } from './sealed/derived-keys.js';
import type { Sql } from './sql.js';
import type { Store } from './store.js';

/** One message to one person. It never holds pay, an SSN or a person's note. */
export interface Letter {
  readonly topic: string;
  readonly recipient: string;
  readonly subject: string;
  readonly text: string;
  readonly html: string | null;
}

export interface QueuedLetter extends Letter {
  readonly id: number;
  readonly attempts: number;
}

/** A letter on a topic that its recipient has had is dropped. Gives how many were queued. */
export async function queueMail(
  db: Sql,
  letters: readonly Letter[],
  announced: readonly string[] = [],
): Promise<number> {
  if (announced.length > 0)
    await db.$executeRaw`INSERT INTO "Announcement" SELECT unnest(${announced}::text[]) ON CONFLICT DO NOTHING`;
  if (letters.length === 0) return 0;
  const all = (part: keyof Letter): (string | null)[] => letters.map((letter) => letter[part]);
  return db.$executeRaw`
    INSERT INTO "Mail" (topic, recipient, subject, text, html, "nextTry")
    SELECT *, date_trunc('milliseconds', now()) FROM unnest(${all('topic')}::text[], ${all('recipient')}::text[],
      ${all('subject')}::text[], ${all('text')}::text[], ${all('html')}::text[])
    ON CONFLICT DO NOTHING`;
}

export async function announcedAmong({ direct }: Store, topics: readonly string[]): Promise<Set<string>> {
  if (topics.length === 0) return new Set();
  const rows = await direct.$queryRaw<
    { topic: string }[]
  >`SELECT topic FROM "Announcement" WHERE topic = ANY(${topics})`;
  return new Set(rows.map((row) => row.topic));
}

/** Takes letters that are due. Nobody else gets them for so many seconds. */
export function takeDueMail({ direct }: Store, most: number, seconds: number): Promise<QueuedLetter[]> {
  return direct.$queryRaw`
    WITH due AS (
      SELECT id FROM "Mail" WHERE "sentAt" IS NULL AND "nextTry" <= now()
      ORDER BY attempts, id LIMIT ${most} FOR UPDATE SKIP LOCKED)
    UPDATE "Mail" SET "nextTry" = now() + make_interval(secs => ${seconds}), attempts = attempts + 1
    WHERE id IN (SELECT id FROM due)
    RETURNING id, topic, recipient, subject, text, html, attempts`;
}

export async function holdMail({ db }: Store, id: number, seconds: number): Promise<void> {
  await db.$executeRaw`UPDATE "Mail" SET "nextTry" = now() + make_interval(secs => ${seconds}) WHERE id = ${id}`;
}

/** A letter on such a topic holds a link that signs its reader in, so it waits sealed, and is not kept once it is sent. */
export const SECRET_TOPIC = 'invitation/';

export function sealLetters(store: Store, letters: readonly Letter[]): Promise<Letter[]> {
  return Promise.all(
    letters.map(async ({ text, html, ...letter }) => ({
      ...letter,
      text: await sealText(store, letter.topic, JSON.stringify({ text, html })),
      html: null,
    })),
  );
}

export async function bodyOf(
  store: Store,
  { topic, text, html }: Letter,
): Promise<Pick<Letter, 'text' | 'html'>> {
  if (!topic.startsWith(SECRET_TOPIC) || html !== null) return { text, html };
  return JSON.parse(await unsealText(store, topic, text)) as Letter;
}

export async function markSent({ db }: Store, { id, topic }: QueuedLetter): Promise<void> {
  const emptied = topic.startsWith(SECRET_TOPIC) && { text: '', html: null };
  await db.mail.updateMany({ where: { id }, data: { sentAt: new Date(), lastError: null, ...emptied } });
}

export async function markUnsent({ db }: Store, id: number, lastError: string, nextTry: Date): Promise<void> {
  await db.mail.updateMany({ where: { id }, data: { lastError, nextTry } });
}

/** How a topic's letters stand. One that has failed is neither sent nor queued. */
export async function progressOf({ db }: Store, topic: string): Promise<{ sent: number; queued: number }> {
  const letters = await db.mail.findMany({ where: { topic }, select: { sentAt: true, lastError: true } });
  const sent = letters.filter((letter) => letter.sentAt !== null).length;
  const failing = letters.filter((letter) => letter.lastError !== null).length;
  return { sent, queued: letters.length - sent - failing };
}

const HELD_UP = { sentAt: null, lastError: { not: null } };

/** Mail that the mail server has not taken, with its latest answer. */
export interface MailTrouble {
  readonly letters: number;
  readonly error: string;
}

export async function mailTrouble({ db }: Store): Promise<MailTrouble | null> {
  const latest = await db.mail.findFirst({ where: HELD_UP, orderBy: { id: 'desc' } });
  return latest && { letters: await db.mail.count({ where: HELD_UP }), error: latest.lastError ?? '' };
}

/** Ends the waits between attempts. A letter that arrives twice by this has the same id both times. */
export async function retryMailNow({ db }: Store): Promise<number> {
  return (await db.mail.updateMany({ where: HELD_UP, data: { nextTry: new Date() } })).count;
}

export interface Sending {
  readonly recipient: string;
  readonly sentAt: Date | null;
  readonly lastError: string | null;
}

/** How the last letter on a kind of topic has fared. */
export function latestSending({ db }: Store, topics: string): Promise<Sending | null> {
  return db.mail.findFirst({ where: { topic: { startsWith: topics } }, orderBy: { id: 'desc' } });
}

export interface HeldUp extends MailTrouble {
  readonly recipient: string;
}

export function heldUpByRecipient({ db }: Store): Promise<HeldUp[]> {
  return db.$queryRaw`
    SELECT recipient, count(*)::int AS letters, max("lastError") AS error FROM "Mail"
    WHERE "sentAt" IS NULL AND "lastError" IS NOT NULL GROUP BY recipient ORDER BY recipient`;
}

export async function deleteHeldUp({ db }: Store, recipient: string): Promise<void> {
  await db.mail.deleteMany({ where: { ...HELD_UP, recipient } });
}

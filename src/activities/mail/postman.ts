import { setTimeout as sleep } from 'node:timers/promises';
import nodemailer from 'nodemailer';
import type { Logger } from 'pino';
import {
  bodyOf,
  holdMail,
  markSent,
  markUnsent,
  takeDueMail,
  type QueuedLetter,
} from '../../store/outbox.js';
import type { Store } from '../../store/store.js';

export interface Postman {
  /** Says that there is new mail, so that it need not wait for the next round. */
  wake(): void;
  stop(): Promise<void>;
}

export interface PostOffice {
  readonly smtpUrl: string;
  readonly from: string;
  /** How long a letter stays with a postman who has gone silent. */
  readonly takeoverSeconds: number;
}

const AT_ONCE = 4;
const ROUND_MS = 3_000;
const DEADLINE_MS = 30_000;
const LONGEST_WAIT_SECONDS = 900;
/** Keeps out-of-office replies away. */
const AUTOMATIC = { 'Auto-Submitted': 'auto-generated' };

/** Empties the outbox. Retries are its alone, and a mail server that is down holds up nothing else. */
export function startPostman(
  store: Store,
  { smtpUrl, from, takeoverSeconds }: PostOffice,
  log: Logger,
): Postman {
  const transport = nodemailer.createTransport(smtpUrl);
  const stopping = new AbortController();
  let nap = new AbortController();

  async function handOver(letter: QueuedLetter): Promise<void> {
    const { id, recipient: to, subject } = letter;
    const { text, html } = await bodyOf(store, letter);
    // The same id on every attempt lets a mail system drop a letter that arrives twice.
    const messageId = `<${id}.${store.installation}@closebell.invalid>`;
    const mail = { from, to, subject, text, html: html ?? undefined, messageId, headers: AUTOMATIC };
    // The library's time-outs measure idleness only, so a slow server could hold a letter for ever.
    const over = new AbortController();
    const deadline = sleep(DEADLINE_MS, null, { signal: over.signal }).then(() => {
      throw new Error('The mail server did not answer in time.');
    });
    await Promise.race([transport.sendMail(mail), deadline]).finally(() => over.abort());
  }

  async function send(letter: QueuedLetter): Promise<void> {
    // Each waits for the last, so that none can land after the letter has been marked.
    let held = Promise.resolve();
    const hold = (): void => {
      held = held.then(() => holdMail(store, letter.id, takeoverSeconds)).catch(() => undefined);
    };
    const holding = setInterval(hold, (takeoverSeconds * 1000) / 3);
    const trouble = await handOver(letter).then(
      () => null,
      (cause: unknown) => (cause instanceof Error ? cause.message : String(cause)),
    );
    clearInterval(holding);
    await held;
    if (trouble === null) return markSent(store, letter);
    const wait = Math.min(2 ** letter.attempts, LONGEST_WAIT_SECONDS) * 1000;
    return markUnsent(store, letter.id, trouble, new Date(Date.now() + wait));
  }

  async function rounds(): Promise<void> {
    while (!stopping.signal.aborted) {
      nap = new AbortController();
      try {
        const letters = await takeDueMail(store, AT_ONCE, takeoverSeconds);
        await Promise.all(letters.map(send));
        if (letters.length > 0) continue;
      } catch (cause) {
        log.warn({ err: cause }, 'The outbox cannot be read.');
      }
      await sleep(ROUND_MS, null, { signal: nap.signal }).catch(() => undefined);
    }
  }

  const running = rounds();
  return {
    wake: () => nap.abort(),
    async stop() {
      stopping.abort();
      nap.abort();
      await Promise.race([running, sleep(ROUND_MS, null, { ref: false })]);
      transport.close();
    },
  };
}

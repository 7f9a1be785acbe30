import { once } from 'node:events';
import { appendFile, readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import type { Mailbox, Received } from '../../services/mailbox.js';
import { LOOPBACK } from './ports.js';

export interface LocalMailbox extends Mailbox {
  readonly smtpUrl: string;
  stop(): Promise<void>;
}

/** A line that a crash cut short is passed over. */
function parsed(line: string): Received[] {
  try {
    return [JSON.parse(line) as Received];
  } catch {
    return [];
  }
}

/** A real SMTP server that keeps what it gets in the data folder, and passes nothing on. */
export async function startMailbox(dataFolder: string, port = 0): Promise<LocalMailbox> {
  const file = join(dataFolder, 'mailbox.jsonl');
  const messages = (await readFile(file, 'utf8').catch(() => '')).split('\n').flatMap(parsed);

  async function keep(stream: Readable, to: string[]): Promise<void> {
    const { subject = '', text = '', html, messageId: id } = await PostalMime.parse(await buffer(stream));
    const message = { id, at: new Date().toISOString(), to, subject, text, html };
    await appendFile(file, `\n${JSON.stringify(message)}`, { mode: 0o600 });
    messages.push(message);
  }

  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 500,
    onData(stream, { envelope }, done) {
      keep(
        stream,
        envelope.rcptTo.map(({ address }) => address),
      ).then(() => done(), done);
    },
  });
  // A sender that hangs up is no fault of the mailbox.
  server.on('error', () => undefined);
  const listener = server.listen(port, LOOPBACK);
  await once(listener, 'listening');
  return {
    messages,
    smtpUrl: `smtp://${LOOPBACK}:${(listener.address() as AddressInfo).port}`,
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}

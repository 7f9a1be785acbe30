import { posix } from 'node:path';
import ssh2, { type ServerHostKeyAlgorithm, type SFTPWrapper } from 'ssh2';
import type { SftpDelivery, SftpSecret } from '../domain/agencies.js';
import type { Destination } from './destination.js';
import { fingerprintOf } from './host-key.js';

/** A server has a key of each kind, shows one at a time, and the agency may have published any of them. */
const KINDS_OF_KEY: ServerHostKeyAlgorithm[][] = [
  ['ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'rsa-sha2-256'],
];

const NO_SUCH_FILE = 2;
/** For one request. A server that is alive but has stopped answering would otherwise hold a step for ever. */
const PATIENCE_MS = 600_000;

/** Nothing was sent to such a server, not even the user's name. */
export class WrongHostKey extends Error {
  constructor(readonly shown: readonly string[]) {
    super(`the server's host key is not the pinned one; it showed ${shown.join(' and ')}`);
  }
}

type Done<T> = (error?: Error | null, value?: T) => void;

/** One connection. Whatever is waiting when it is lost fails, which the library leaves hanging. */
class Line {
  readonly client = new ssh2.Client();
  readonly #lost = new Promise<never>((_, reject) => {
    this.client.on('error', reject).on('close', () => reject(new Error('the connection was lost')));
  });

  constructor() {
    this.#lost.catch(() => undefined);
  }

  async ask<T = undefined>(request: (done: Done<T>) => unknown): Promise<T> {
    const overdue = setTimeout(() => this.client.destroy(), PATIENCE_MS);
    const answer = new Promise<T>((resolve, reject) => {
      request((error, value) => (error ? reject(error) : resolve(value as T)));
    });
    return Promise.race([answer, this.#lost]).finally(() => clearTimeout(overdue));
  }
}

async function signIn({ host, port, user, hostKey }: SftpDelivery, secret: SftpSecret): Promise<Line> {
  const shown: string[] = [];
  for (const serverHostKey of KINDS_OF_KEY) {
    const line = new Line();
    const seen = shown.length;
    try {
      await line.ask((done) =>
        line.client
          .once('ready', done)
          .on('keyboard-interactive', (_name, _advice, _language, prompts, answer) =>
            answer(prompts.map(() => secret.password)),
          )
          .connect({
            host,
            port,
            username: user,
            ...(secret.privateKey
              ? { privateKey: secret.privateKey, passphrase: secret.password }
              : { password: secret.password, tryKeyboard: true }),
            algorithms: { serverHostKey },
            hostVerifier: (key: Buffer) => fingerprintOf(key) === hostKey || !shown.push(fingerprintOf(key)),
            keepaliveInterval: 10_000,
          }),
      );
      return line;
    } catch (cause) {
      line.client.destroy();
      if (shown.length === seen && !/no matching host key/.test(String(cause))) throw cause;
    }
  }
  throw shown.length > 0
    ? new WrongHostKey(shown)
    : new Error('the server has no host key of a kind that is still safe');
}

/** Why a private key cannot be used, if it cannot. */
export function faultOfKey({ privateKey, password }: SftpSecret): string | null {
  if (!privateKey) return null;
  const key = ssh2.utils.parseKey(privateKey, password);
  return key instanceof Error ? key.message : key.isPrivateKey() ? null : 'It is a public key.';
}

export async function openSftp(how: SftpDelivery, secret: SftpSecret): Promise<Destination> {
  const line = await signIn(how, secret);
  const sftp = await line
    .ask<SFTPWrapper>((done) => line.client.sftp(done))
    .catch((cause: unknown) => {
      line.client.destroy();
      throw cause;
    });
  sftp.on('error', () => line.client.destroy()).on('close', () => line.client.destroy());
  const at = (path: string): string => posix.join(how.folder, path);

  async function makeFolder(path: string): Promise<void> {
    if (path === '.') return;
    await makeFolder(posix.dirname(path));
    // It may be there already. If it is not, the write says so.
    await line.ask((done) => sftp.mkdir(at(path), done)).catch(() => undefined);
  }

  return {
    read: (path) =>
      line
        .ask<Buffer>((done) => sftp.readFile(at(path), done))
        .catch((cause: unknown) => {
          if ((cause as { code?: unknown }).code === NO_SUCH_FILE) return null;
          throw cause;
        }),
    async write(path, bytes) {
      await makeFolder(posix.dirname(path));
      const file = await line.ask<Buffer>((done) => sftp.open(at(path), 'wx', { mode: 0o640 }, done));
      await line.ask((done) => sftp.write(file, Buffer.from(bytes), 0, bytes.length, 0, done));
      // Only some servers can be asked to sync.
      await line.ask((done) => sftp.ext_openssh_fsync(file, done)).catch(() => undefined);
      const { size } = await line.ask<{ size: number }>((done) => sftp.fstat(file, done));
      await line.ask((done) => sftp.close(file, done));
      if (size !== bytes.length) throw new Error(`the server has ${size} of its ${bytes.length} bytes`);
    },
    // The protocol's own rename replaces nothing.
    rename: (from, to) => line.ask((done) => sftp.rename(at(from), at(to), done)),
    remove: (path) => line.ask((done) => sftp.unlink(at(path), done)),
    removeFolder: (path) => line.ask((done) => sftp.rmdir(at(path), done)),
    list: async (path) =>
      (await line.ask<{ filename: string }[]>((done) => sftp.readdir(at(path), done))).map(
        ({ filename }) => filename,
      ),
    close: () => void line.client.end(),
  };
}

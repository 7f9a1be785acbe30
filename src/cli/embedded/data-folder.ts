import { randomBytes, randomUUID } from 'node:crypto';
import {
  link,
  mkdir,
  open,
  readFile,
  rename,
  rm,
  statfs,
  writeFile,
  type FileHandle,
} from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { BadInput } from '../../domain/bad-input.js';
import { lockFile } from './file-lock.js';

/** What the process that holds a data folder tells others about itself. */
export interface Holder {
  readonly pid?: number;
  /** Of the embedded PostgreSQL, if the process is a server that will keep it running. */
  readonly postgresPort?: number;
}

export interface Secrets {
  readonly key: string;
  /** Those from before a rotation, which older backups need. */
  readonly earlierKeys?: readonly string[];
  readonly postgresPassword: string;
}

const SECRETS = 'secrets.json';
/** A few of PostgreSQL's log segments. Without room for the next one it cannot even start. */
export const RESERVE_BYTES = 64 * 2 ** 20;

/** The one folder that holds an installation's servers' files and its secrets. It is made when it is first written to. */
export class DataFolder {
  #lock: FileHandle | null = null;

  private constructor(readonly path: string) {}

  static open(path: string): Promise<DataFolder> {
    return Promise.resolve(new DataFolder(resolve(path)));
  }

  /** What a file holds. If there is none, it is first made, whole, from `fresh`. */
  async keep<Value>(name: string, fresh: () => Value): Promise<Value> {
    const kept = await this.read<Value>(name);
    if (kept !== null) return kept;
    await this.write(name, fresh(), link).catch((cause: unknown) => {
      if ((cause as NodeJS.ErrnoException).code !== 'EEXIST') throw cause;
    });
    return this.keep(name, fresh);
  }

  secrets(): Promise<Secrets> {
    return this.keep(SECRETS, () => ({
      key: randomBytes(32).toString('hex'),
      postgresPassword: randomBytes(24).toString('hex'),
    }));
  }

  /** Null if Closebell has never run here. */
  secretsIfAny(): Promise<Secrets | null> {
    return this.read(SECRETS);
  }

  async setKeys(key: string, earlierKeys: readonly string[]): Promise<void> {
    await this.write(SECRETS, { ...(await this.secrets()), key, earlierKeys }, rename);
  }

  /** Takes the folder for this process and gives null, or gives what is known of the process that has it. */
  async hold(): Promise<Holder | null> {
    await this.make();
    this.#lock = await lockFile(join(this.path, 'lock'));
    if (!this.#lock) return (await this.read<Holder>('lock.json')) ?? {};
    await this.announce().catch(async (cause: unknown) => {
      await this.release();
      throw cause;
    });
    return null;
  }

  announce(postgresPort?: number): Promise<void> {
    return this.write('lock.json', { pid: process.pid, postgresPort }, rename);
  }

  async release(): Promise<void> {
    await rm(join(this.path, 'lock.json'), { force: true }).finally(() => this.#lock?.close());
  }

  async isFull(): Promise<boolean> {
    const { bavail, bsize } = await statfs(this.path);
    return bavail * bsize < RESERVE_BYTES;
  }

  private async make(): Promise<void> {
    await mkdir(this.path, { recursive: true, mode: 0o700 }).catch((cause: unknown) => {
      throw new BadInput(`The data folder ${this.path} cannot be made.`, [String(cause)]);
    });
  }

  private async read<Value>(name: string): Promise<Value | null> {
    try {
      return JSON.parse(await readFile(join(this.path, name), 'utf8')) as Value;
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === 'ENOENT') return null;
      // A parser's message quotes the text, which may be the key.
      throw new BadInput(`${join(this.path, name)} cannot be read.`, [
        code ? String(cause) : 'It is not JSON.',
      ]);
    }
  }

  /** `link` fails if the file is there, and `rename` replaces it. Either way no reader sees half of it. */
  private async write(name: string, value: unknown, place: typeof link): Promise<void> {
    await this.make();
    const draft = join(this.path, `.${name}.${randomUUID()}`);
    try {
      await writeFile(draft, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
      await place(draft, join(this.path, name));
    } finally {
      await rm(draft, { force: true });
    }
    // A new key must be on the disk before anything is encrypted under it.
    const folder = await open(this.path);
    await folder.sync().finally(() => folder.close());
  }
}

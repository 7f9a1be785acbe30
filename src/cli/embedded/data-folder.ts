import { randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { link, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { BadInput } from '../../domain/bad-input.js';

/** What the process that holds a data folder tells others about itself. */
export interface Holder {
  readonly pid: number;
  /** Tells the process from a later one with the same id, where the system can. */
  readonly birth: string | null;
  /** Of the embedded PostgreSQL, if the process is a server that will keep it running. */
  readonly postgresPort?: number;
}

/** On Linux: the process's start time, or `dead` once it has ended but has not been reaped. */
function birthOf(pid: number): string | null {
  try {
    const facts = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return facts[0] === 'Z' ? 'dead' : (facts[19] ?? null);
  } catch {
    return null;
  }
}

function isAlive({ pid, birth }: Holder): boolean {
  try {
    process.kill(pid, 0);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return (birthOf(pid) ?? birth) === birth;
}

/** The one folder that holds an installation's servers' files and its secrets. */
export class DataFolder {
  private constructor(readonly path: string) {}

  static async open(path: string): Promise<DataFolder> {
    await mkdir(path, { recursive: true, mode: 0o700 }).catch((cause: unknown) => {
      throw new BadInput(`The data folder ${path} cannot be made.`, [String(cause)]);
    });
    return new DataFolder(resolve(path));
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

  secrets(): Promise<{ key: string; postgresPassword: string }> {
    return this.keep('secrets.json', () => ({
      key: randomBytes(32).toString('hex'),
      postgresPassword: randomBytes(24).toString('hex'),
    }));
  }

  /** Takes the folder for this process and gives null, or gives the living process that has it. */
  async hold(): Promise<Holder | null> {
    const me: Holder = { pid: process.pid, birth: birthOf(process.pid) };
    const attempt = randomUUID();
    const holder = await this.keep<Holder & { attempt: string }>('lock.json', () => ({ ...me, attempt }));
    if (holder.attempt === attempt) return null;
    if (isAlive(holder)) return holder;
    await this.release();
    return this.hold();
  }

  announce(postgresPort: number): Promise<void> {
    return this.write('lock.json', { pid: process.pid, birth: birthOf(process.pid), postgresPort }, rename);
  }

  release(): Promise<void> {
    return rm(join(this.path, 'lock.json'), { force: true });
  }

  private async read<Value>(name: string): Promise<Value | null> {
    try {
      return JSON.parse(await readFile(join(this.path, name), 'utf8')) as Value;
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return null;
      throw new BadInput(`${join(this.path, name)} cannot be read.`, [String(cause)]);
    }
  }

  /** `link` fails if the file is there, and `rename` replaces it. Either way no reader sees half of it. */
  private async write(name: string, value: unknown, place: typeof link): Promise<void> {
    const draft = join(this.path, `.${name}.${randomUUID()}`);
    await writeFile(draft, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
    await place(draft, join(this.path, name)).finally(() => rm(draft, { force: true }));
  }
}

import { randomUUID } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import type { Progress } from '../../domain/progress.js';
import { Damaged, keyIdOf, seal, unseal } from '../sealed/sealing.js';

/**
 * A backup is a line of JSON, and then frames: a length in four bytes, and sealed bytes. Each frame is sealed with that
 * line and its own number, so none can be changed, moved or left out. The first frame holds the contents. Each table
 * follows as PostgreSQL's COPY text, and an empty frame ends it.
 */

const FORMAT = 1;
const FRAME_BYTES = 4 * 2 ** 20;
const LONGEST_LABEL = 1024;

const label = z.object({ closebell: z.literal('backup'), format: z.number(), keyId: z.string() });

export interface Contents {
  readonly takenAt: string;
  readonly migrations: readonly string[];
  /** Each after those that it refers to. */
  readonly tables: readonly { readonly name: string; readonly columns: readonly string[] }[];
  /** By chain, its head. */
  readonly heads: Readonly<Record<string, string>>;
}

export class BackupWriter {
  #frames = 0;

  private constructor(
    private readonly file: FileHandle,
    private readonly key: Buffer,
    private readonly line: string,
  ) {}

  static async begin(file: FileHandle, key: Buffer, contents: Contents): Promise<BackupWriter> {
    const { takenAt } = contents;
    const line = JSON.stringify({
      closebell: 'backup',
      format: FORMAT,
      takenAt,
      keyId: keyIdOf(key),
      id: randomUUID(),
    });
    await file.writeFile(`${line}\n`);
    const writer = new BackupWriter(file, key, line);
    await writer.#frame(Buffer.from(JSON.stringify(contents)));
    return writer;
  }

  /** @param copied hears of each piece, by its bytes */
  async table(rows: AsyncIterable<Buffer>, copied?: (bytes: number) => void): Promise<void> {
    let [gathered, bytes] = [new Array<Buffer>(), 0];
    for await (const chunk of rows) {
      gathered.push(chunk);
      copied?.(chunk.length);
      if ((bytes += chunk.length) < FRAME_BYTES) continue;
      await this.#frame(Buffer.concat(gathered));
      [gathered, bytes] = [[], 0];
    }
    if (bytes > 0) await this.#frame(Buffer.concat(gathered));
    await this.#frame(Buffer.of());
  }

  async #frame(bytes: Buffer): Promise<void> {
    const sealed = await seal(this.key, `${this.line}/${this.#frames++}`, bytes);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(sealed.length);
    await this.file.writeFile(Buffer.concat([length, sealed]));
  }
}

function labelIn(line: string): z.infer<typeof label> | undefined {
  try {
    return label.safeParse(JSON.parse(line)).data;
  } catch {
    return undefined;
  }
}

export interface Backup {
  readonly key: Buffer;
  readonly contents: Contents;
  /** The rows of the next table. */
  table(progress?: Progress): AsyncIterable<Buffer>;
  /** In place of reading the tables, for whoever only wants to know that they are whole. */
  readThrough(progress?: Progress): Promise<void>;
}

/** Opens a backup under whichever of the keys it was made with. */
export async function withBackup<T>(
  path: string,
  keys: readonly Buffer[],
  use: (backup: Backup) => Promise<T>,
): Promise<T> {
  const file = await open(path).catch((cause: unknown) => {
    throw new BadInput(`${path} cannot be read.`, [String(cause)]);
  });
  try {
    const stats = await file.stat();
    const size = stats.isFile() ? stats.size : 0;
    let [at, frames] = [0, 0];
    const take = async (length: number): Promise<Buffer> => {
      if (at + length > size)
        throw new BadInput(
          `${path} is cut short or damaged: it ends at byte ${size}, and says that there is more. Use another backup.`,
        );
      const bytes = Buffer.alloc(length);
      if (length > 0) await file.read(bytes, 0, length, at);
      at += length;
      return bytes;
    };

    const [line = ''] = (await take(Math.min(size, LONGEST_LABEL))).toString().split('\n');
    const { format, keyId } = labelIn(line) ?? {};
    if (keyId === undefined) throw new BadInput(`${path} is not a backup that "closebell backup" made.`);
    if (format !== FORMAT) throw new BadInput(`${path} was made by a newer release of Closebell.`);
    const key = keys.find((one) => keyIdOf(one) === keyId);
    if (!key) {
      throw new BadInput(
        `${path} is encrypted under the key with the id ${keyId}, ${keys.length > 0 ? `and not under ${keys.map(keyIdOf).join(' or ')}` : 'which is not at hand'}. Name a secrets.json that is no older than the backup with --key-file, or set CLOSEBELL_KEY.`,
      );
    }
    at = Buffer.byteLength(line) + 1;

    const frame = async (): Promise<Buffer> => {
      const from = at;
      const sealed = await take((await take(4)).readUInt32BE());
      return unseal(key, `${line}/${frames++}`, sealed).catch((cause: unknown) => {
        throw cause instanceof Damaged
          ? new BadInput(`${path} is damaged near byte ${from}. Use another backup.`)
          : cause;
      });
    };
    const contents = JSON.parse((await frame()).toString()) as Contents;
    async function* table(progress?: Progress): AsyncIterable<Buffer> {
      for (let bytes = await frame(); bytes.length > 0; bytes = await frame()) {
        progress?.('Restoring', at, size);
        yield bytes;
      }
    }
    async function readThrough(progress?: Progress): Promise<void> {
      for (let left = contents.tables.length; left > 0;) {
        if ((await frame()).length === 0) left--;
        progress?.('Checking the backup', at, size);
      }
    }
    return await use({ key, contents, table, readThrough });
  } finally {
    await file.close();
  }
}

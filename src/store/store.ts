import { randomUUID } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { BadInput } from '../domain/bad-input.js';
import type { BooksThread } from './books/threads.js';
import { Shelf } from './books/shelf.js';
import type { Snapshot } from './books/snapshots.js';
import { KnownCloses } from './closes/known-closes.js';
import { PrismaClient, type Prisma } from './generated/client.js';
import { migrate } from './migrations.js';
import { keyIdOf } from './sealed/sealing.js';
import { signingSecretOf } from './sealed/signing.js';
import { installationOf } from './settings.js';
import { directTo, nameOfStatement, type Direct } from './sql.js';

export interface Store {
  readonly db: PrismaClient;
  readonly direct: Direct;
  /** Encrypts everything in the file store. It is never kept in the database. */
  readonly key: Buffer;
  /** Signs cookies, addresses and the trail. It stays the same when the key is rotated. */
  readonly secret: Buffer;
  /** Tells this installation from others that share its Temporal server. */
  readonly installation: string;
  /** What this process has read lately. */
  readonly shelf: Shelf;
  readonly snapshots: LRUCache<number, Snapshot>;
  readonly closes: KnownCloses;
  /** In a server: from that for the smallest books to that for the largest. */
  readonly threads?: readonly BooksThread[];
  /** Dates the trail, and says who is standing in. */
  readonly now: () => Date;
}

export type Transaction = Prisma.TransactionClient;

/** For a transaction that goes through the whole database. */
export const UNHURRIED = { timeout: 86_400_000 };

/** For a JSON column. Prisma's type does not take read-only arrays or interfaces. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value;
}

/** Tells this process's connections from those of other Closebells. */
export const APPLICATION = `closebell ${randomUUID()}`;

export function keyWithId(keys: readonly Buffer[], keyId: string): Buffer {
  const key = keys.find((one) => keyIdOf(one) === keyId);
  if (key) return key;
  throw new BadInput(
    `This database was encrypted under another key, with the id ${keyId}. Use the data folder that it was started with, or set CLOSEBELL_KEY to that key.`,
  );
}

/**
 * Connects, and brings the schema up to date.
 * @param keys the database says which of them it is under; a new one takes the first
 */
export async function openStore(
  databaseUrl: string,
  ...keys: readonly [Buffer, ...Buffer[]]
): Promise<Store> {
  await migrate(databaseUrl);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    // Prisma's adapter shifts timestamps unless the connection is in UTC.
    options: '-c timezone=UTC',
    application_name: APPLICATION,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
  });
  const direct = directTo(pool);
  const db = new PrismaClient({
    adapter: new PrismaPg(pool, {
      disposeExternalPool: true,
      statementNameGenerator: ({ sql }) => nameOfStatement(sql),
    }),
    transactionOptions: { maxWait: 10_000, timeout: 10_000 },
  });
  try {
    const { id, keyId } = await installationOf(db, keyIdOf(keys[0]));
    const key = keyWithId(keys, keyId);
    const secret = await signingSecretOf(db, key);
    return {
      db,
      direct,
      key,
      secret,
      now: () => new Date(),
      installation: id,
      shelf: new Shelf(),
      snapshots: new LRUCache({ max: 1_000 }),
      closes: new KnownCloses(),
    };
  } catch (cause) {
    await db.$disconnect();
    throw cause;
  }
}

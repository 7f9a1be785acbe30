import { PrismaPg } from '@prisma/adapter-pg';
import { BadInput } from '../domain/bad-input.js';
import type { Shelf } from './books.js';
import { PrismaClient, type Prisma } from './generated/client.js';
import { migrate } from './migrations.js';
import { keyIdOf } from './sealing.js';
import { secretOf } from './secret.js';
import { installationOf } from './settings.js';

export interface Store {
  readonly db: PrismaClient;
  /** Encrypts everything in the file store. It is never kept in the database. */
  readonly key: Buffer;
  /** Signs cookies, addresses and the trail. It stays the same when the key is rotated. */
  readonly secret: Buffer;
  /** Tells this installation from others that share its Temporal server. */
  readonly installation: string;
  readonly shelf: Shelf;
  /** Dates the trail, and says who is standing in. */
  readonly now: () => Date;
}

export type Transaction = Prisma.TransactionClient;

/** For a JSON column. Prisma's type does not take read-only arrays or interfaces. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value;
}

/** Connects, and brings the schema up to date. */
export async function openStore(databaseUrl: string, key: Buffer): Promise<Store> {
  await migrate(databaseUrl);
  const db = new PrismaClient({
    // The adapter shifts timestamps unless the connection is in UTC.
    adapter: new PrismaPg({
      connectionString: databaseUrl,
      options: '-c timezone=UTC',
      connectionTimeoutMillis: 10_000,
    }),
    transactionOptions: { maxWait: 10_000, timeout: 10_000 },
  });
  const { id, keyId } = await installationOf(db, keyIdOf(key).toString('hex'));
  if (keyId !== keyIdOf(key).toString('hex')) {
    await db.$disconnect();
    throw new BadInput(
      'This database was encrypted under another key. Use the data folder that it was started with, or set CLOSEBELL_KEY to that key.',
    );
  }
  return {
    db,
    key,
    secret: await secretOf(db, key),
    now: () => new Date(),
    installation: id,
    shelf: { tables: new Map(), books: new Map() },
  };
}

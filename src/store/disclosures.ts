import { linked } from './closes/chain.js';
import type { Store } from './store.js';

/** A download with whole SSNs outside any close, or an attempt at one. */
export interface Disclosure {
  readonly irn: string;
  readonly userId: string;
  readonly file: string;
  readonly period: string;
  /** The result's, which has the dates where options set others than the period's. */
  readonly title: string;
  readonly refused: boolean;
  readonly at: Date;
}

export async function recordDisclosure(
  { db, secret }: Store,
  disclosure: Omit<Disclosure, 'at'>,
): Promise<void> {
  const chain = { table: 'Disclosure', of: disclosure.irn } as const;
  await db.$transaction(async (tx) =>
    tx.disclosure.createMany({ data: await linked(tx, secret, chain, [{ ...disclosure, at: new Date() }]) }),
  );
}

/** The latest first. */
export function disclosuresIn({ db }: Store, irn: string): Promise<Disclosure[]> {
  return db.disclosure.findMany({ where: { irn }, orderBy: { id: 'desc' } });
}

import { randomUUID } from 'node:crypto';
import {
  delivery,
  type AgencyKey,
  type Delivery,
  type PluginDelivery,
  type SftpSecret,
} from '../domain/agencies.js';
import type { Day } from '../domain/day.js';
import type { Prisma, PrismaClient } from './generated/client.js';
import { deleteSecret, findSecret, putSecret } from './sealed/secrets.js';
import type { Store, Transaction } from './store.js';

export async function readSetting(db: PrismaClient, key: string): Promise<unknown> {
  return (await db.setting.findUnique({ where: { key } }))?.value ?? null;
}

export async function writeSetting(
  db: Transaction,
  key: string,
  value: Prisma.InputJsonValue,
): Promise<void> {
  await db.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** Made at the first start, and changed only by a restore or a new key. */
export async function installationOf(
  db: PrismaClient,
  keyId: string,
): Promise<{ id: string; keyId: string }> {
  await db.setting.createMany({
    data: { key: 'installation', value: { id: randomUUID(), keyId } },
    skipDuplicates: true,
  });
  return (await readSetting(db, 'installation')) as { id: string; keyId: string };
}

/** By hand-off until the ITC says otherwise: a file in a folder that nothing watches is not filed. */
export async function deliveryTo({ db }: Store, agency: string): Promise<Delivery> {
  return delivery.parse((await readSetting(db, `delivery.${agency}`)) ?? { channel: 'hand-off' });
}

export async function deliverySecret({ db, key }: Store, agency: string): Promise<SftpSecret | null> {
  return (await findSecret(db, key, `delivery.${agency}`)) as SftpSecret | null;
}

/** All of a plug-in channel's settings, its secrets too. */
export async function channelSettings(
  { db, key }: Store,
  agency: string,
  how: PluginDelivery,
): Promise<Record<string, string>> {
  return {
    ...how.settings,
    ...((await findSecret(db, key, `delivery.${agency}`)) as Record<string, string> | null),
  };
}

export function setDelivery(
  { db, key }: Store,
  agency: AgencyKey,
  how: Delivery,
  secret: SftpSecret | Readonly<Record<string, string>> | null,
): Promise<void> {
  const name = `delivery.${agency}`;
  return db.$transaction(async (tx) => {
    await writeSetting(tx, name, how);
    await (secret ? putSecret(tx, key, name, secret) : deleteSecret(tx, name));
  });
}

export interface SampleSetting {
  /** The day on which the sample's calendar stands. */
  readonly today: Day;
  /** Visitors may have worked in its first districts, which must not be loaded again. */
  readonly opened?: boolean;
  readonly loaded: boolean;
}

/** Nearly every request asks, and only the process that loads the sample ever changes it. */
const samples = new WeakMap<PrismaClient, SampleSetting | null>();

/** Null in a real installation. */
export async function sampleSetting({ db }: Store): Promise<SampleSetting | null> {
  if (!samples.has(db)) {
    const stored = (await readSetting(db, 'sample')) as SampleSetting | null;
    if (!samples.has(db)) samples.set(db, stored);
  }
  return samples.get(db) ?? null;
}

export async function setSample({ db }: Store, sample: SampleSetting): Promise<void> {
  await writeSetting(db, 'sample', { ...sample });
  samples.set(db, sample);
}

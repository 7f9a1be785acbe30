import { Prisma } from './generated/client.js';
import type { Store } from './store.js';

export interface District {
  readonly irn: string;
  readonly name: string;
}

/** Some districts by IRN, or all of them. */
export type Reach = readonly string[] | 'all';

export function within(reach: Reach): Prisma.Sql {
  return reach === 'all' ? Prisma.sql`TRUE` : Prisma.sql`irn = ANY(${reach})`;
}

export function findDistrict({ db }: Store, irn: string): Promise<District | null> {
  return db.district.findUnique({ where: { irn } });
}

export function listDistricts({ db }: Store, reach: Reach): Promise<District[]> {
  return db.district.findMany({
    where: reach === 'all' ? {} : { irn: { in: [...reach] } },
    orderBy: [{ name: 'asc' }, { irn: 'asc' }],
  });
}

/** Gives how many were new. One whose IRN is taken is left as it is. */
export async function insertDistricts({ db }: Store, districts: readonly District[]): Promise<number> {
  const data = districts.map(({ irn, name }) => ({ irn, name }));
  return (await db.district.createMany({ data, skipDuplicates: true })).count;
}

export async function setDistrictName({ db }: Store, { irn, name }: District): Promise<void> {
  await db.district.update({ where: { irn }, data: { name } });
}

import type { Store } from './store.js';

export interface District {
  readonly irn: string;
  readonly name: string;
}

/** Some districts by IRN, or all of them. */
export type Reach = readonly string[] | 'all';

export function inReach(reach: Reach): { irn?: { in: string[] } } {
  return reach === 'all' ? {} : { irn: { in: [...reach] } };
}

export function findDistrict({ db }: Store, irn: string): Promise<District | null> {
  return db.district.findUnique({ where: { irn } });
}

export function listDistricts({ db }: Store, reach: Reach): Promise<District[]> {
  return db.district.findMany({ where: inReach(reach), orderBy: [{ name: 'asc' }, { irn: 'asc' }] });
}

/** False if its IRN is taken. */
export async function insertDistrict({ db }: Store, district: District): Promise<boolean> {
  return (await db.district.createMany({ data: district, skipDuplicates: true })).count > 0;
}

import type { Store } from '../store.js';
import { momentOf } from '../today.js';

interface Looker {
  readonly userId: string;
  readonly closeId: string;
  readonly step: string;
}

export interface Look {
  readonly result: string;
  readonly at: Date;
}

/** Each result that a signer has seen at a step, the latest first. */
export function looksOf({ db }: Store, looker: Looker): Promise<Look[]> {
  return db.look.findMany({ where: looker, orderBy: { at: 'desc' } });
}

export async function noteLook(store: Store, looker: Looker, result: string): Promise<void> {
  const at = await momentOf(store);
  await store.db.$executeRaw`
    INSERT INTO "Look" ("userId", "closeId", step, result, at)
    VALUES (${looker.userId}, ${looker.closeId}, ${looker.step}, ${result}, ${at})
    ON CONFLICT ("userId", "closeId", step, result) DO UPDATE SET at = ${at}`;
}

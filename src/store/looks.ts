import type { Store } from './store.js';
import { momentOf } from './today.js';

interface Looker {
  readonly userId: string;
  readonly closeId: string;
  readonly step: string;
}

export interface Look {
  readonly result: string;
  readonly at: Date;
}

/** Notes that a signer sees a result now, and gives each one that they saw there before, the latest first. */
export async function noteLook(store: Store, looker: Looker, result: string): Promise<Look[]> {
  const earlier = await store.db.look.findMany({ where: looker, orderBy: { at: 'desc' } });
  const at = await momentOf(store);
  await store.db.$executeRaw`
    INSERT INTO "Look" ("userId", "closeId", step, result, at)
    VALUES (${looker.userId}, ${looker.closeId}, ${looker.step}, ${result}, ${at})
    ON CONFLICT ("userId", "closeId", step, result) DO UPDATE SET at = ${at}`;
  return earlier;
}

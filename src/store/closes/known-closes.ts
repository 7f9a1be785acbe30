import { LRUCache } from 'lru-cache';
import type { FrozenChecklist } from '../../domain/checklist/freeze.js';
import type { CloseState, Plan } from '../../domain/checklist/state.js';
import type { Worked } from '../../domain/checklist/step-lines.js';
import { Prisma } from '../generated/client.js';
import type { Sql } from '../sql.js';

/** The transaction that wrote a close's row last. It differs after any change, whoever made it and however. */
export const VERSION = Prisma.raw('"Close".xmin::text AS version');

export interface Versioned {
  readonly id: string;
  readonly version: string;
}

/** Every close under way in a whole state, at about 40 KB each. */
const MOST_CLOSES = 3_000;
const MOST_CHECKLISTS = 100;

/**
 * The checklists and states of the closes that this process has read. They are 100 KB of JSON for each close, and a page
 * may show hundreds, so PostgreSQL is asked for each row's version, and for the rest only where that has changed.
 */
export class KnownCloses {
  readonly #closes = new LRUCache<string, Worked & { readonly version: string }>({ max: MOST_CLOSES });
  /** By their JSON. The districts of a round nearly all have the same checklist and plan, and so share them. */
  readonly #shared = new LRUCache<string, object>({
    max: MOST_CHECKLISTS,
    memoMethod: (json) => JSON.parse(json) as object,
  });

  /** Each is as of its version, or later. One that has not changed is the same object as before. */
  async read(db: Sql, rows: readonly Versioned[]): Promise<Map<string, Worked>> {
    const [found, changed] = [new Map<string, Worked>(), new Array<string>()];
    for (const { id, version } of rows) {
      const known = this.#closes.get(id);
      if (known?.version === version) found.set(id, known);
      else changed.push(id);
    }
    if (changed.length === 0) return found;
    const texts = await db.$queryRaw<(Versioned & Record<'frozen' | 'plan' | 'state', string>)[]>`
      SELECT id, ${VERSION}, frozen::text, state ->> 'plan' AS plan, (state - 'plan')::text AS state
      FROM "Close" WHERE id = ANY(${changed})`;
    for (const { id, version, frozen, plan, state } of texts) {
      const close = {
        version,
        frozen: this.#shared.memo(frozen) as FrozenChecklist,
        state: { ...(JSON.parse(state) as CloseState), plan: this.#shared.memo(plan) as Plan },
      };
      this.#closes.set(id, close);
      found.set(id, close);
    }
    return found;
  }

  /** This process has just written a state, and need not read it back. */
  moved(id: string, version: string, state: CloseState): void {
    const known = this.#closes.get(id);
    if (known) this.#closes.set(id, { frozen: known.frozen, version, state });
  }
}

import { getJson, putJson } from '../sealed/blobs.js';
import type { Store } from '../store.js';

/** Last year's totals for a gate, as a person typed them. */
export interface EnteredFigures {
  readonly values: Readonly<Record<string, string>>;
  readonly enteredBy: string;
}

export async function putEnteredFigures(
  store: Store,
  closeId: string,
  step: string,
  { values, enteredBy }: EnteredFigures,
): Promise<void> {
  const update = { content: await putJson(store, values), enteredBy };
  const where = { closeId_step: { closeId, step } };
  await store.db.enteredFigures.upsert({ where, create: { closeId, step, ...update }, update });
}

export async function findEnteredFigures(
  store: Store,
  closeId: string,
  step: string,
): Promise<EnteredFigures | null> {
  const row = await store.db.enteredFigures.findUnique({ where: { closeId_step: { closeId, step } } });
  return (
    row && {
      values: (await getJson(store, row.content)) as EnteredFigures['values'],
      enteredBy: row.enteredBy,
    }
  );
}

import { countFreshStarts } from '../store/closes/trail.js';
import { findSecret, keepSecret } from '../store/sealed/secrets.js';
import type { Acting } from './once.js';

/** What a step's work outside Closebell gave. It is kept sealed, since it could hold anything. */
export async function remembered<Value>(
  { store, close, run }: Acting,
  name: string,
  work: (key: string) => Value | Promise<Value>,
): Promise<Value> {
  const key = [close.id, run.step, await countFreshStarts(store, close.id, run.step), name].join('/');
  const kept =
    (await findSecret(store.db, store.key, `step.${key}`)) ??
    (await keepSecret(store.db, store.key, `step.${key}`, { value: await work(key) }));
  return (kept as { value: Value }).value;
}

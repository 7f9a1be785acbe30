import type { Typed } from '../../domain/programs/options.js';
import { getJson, putJson } from '../sealed/blobs.js';
import type { Store } from '../store.js';

/** What a person typed or attached with a command. It is encrypted, and never passes through Temporal. */
export interface Remark {
  readonly note: string | null;
  readonly confirmation: string | null;
  readonly evidence: { readonly name: string; readonly digest: string; readonly size: number } | null;
}

/** The command's id goes in too, so that a short note cannot be guessed from its digest. */
export function putRemark(store: Store, command: string, remark: Remark): Promise<string> {
  return putJson(store, { command, remark });
}

export function putOptions(store: Store, command: string, options: Typed): Promise<string> {
  return putJson(store, { command, options });
}

export async function getOptions(store: Store, id: string | null): Promise<Typed | null> {
  return id ? ((await getJson(store, id)) as { options: Typed }).options : null;
}

export async function getRemark(store: Store, id: string): Promise<Remark> {
  return ((await getJson(store, id)) as { remark: Remark }).remark;
}

import { valuesOf, type Result, type StoredResult } from '../../domain/result.js';
import { getBytes, getJson, putBytes, putJson } from '../sealed/blobs.js';
import { digestOf } from '../sealed/sealing.js';
import type { Store } from '../store.js';

/** Gives where the result is stored, and the digest of its figures, findings and files: what a signer signs. */
export async function putResult(store: Store, result: Result): Promise<{ result: string; digest: string }> {
  const files = await Promise.all(
    result.files.map(async ({ bytes, ...facts }) => ({
      ...facts,
      digest: await putBytes(store, bytes),
      size: bytes.length,
    })),
  );
  const stored: StoredResult = { ...result, files };
  // When the ITC confirms a figure as it stood, no district's approval should lapse.
  const findings = result.findings.filter(({ code }) => code !== 'legal-figure-unconfirmed');
  return {
    result: await putJson(store, stored),
    digest: digestOf(
      JSON.stringify([
        valuesOf({ ...result, findings }),
        files.map((file) => [file.name, file.digest]),
        result.changes,
      ]),
    ),
  };
}

export async function getResult(store: Store, id: string): Promise<StoredResult> {
  return (await getJson(store, id)) as StoredResult;
}

export async function getResultWithFiles(store: Store, id: string): Promise<Result> {
  const stored = await getResult(store, id);
  const files = await Promise.all(
    stored.files.map(async ({ name, purpose, provisional, agency, layouts, digest }) => ({
      name,
      purpose,
      provisional,
      agency,
      layouts,
      bytes: await getBytes(store, digest),
    })),
  );
  return { ...stored, files };
}

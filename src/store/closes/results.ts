import { setImmediate as breathe } from 'node:timers/promises';
import { valuesOf, type Result, type ResultTable, type StoredResult } from '../../domain/result.js';
import { threadForRows } from '../books/threads.js';
import { getBytes, putBytes, putJson } from '../sealed/blobs.js';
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

/** The result of a large district's audit has half a million rows, which would take over a second to parse at once. */
const ROWS_IN_A_SLICE = 2_000;
/** Parsing a result takes about as long as reading one row of the books for so many of its bytes. */
const BYTES_FOR_A_ROW = 100;

type Sliced = Omit<StoredResult, 'tables'> & {
  readonly tables: readonly (Omit<ResultTable, 'rows'> & { readonly slices: readonly string[] })[];
};

/** @public to the threads for the books */
export async function slicedResult({ store }: { store: Store }, id: string): Promise<Sliced> {
  const stored = await getResult(store, id);
  const tables = stored.tables.map(({ rows, ...table }) => {
    const slices: string[] = [];
    for (let at = 0; at < rows.length; at += ROWS_IN_A_SLICE)
      slices.push(JSON.stringify(rows.slice(at, at + ROWS_IN_A_SLICE)));
    return { ...table, slices };
  });
  return { ...stored, tables };
}

/** A long one is cut up in a thread, and taken in here a slice at a time, so that other pages are served meanwhile. */
export async function getResult(store: Store, id: string): Promise<StoredResult> {
  const bytes = await getBytes(store, id);
  const thread = threadForRows(store, bytes.length / BYTES_FOR_A_ROW);
  if (!thread) return JSON.parse(bytes.toString()) as StoredResult;
  const sliced = await thread.run(import.meta.url, slicedResult, id);
  const tables: ResultTable[] = [];
  for (const { slices, ...table } of sliced.tables) {
    const rows: ResultTable['rows'][number][] = [];
    for (const slice of slices) {
      rows.push(...(JSON.parse(slice) as ResultTable['rows']));
      await breathe();
    }
    tables.push({ ...table, rows });
  }
  return { ...sliced, tables };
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

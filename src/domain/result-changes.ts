import { textOf, type ResultTable, type StoredResult, type Total } from './result.js';

/** What a signer is told when the figures that they signed have changed. */
export interface Changes {
  readonly totals: readonly { readonly total: Total; readonly was: Total['value'] | null }[];
  /** Those whose rows were added, changed or dropped. */
  readonly people: readonly string[];
  readonly findings: boolean;
  readonly files: boolean;
}

function rowsOf(result: StoredResult): Map<string, ResultTable['rows'][number]> {
  return new Map(
    result.tables.flatMap(({ key, rows }) => rows.map((row) => [key + JSON.stringify(row), row] as const)),
  );
}

export function changesBetween(was: StoredResult, now: StoredResult): Changes {
  const [before, after] = [rowsOf(was), rowsOf(now)];
  const people = [...before, ...after]
    .filter(([key]) => before.has(key) !== after.has(key))
    .flatMap(([, { name, employee_id: id }]) => (id === undefined ? [] : `${textOf(name)} (${textOf(id)})`));
  const differ = (part: (result: StoredResult) => unknown): boolean =>
    JSON.stringify(part(was)) !== JSON.stringify(part(now));
  return {
    totals: now.totals
      .map((total) => ({ total, was: was.totals.find((old) => old.key === total.key)?.value ?? null }))
      .filter((change) => change.was !== change.total.value),
    people: [...new Set(people)].sort(),
    findings: differ((result) => result.findings),
    files: differ((result) => result.files.map((file) => file.digest)),
  };
}

/** The same without names or amounts, which mail may not carry. */
export function changesInOutline({ totals, people, findings, files }: Changes): string {
  const parts = [
    ...totals.map(({ total }) => `the total "${total.label}"`),
    ...(people.length > 0
      ? [`the figures of ${people.length === 1 ? 'one employee' : `${people.length} employees`}`]
      : []),
    ...(findings ? ['the errors and warnings'] : []),
    ...(files ? ["the agency's file"] : []),
  ];
  return parts.length > 0 ? parts.join('; ') : 'details of the report';
}

export function isUnchanged({ totals, people, findings, files }: Changes): boolean {
  return totals.length + people.length === 0 && !findings && !files;
}

import { query } from './places.js';

/** Every payload and message in a workflow's history, as text. */
export function payloadsIn(value): string[] {
  if (value instanceof Uint8Array) return [Buffer.from(value).toString()];
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(payloadsIn) : [];
}

/** Every row of every table, as PostgreSQL writes it out. Bytes come in hexadecimal. */
export async function rawDump(url: string) {
  const dump = [];
  for (const { name } of await query(
    url,
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
  ))
    for (const { row } of await query(url, `SELECT whole::text AS row FROM "${name}" AS whole`))
      dump.push(row);
  return dump.join('\n');
}

/** Which of the SSNs are in which of the texts: plain, with dashes or spaces, or as bytes. */
export function ssnsIn(places: Record<string, string>, ssns: string[]) {
  const forms = ssns.flatMap((ssn) =>
    ['', '-', ' '].map((mark) => ssn.replace(/^(...)(..)/, `$1${mark}$2${mark}`)),
  );
  // Nine digits turn up by chance within a long run of hexadecimal ones.
  const plain = new RegExp(`(?<![0-9a-f]{24})(${forms.join('|')})|(${forms.join('|')})(?![0-9a-f]{24})`, 'g');
  const asBytes = new RegExp(forms.map((form) => Buffer.from(form).toString('hex')).join('|'), 'g');
  return Object.entries(places).flatMap(([place, text]) =>
    [...new Set([...(text.match(plain) ?? []), ...(text.match(asBytes) ?? [])])].map(
      (found) => `${place}: ${found}`,
    ),
  );
}

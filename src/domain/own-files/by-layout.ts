import { readRecord, splitRecords, writeRecord, type Layout } from '../layouts/record.js';
import { cents, ZERO, type Cents } from '../money.js';

/** Reads a file whose records the ITC has laid out. */

export interface ReadLine {
  readonly name: string;
  readonly values: Readonly<Partial<Record<string, string>>>;
}

/** A record is known by its constants, and by its `id` if Closebell gives it one. */
function recogniser(name: string, layout: Layout, ids: boolean): (line: string) => boolean {
  const { line: blank } = writeRecord(layout, { id: name });
  const marks = Object.entries(layout.fields)
    .filter(([field, { constant }]) => constant !== undefined || (ids && field === 'id'))
    .map(([, { from, to }]) => ({ from, to }))
    .sort((one, other) => one.from - other.from);
  // Later constants, such as a method of payment, may well differ in the payroll system's file.
  return (line) =>
    marks.slice(0, 1).every(({ from, to }) => line.slice(from - 1, to) === blank.slice(from - 1, to));
}

/** @param ids each record's name is in its field `id` */
export function readByLayout(
  bytes: Uint8Array,
  tables: Readonly<Partial<Record<string, Layout | null>>>,
  ids = false,
): { lines: ReadLine[]; problems: string[] } {
  const kinds = Object.entries(tables).flatMap(([name, layout]) =>
    layout ? { name, layout, isOne: recogniser(name, layout, ids) } : [],
  );
  const [lines, problems]: [ReadLine[], string[]] = [[], []];
  for (const { number, line } of splitRecords(bytes)) {
    const misfit = ({ layout, causes }: { layout: Layout; causes: string[] }): number =>
      line.length === layout.length ? causes.length : Number.MAX_SAFE_INTEGER;
    const [best] = kinds
      .filter(({ isOne }) => isOne(line))
      .map(({ name, layout }) => ({ name, layout, ...readRecord(layout, line) }))
      .sort((one, other) => misfit(one) - misfit(other));
    if (best) lines.push(best);
    const causes = best?.causes ?? ["it is none of the records in the ITC's layout"];
    problems.push(...causes.map((cause) => `line ${number}: ${cause}`));
  }
  return { lines, problems };
}

/** What is not a number counts as zero. */
export function amountOn({ values }: ReadLine, name: string): Cents {
  const text = values[name] ?? '';
  return /^-?0*\d{1,13}$/.test(text) ? cents(Number(text)) : ZERO;
}

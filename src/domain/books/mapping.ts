import { z } from 'zod';
import { choiceAmong, keyOf, readFlag, visible, withoutZeros } from '../reading/words.js';
import type { Column } from './columns.js';
import { columnsOf, TABLE_NAMES, type TableName } from './tables.js';

/** In place of a table, for a file that is not to be read. */
export const NO_TABLE = 'none';

const words = z.string().max(500);

const fileMapping = z
  .strictObject({
    table: z.enum([...TABLE_NAMES, NO_TABLE]),
    /** It is for files or sheets of this name alone. `*` stands for anything. */
    name: words.min(1).optional(),
    /** False if the file has no row of headings. Its columns are then `column A` and so on. */
    header: z.boolean().optional(),
    /** Headings that the file must have besides those in `columns`, to tell it from others. */
    headings: z.array(words).optional(),
    /** For each of the table's columns, the file's heading. Null leaves it out, even if a heading has its name. */
    columns: z.record(z.string(), words.min(1).nullable()).default({}),
    /** By column: what each of the file's codes means. Null stands for a blank. */
    codes: z.record(z.string(), z.record(words, words.nullable())).default({}),
  })
  .superRefine((one, context) => {
    for (const [path, message] of faultsOf(one)) context.addIssue({ code: 'custom', path, message });
  });

/** How one layout of file becomes a table. */
export type FileMapping = z.infer<typeof fileMapping>;

/** Of several that fit a file, the first holds. */
export type Mapping = readonly FileMapping[];

export const mappingFile = z.strictObject({ files: z.array(fileMapping).max(200) });

/** The codes that a column takes, if it takes only some. */
export function codesOf({ type, choices, usual }: Column): readonly string[] | undefined {
  return type === 'flag' ? ['Y', 'N'] : (choices ?? usual);
}

/** The one of a column's codes that a word is already, in whatever spelling. */
export function codeAmong(column: Column, word: string): string | undefined {
  if (column.type !== 'flag') return choiceAmong(codesOf(column) ?? [], word);
  const flag = readFlag(word);
  return flag === undefined ? undefined : flag ? 'Y' : 'N';
}

/** The same for two spellings of one of a file's codes. */
export function keyOfCode(code: string): string {
  return withoutZeros(
    visible(code)
      .toLowerCase()
      .replace(/[\s_]+/g, ' '),
  );
}

type Fault = [path: string[], message: string];

interface Written {
  readonly table: TableName | typeof NO_TABLE;
  readonly name?: string;
  readonly header?: boolean;
  readonly columns: Readonly<Record<string, string | null>>;
  readonly codes: Readonly<Record<string, Readonly<Record<string, string | null>>>>;
}

function* faultsOf({ table, name, header, columns, codes }: Written): Generator<Fault> {
  if (name === undefined && (header === false || table === NO_TABLE))
    yield [[], 'give the name of the file, since no headings tell it from others'];
  if (table === NO_TABLE) return;
  const known = new Map(Object.entries(columnsOf(table)));
  const unknown = `${table} has no such column. It has: ${[...known.keys()].join(', ')}`;
  const taken = new Map<string, string>();
  for (const [column, heading] of Object.entries(columns)) {
    const other = heading === null ? undefined : taken.get(keyOf(heading));
    if (!known.has(column)) yield [['columns', column], unknown];
    else if (other) yield [['columns', column], `${other} has that heading already`];
    if (heading !== null) taken.set(keyOf(heading), column);
  }
  for (const [column, meanings] of Object.entries(codes)) {
    const definition = known.get(column);
    if (!definition) yield [['codes', column], unknown];
    else if (definition.choices ?? definition.type === 'flag')
      for (const [code, meaning] of Object.entries(meanings))
        if (meaning && !codeAmong(definition, meaning))
          yield [['codes', column, code], `write one of: ${codesOf(definition)?.join(', ') ?? ''}`];
  }
}

/** Every heading that a file must have for the mapping to be its own. */
export function headingKeysOf({ headings = [], columns }: FileMapping): Set<string> {
  return new Set([...headings, ...Object.values(columns)].flatMap((one) => (one === null ? [] : keyOf(one))));
}

/** One that names its file comes first, and then the one that knows the most headings. */
export function mostParticularFirst(one: FileMapping, other: FileMapping): number {
  const isNamed = ({ name }: FileMapping): number => Number(name !== undefined);
  return isNamed(other) - isNamed(one) || headingKeysOf(other).size - headingKeysOf(one).size;
}

/** Whether two are for the same files, so that the newer takes the older one's place. */
export function isForSameFiles(one: FileMapping, other: FileMapping): boolean {
  if (one.name !== undefined || other.name !== undefined)
    return one.name?.toLowerCase() === other.name?.toLowerCase();
  const [ours, theirs] = [headingKeysOf(one), headingKeysOf(other)];
  if (ours.size === 0 && one.table !== other.table) return false;
  return ours.size === theirs.size && [...ours].every((key) => theirs.has(key));
}

/** Without a regular expression, which a pattern of many stars could stall. */
export function isNamedLike(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.toLowerCase().split('*');
  const [last, text] = [rest.pop(), name.toLowerCase()];
  if (last === undefined) return text === first;
  let at = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.startsWith(first) && text.slice(at).endsWith(last);
}

/** A name without what changes from one export to the next: its date, and a browser's `(2)`. */
export function patternOf(name: string): string {
  return name
    .replace(/\d{1,4}([-_.]\d{1,4}){2}|\d{4,}([-_.]\d\d?(?!\d))?/g, '*')
    .replace(/( \(\d+\))?(\.\w+)$/, (_, copy: string | undefined, ending: string) =>
      copy ? `*${ending}` : ending,
    )
    .replace(/\*+/g, '*');
}

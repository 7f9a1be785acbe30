import type { ColumnName } from '../../../books/tables.js';
import type { Finding } from '../../../result.js';
import { error, warning, type Subject } from '../../findings.js';

/** Classic's four signs, in plain words. */
export const SIGNS = {
  $$: { key: 'invalid', words: 'The state would refuse it' },
  '#': { key: 'funding', words: 'Funding is not 100%' },
  '?': { key: 'flags', words: 'Flags disagree' },
  '!': { key: 'to_check', words: 'Needs a look' },
} as const;
export type Sign = keyof typeof SIGNS;

/** One thing that is wrong or doubtful. It is dropped if the books lack its column. */
export interface Mark<Table extends 'employees' | 'jobs' = 'employees' | 'jobs'> {
  readonly sign: Sign;
  readonly code: string;
  readonly column: Table extends 'jobs' ? ColumnName<'jobs'> : ColumnName<'employees'>;
  readonly text: string;
}

/** What a list of checks gives: a mark, or a false value where the check passed. */
export type Checked<Table extends 'employees' | 'jobs'> = Mark<Table> | false | null;

const signed =
  (sign: Sign) =>
  <const Column extends Mark['column']>(
    code: string,
    column: Column,
    text: string,
  ): Mark & { column: Column } => ({
    sign,
    code,
    column,
    text,
  });

export const [invalid, unfunded, disagreeing, doubtful] = [
  signed('$$'),
  signed('#'),
  signed('?'),
  signed('!'),
];

/** For a column that must hold one of some codes. */
export function unlessAmong<const Column extends Mark['column']>(
  column: Column,
  value: string | null,
  codes: readonly string[],
): (Mark & { column: Column }) | false {
  if (codes.includes(value ?? '')) return false;
  const what = `the ${column.replaceAll('_', ' ').replace('ece', 'early childhood')}`;
  const is = value === null ? 'is blank' : `"${value}" is not valid`;
  return invalid('code-invalid', column, `${what} ${is}. Enter one of ${codes.join(', ')}.`);
}

export function findingOf({ sign, code, text, ...subject }: Mark & Subject): Finding {
  return (sign === '!' ? warning : error)(code, subject, text);
}

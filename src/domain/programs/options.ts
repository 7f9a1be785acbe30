import { BadInput } from '../bad-input.js';
import type { Day } from '../day.js';
import type { Cents } from '../money.js';
import { typedDay } from '../reading/dates.js';
import { readDecimal, readMoney } from '../reading/numbers.js';
import { ifReadable } from '../reading/unreadable.js';
import { choiceAmong, readFlag, visible } from '../reading/words.js';

/** Something that a person may choose when a program is run. It is always typed as text. */
export interface Option<Value = unknown> {
  readonly label: string;
  /** What may be typed, in words. */
  readonly form: string;
  /** What a blank stands for. */
  readonly usual: string;
  /** For one of a few: each value, with its words. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Undefined if the text is not of the form. */
  read(typed: string): Value | undefined;
}

export type Options = Readonly<Record<string, Option>>;
export type Typed = Readonly<Partial<Record<string, string>>>;
export type Chosen<All extends Options> = {
  readonly [Key in keyof All]: All[Key] extends Option<infer Value> ? Value : never;
};

/** Payment numbers from one to another. A single number is both ends. */
export interface NumberRange {
  readonly from: string;
  readonly to: string;
}

const DECIMAL = /^\d{1,9}(\.\d{1,4})?$/;

/** As it was typed if it is plain, since a report repeats it. */
function decimalIn(typed: string): string | undefined {
  const plain = DECIMAL.test(typed) ? typed : (ifReadable(readDecimal(typed, '', false)) ?? '');
  return DECIMAL.test(plain) ? plain : undefined;
}

function wordsIn(typed: string): string[] {
  return typed.split(/[\s,;]+/).filter(Boolean);
}

function each<Value>(words: string[], read: (word: string) => Value | undefined): Value[] | undefined {
  const values = words.map(read);
  return values.every((value) => value !== undefined) ? values : undefined;
}

export function orNone<Value>(
  label: string,
  form: string,
  read: Option<Value>['read'],
  usual = '',
): Option<Value | null> {
  return { label, form, usual, read: (typed) => (typed === '' ? null : read(typed)) };
}

function rangeOf(word: string): NumberRange | undefined {
  const [, from, to] = /^(\d+)-(\d+)$/.exec(word) ?? [];
  if (from === undefined || to === undefined) return { from: word, to: word };
  return BigInt(from) <= BigInt(to) ? { from, to } : undefined;
}

export const option = {
  choice: <const Value extends string>(
    label: string,
    choices: Record<Value, string>,
    usual: NoInfer<Value>,
  ): Option<Value> => ({
    label,
    form: `one of ${Object.keys(choices).join(', ')}`,
    usual,
    choices,
    read: (typed) => choiceAmong(Object.keys(choices) as Value[], typed),
  }),

  flag: (label: string, usual: boolean): Option<boolean> => ({
    label,
    form: 'Y or N',
    usual: usual ? 'Y' : 'N',
    choices: { Y: 'Yes', N: 'No' },
    read: readFlag,
  }),

  some: <const Value extends string>(
    label: string,
    values: readonly Value[],
    usual: readonly NoInfer<Value>[],
  ): Option<Value[]> => ({
    label,
    form: `any of ${values.join(', ')}, or none`,
    usual: usual.join(' '),
    read(typed) {
      const words = wordsIn(typed.toLowerCase()).filter((word) => word !== 'none');
      const chosen = values.filter((value) => words.includes(value));
      return new Set(words).size === chosen.length ? chosen : undefined;
    },
  }),

  list: (label: string, usual = ''): Option<string[]> => ({
    label,
    form: 'a list, with spaces or commas between',
    usual,
    read: wordsIn,
  }),

  numbers: (label: string): Option<NumberRange[]> => ({
    label,
    form: 'numbers and ranges, such as 1041 1050-1075',
    usual: '',
    read: (typed) => each(wordsIn(typed.replace(/(?<=\d) ?(-|–|\.\.) ?(?=\d)/g, '-')), rangeOf),
  }),

  /** Commas do not part these, since `1,250` is one amount to most people. */
  decimals: (label: string, most: number): Option<string[]> => ({
    label,
    form: `up to ${most} numbers, with spaces between`,
    usual: '',
    read: (typed) => {
      const words = typed.split(/,?\s+/).filter(Boolean);
      return words.length <= most
        ? each(words, (word) => (word.includes(',') ? undefined : decimalIn(word)))
        : undefined;
    },
  }),

  decimal: (label: string, usual = ''): Option<string | null> =>
    orNone(label, 'a number, such as 1.25', decimalIn, usual),

  whole: (label: string, usual = ''): Option<string | null> =>
    orNone(
      label,
      'a whole number',
      (typed) =>
        /^(\d{1,18}|[1-9]\d{0,2}(,\d{3}){1,5})$/.test(typed) ? typed.replaceAll(',', '') : undefined,
      usual,
    ),

  money: (label: string): Option<Cents | null> =>
    orNone(label, 'an amount, such as 12,345.67', (typed) => ifReadable(readMoney(typed, false))),

  day: (label: string): Option<Day | null> =>
    orNone(label, 'a date, such as 2021-06-30', (typed) => ifReadable(typedDay(typed))),

  text: (label: string, usual: string): Option<string> => ({
    label,
    form: 'any words',
    usual,
    read: (typed) => typed,
  }),
};

function textOf(typed: Typed, key: string, { usual }: Option): string {
  return visible(typed[key] ?? '') || usual;
}

/** @throws BadInput naming each option that is unknown or not of its form */
export function readOptions(options: Options, typed: Typed): Chosen<Options> {
  const known = Object.keys(options);
  const unknown = Object.keys(typed).filter((key) => !known.includes(key));
  const problems = unknown.map(
    (key) =>
      `There is no option named "${key}". There ${known.length > 0 ? `are: ${known.join(', ')}` : 'are none'}.`,
  );
  const values = Object.entries(options).map(([key, one]) => {
    const value = one.read(textOf(typed, key, one));
    if (value === undefined)
      problems.push(`${one.label} (${key}): "${typed[key] ?? ''}" is not ${one.form}.`);
    return [key, value] as const;
  });
  if (problems.length > 0) throw new BadInput('The options cannot be used.', problems);
  return Object.fromEntries(values);
}

/** Those that are not blank, as a report's first page lists them. */
export function optionsInWords(options: Options, typed: Typed): string[] {
  return Object.entries(options).flatMap(([key, one]) => {
    const text = textOf(typed, key, one);
    return text === '' ? [] : `${one.label}: ${one.choices?.[text] ?? text}`;
  });
}

/** Leading zeros do not matter in a number. Anything else must match as it is. */
export function isAmong(number: string | null, ranges: readonly NumberRange[]): boolean {
  if (number === null) return false;
  const isDigits = (text: string): boolean => /^\d+$/.test(text);
  return ranges.some(({ from, to }) =>
    isDigits(number) && isDigits(from)
      ? BigInt(from) <= BigInt(number) && BigInt(number) <= BigInt(to)
      : from === number,
  );
}

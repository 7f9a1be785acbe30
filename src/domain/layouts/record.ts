/** One table of fields serves both writing and reading an agency's fixed-width record. */

export interface Field {
  readonly label: string;
  /** Positions count from 1 and include both ends, as agencies print them. */
  readonly from: number;
  readonly to: number;
  /**
   * `text` is cut to fit, with a warning. `exact` is text that would be wrong if cut.
   * `digits` fills the field. `number` is a whole number, padded with zeros; money is in cents.
   * `amount` is a number that is never blank, but zero.
   */
  readonly form: 'text' | 'exact' | 'digits' | 'number' | 'amount';
  readonly required?: boolean;
  /** It is left as it is in a layout of capitals. */
  readonly keepsCase?: boolean;
  /** An `exact` field whose spaces come first. */
  readonly toTheRight?: boolean;
  /** All that it may hold, if it is not blank. */
  readonly choices?: readonly string[];
}

export interface Layout<Name extends string = string> {
  readonly length: number;
  /** Its text is in upper case. */
  readonly capitals?: boolean;
  readonly fields: Readonly<Record<Name, Field>>;
}

/** Never holds the field's value, which could be an SSN. */
export interface FieldProblem {
  readonly severity: 'error' | 'warning';
  readonly cause: string;
}

export type FieldValues<Name extends string> = Partial<Record<Name, string | number | null>>;

export function field(label: string, from: number, to: number, form: Field['form'], required = false): Field {
  return { label, from, to, form, required };
}

const LINE_END = '\r\n';

// prettier-ignore
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss', æ: 'ae', Æ: 'AE', œ: 'oe', Œ: 'OE', ø: 'o', Ø: 'O', ł: 'l', Ł: 'L', đ: 'd', Đ: 'D', ı: 'i',
  ð: 'd', Ð: 'D', þ: 'th', Þ: 'Th', ħ: 'h', Ħ: 'H', ẞ: 'SS', ʻ: "'", ʼ: "'", '‐': '-',
  '‘': "'", '’': "'", '–': '-', '—': '-',
};

/** Takes accents off, since a record has one byte to a position. */
export function unaccented(text: string): string {
  // Most fields are blank or numbers, and a large file has a million.
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .trim();
}

function fit(definition: Field, value: string): [string, FieldProblem?] {
  const { label, from, to, form, required, choices } = definition;
  const width = to - from + 1;
  const blank = ' '.repeat(width);
  const refused = (cause: string): [string, FieldProblem] => [
    blank,
    { severity: 'error', cause: `${label} ${cause}` },
  ];
  if (value === '' && form !== 'amount') return required ? refused('is blank') : [blank];
  if (/[^ -~]/.test(value)) return refused('has a character that the file cannot carry');
  if (choices && !choices.includes(value)) return refused(`is not one of ${choices.join(', ')}`);
  switch (form) {
    case 'number':
    case 'amount':
      if (!/^\d*$/.test(value)) return refused('is negative or not a number');
      return value.length > width ? refused(`needs more than ${width} digits`) : [value.padStart(width, '0')];
    case 'digits':
      return /^\d+$/.test(value) && value.length === width ? [value] : refused(`is not ${width} digits`);
    case 'exact':
      if (value.length > width) return refused(`is longer than ${width} characters`);
      return [definition.toTheRight ? value.padStart(width) : value.padEnd(width)];
    case 'text':
      if (value.length <= width) return [value.padEnd(width)];
      return [
        value.slice(0, width),
        { severity: 'warning', cause: `${label} is cut to ${width} characters` },
      ];
  }
}

function fieldsOf<Name extends string>(layout: Layout<Name>): [Name, Field][] {
  return Object.entries(layout.fields) as [Name, Field][];
}

/** `writeRecord`, with each problem under its field's name. */
export function writeFields<Name extends string>(
  layout: Layout<Name>,
  values: FieldValues<Name>,
): { line: string; problems: Map<Name, FieldProblem> } {
  let line = ' '.repeat(layout.length);
  const problems = new Map<Name, FieldProblem>();
  for (const [name, definition] of fieldsOf(layout)) {
    const plain = unaccented(String(values[name] ?? ''));
    const [text, problem] = fit(
      definition,
      layout.capitals && !definition.keepsCase ? plain.toUpperCase() : plain,
    );
    line = line.slice(0, definition.from - 1) + text + line.slice(definition.to);
    if (problem) problems.set(name, problem);
  }
  return { line, problems };
}

/** Positions that no field covers are spaces. The line is not fit to send if any problem is an error. */
export function writeRecord<Name extends string>(
  layout: Layout<Name>,
  values: FieldValues<Name>,
): { line: string; problems: FieldProblem[] } {
  const { line, problems } = writeFields(layout, values);
  return { line, problems: [...problems.values()] };
}

/** Each field's text, trimmed, and all that is wrong with the line. */
export function readRecord<Name extends string>(
  layout: Layout<Name>,
  line: string,
): { values: Record<Name, string>; causes: string[] } {
  const cells = fieldsOf(layout).map(([name, definition]) => ({
    name,
    definition,
    text: line.slice(definition.from - 1, definition.to).trim(),
  }));
  const causes =
    line.length === layout.length
      ? cells.flatMap(({ definition, text }) => fit(definition, text)[1]?.cause ?? [])
      : [`it is ${line.length} characters long, not ${layout.length}`];
  return {
    values: Object.fromEntries(cells.map(({ name, text }) => [name, text])) as Record<Name, string>,
    causes,
  };
}

export function joinRecords(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(lines.map((line) => line + LINE_END).join(''));
}

/** UTF-16 shows in its byte-order mark, or else in the empty half of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A file's records with their line numbers, less a byte-order mark, blank lines and an end-of-file mark. */
export function splitRecords(bytes: Uint8Array): { number: number; line: string }[] {
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (['', '\x1a'].includes(line.trim()) ? [] : { number: index + 1, line }));
}

/** `splitRecords`, for a layout whose records may also follow one another with no line ends. */
export function splitFixedRecords(bytes: Uint8Array, length: number): { number: number; line: string }[] {
  const records = splitRecords(bytes);
  const only = records.length === 1 ? (records[0]?.line ?? '') : '';
  if (only.length <= length || only.length % length !== 0) return records;
  return Array.from({ length: only.length / length }, (_, at) => ({
    number: at + 1,
    line: only.slice(at * length, (at + 1) * length),
  }));
}

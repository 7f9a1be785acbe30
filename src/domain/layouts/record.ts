import { remembered } from '../remembered.js';
import { spell, unspell, type Spelling } from './spelling.js';

/** One table of fields serves both writing and reading an agency's fixed-width record. */

export interface Field extends Spelling {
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
  /** The value that it holds, if not the one of its own name. */
  readonly value?: string;
  /** What it holds in every record, whatever the values. */
  readonly constant?: string;
  /** The ITC added, narrowed or respelled it, so a value that it cannot hold may well be right. */
  readonly isItcs?: boolean;
  /** One of the ITC's, which holds the same in everyone's record. */
  readonly ofDistrict?: boolean;
}

export interface Layout<Name extends string = string> {
  readonly length: number;
  /** Its text is in upper case. */
  readonly capitals?: boolean;
  readonly fields: Readonly<Record<Name, Field>>;
  /** Only in a table of the ITC's: those of Closebell's fields that it has not. They are read as blank. */
  readonly dropped?: readonly string[];
  /** The labels of the amounts among those, by name. A record that has any of them cannot be written. */
  readonly droppedAmounts?: Readonly<Record<string, string>>;
  /** Its fields are columns with this between them. Positions and the length then count columns. */
  readonly separator?: string;
  /** Its file starts with a line of its fields' labels. */
  readonly headings?: boolean;
}

/** Never holds the field's value, which could be an SSN. */
export interface FieldProblem {
  readonly severity: 'error' | 'warning';
  readonly cause: string;
  /** It is the ITC's layout that cannot hold the value. */
  readonly ofLayout?: boolean;
  /** The value is the district's, whoever the record is about. */
  readonly ofDistrict?: boolean;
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

export function widthOf({ from, to }: Field): number {
  return to - from + 1;
}

/** `21-29`, or `20`. */
export function positionsOf({ from, to }: Field): string {
  return from === to ? String(from) : `${from}-${to}`;
}

/** No layout could hold such a value. */
function unusable({ label }: Field, cause: string): FieldProblem {
  return { severity: 'error', cause: `${label} ${cause}` };
}

/** Another layout might hold the value. */
function unfit(definition: Field, cause: string): FieldProblem {
  return { ...unusable(definition, cause), ...(definition.isItcs && { ofLayout: true }) };
}

function fit(definition: Field, value: string, width = widthOf(definition)): [string, FieldProblem?] {
  const { label, form, required, choices } = definition;
  const blank = ' '.repeat(width);
  const refused = (cause: string, as = unfit): [string, FieldProblem] => [blank, as(definition, cause)];
  if (value === '' && form !== 'amount') return required ? refused('is blank', unusable) : [blank];
  if (/[^ -~]/.test(value)) return refused('has a character that the file cannot carry', unusable);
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

const entriesOf = remembered((fields: Layout['fields']) => Object.entries(fields), 200);

function fieldsOf<Name extends string>(layout: Layout<Name>): [Name, Field][] {
  return entriesOf(layout.fields) as [Name, Field][];
}

/** Whether a record holds that value anywhere. */
export function holds(layout: Layout, value: string): boolean {
  return fieldsOf(layout).some(([name, one]) => one.constant === undefined && (one.value ?? name) === value);
}

/** A spreadsheet would run it. */
const FORMULA = /^[=@]|^[-+].*[A-Za-z(]/;

function textOf(layout: Layout, definition: Field, value: string): [string, FieldProblem?] {
  const { required, keepsCase } = definition;
  const width = layout.separator ? 0 : widthOf(definition);
  const spelled = value === '' && required ? value : spell(definition, value, width);
  if (typeof spelled !== 'string') return [' '.repeat(width), unfit(definition, spelled.cause)];
  const text = layout.capitals && !keepsCase ? spelled.toUpperCase() : spelled;
  if (!layout.separator) return fit(definition, text);
  return FORMULA.test(text)
    ? ['', unusable(definition, 'starts as a formula does')]
    : fit(definition, text, text.length);
}

function joinColumns(cells: readonly string[], separator: string): string {
  return cells
    .map((cell) =>
      cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell,
    )
    .join(separator);
}

/** `writeRecord`, with each problem under its field's name. */
export function writeFields<Name extends string>(
  layout: Layout<Name>,
  values: FieldValues<Name>,
): { line: string; problems: Map<Name, FieldProblem> } {
  const { length, separator } = layout;
  const cells = separator ? new Array<string>(length).fill('') : [];
  let line = '';
  const problems = new Map<Name, FieldProblem>();
  for (const [name, definition] of fieldsOf(layout)) {
    const { constant, value = name, from, to } = definition;
    const plain = constant ?? unaccented(String(values[value as Name] ?? ''));
    const [text, problem] = textOf(layout, definition, plain);
    if (separator) cells[from - 1] = text;
    // Fields mostly come in order, and to add to a line is much quicker than to cut it open.
    else if (line.length < from) line += ' '.repeat(from - 1 - line.length) + text;
    else line = line.slice(0, from - 1) + text + line.slice(to);
    if (problem) problems.set(name, definition.ofDistrict ? { ...problem, ofDistrict: true } : problem);
  }
  for (const [name, label] of Object.entries(layout.droppedAmounts ?? {})) {
    const cause = `${label} is not zero, and has no field in the ITC's layout`;
    if (Number(values[name as Name] ?? 0) !== 0)
      problems.set(name as Name, { severity: 'error', cause, ofLayout: true });
  }
  return { line: separator ? joinColumns(cells, separator) : line.padEnd(length), problems };
}

/** The line that comes before a layout's records, if it has one. */
export function headingsOf({ length, fields, separator, headings }: Layout): string[] {
  if (!separator || !headings) return [];
  const labels = new Map(Object.values(fields).map(({ from, label }) => [from, label]));
  const cells = Array.from({ length }, (_, at) => labels.get(at + 1) ?? '');
  return [joinColumns(cells, separator)];
}

/** Positions that no field covers are spaces. The line is not fit to send if any problem is an error. */
export function writeRecord<Name extends string>(
  layout: Layout<Name>,
  values: FieldValues<Name>,
): { line: string; problems: FieldProblem[] } {
  const { line, problems } = writeFields(layout, values);
  return { line, problems: [...problems.values()] };
}

/** Only a field that the ITC has widened has room for more digits than an amount can have. */
const TOO_LARGE = /[1-9]\d{15}/;

/** Each field's text, trimmed, and all that is wrong with the line. */
export function readRecord<Name extends string>(
  layout: Layout<Name>,
  line: string,
): { values: Record<Name, string>; causes: string[] } {
  const cells = fieldsOf(layout).map(([name, definition]) => {
    const text = line.slice(definition.from - 1, definition.to).trim();
    const isTooLarge = (definition.form === 'number' || definition.form === 'amount') && TOO_LARGE.test(text);
    return { name, definition, text, value: isTooLarge ? null : unspell(definition, text) };
  });
  const causes =
    line.length === layout.length
      ? cells.flatMap(({ definition, text, value }) =>
          value === null
            ? `${definition.label} is not written as the ITC's layout has it`
            : (fit(definition, text)[1]?.cause ?? []),
        )
      : [`it is ${line.length} characters long, not ${layout.length}`];
  const values = [
    ...(layout.dropped ?? []).map((name) => [name, '']),
    ...cells.map(({ name, value }) => [name, value ?? '']),
  ];
  return { values: Object.fromEntries(values) as Record<Name, string>, causes };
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

import { BadInput } from '../domain/bad-input.js';
import { counted } from '../domain/shown.js';

const MOST_KINDS = 25;
const LISTED_OF_A_KIND = 3;
const ROWS_NAMED = 8;
const LONGEST_QUOTE = 40;
const LONGEST_NAME = 200;

export interface Place {
  /** The file or the sheet, as messages name it. */
  readonly file: string;
  readonly row?: number;
  /** In a file that no spreadsheet shows. */
  readonly line?: number;
  readonly column?: string;
}

/** Problems with one cause, in one column of one file. */
interface Kind {
  readonly place: Place;
  readonly lines: string[];
  readonly laterRows: number[];
  count: number;
}

function named({ file, row, line, column }: Place): string {
  return [file, row && `row ${row}`, line && `line ${line}`, column && `column ${column}`]
    .filter(Boolean)
    .join(', ');
}

function linesOf({ place, lines, laterRows, count }: Kind): string[] {
  const more = count - lines.length;
  if (more === 0) return lines;
  const rows =
    laterRows.length > 0 ? `: ${laterRows.join(', ')}${more > laterRows.length ? ' and so on' : ''}` : '';
  return [
    ...lines,
    `${named({ ...place, row: undefined, line: undefined })}: the same in ${counted(more, place.line ? 'more line' : 'more row')}${rows}.`,
  ];
}

/** What is wrong with the books, or with another file, gathered so that one attempt shows each kind of it. */
export class Problems {
  readonly #kinds = new Map<string, Kind>();
  #count = 0;

  constructor(private readonly what = 'The books') {}

  get count(): number {
    return this.#count;
  }

  /** @param cause the same for problems of one kind */
  add(place: Place | string, problem: string, cause = problem): void {
    this.addLazily(typeof place === 'string' ? { file: place } : place, cause, () => problem);
  }

  /** For a problem that a million rows may have. It is put into words only if it is listed. */
  addLazily(place: Place, cause: string, problem: () => string): void {
    this.#count += 1;
    const key = `${place.file}\n${place.column ?? ''}\n${cause}`;
    if (!this.#kinds.has(key) && this.#kinds.size < MOST_KINDS)
      this.#kinds.set(key, { place, lines: [], laterRows: [], count: 0 });
    const kind = this.#kinds.get(key);
    if (!kind) return;
    kind.count += 1;
    const number = place.row ?? place.line;
    if (kind.count <= LISTED_OF_A_KIND) kind.lines.push(`${named(place)}: ${problem()}`);
    else if (number && kind.laterRows.length < ROWS_NAMED) kind.laterRows.push(number);
  }

  get lines(): string[] {
    const kinds = [...this.#kinds.values()];
    const rest = kinds.reduce((left, { count }) => left - count, this.#count);
    return [...kinds.flatMap(linesOf), ...(rest > 0 ? [`And ${counted(rest, 'more problem')}.`] : [])];
  }

  get refusal(): BadInput | null {
    const headline = `${this.what} cannot be read: ${counted(this.#count, 'problem')}.`;
    return this.#count === 0 ? null : new BadInput(headline, this.lines);
  }

  refuseIfAny(): void {
    const { refusal } = this;
    if (refusal) throw refusal;
  }
}

function hidden(digits: string): string {
  return digits.replace(/\d/g, '*');
}

/** A file's or sheet's name, on one line and with nothing that could be an SSN. */
export function masked(name: string): string {
  return name
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replace(/\d{9,}|\d{3}\D\d{2}\D\d{4}/g, hidden)
    .slice(0, LONGEST_NAME)
    .toWellFormed();
}

/** A cell as a page may show it. It may be an SSN in the wrong column, oddly punctuated or short of its leading zeros. */
export function safeToShow(cell: string): string {
  const safe = masked(cell).replace(/\d(?:(?:[^\w/:]| - )?\d){8,}|\d{7,}|\d\d?,\d{3},\d{3}(?!\.)/g, hidden);
  return safe.length > LONGEST_QUOTE ? `${safe.slice(0, LONGEST_QUOTE).toWellFormed()}…` : safe;
}

export function quoted(cell: string): string {
  return `"${safeToShow(cell)}"`;
}

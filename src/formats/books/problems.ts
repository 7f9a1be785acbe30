import { BadInput } from '../../domain/bad-input.js';
import { counted } from '../../domain/shown.js';

const MOST_LISTED = 50;
const LONGEST_QUOTE = 40;

/** What is wrong with the books, or with another file, gathered so that one attempt shows all of it. */
export class Problems {
  readonly #listed: string[] = [];
  #count = 0;

  constructor(private readonly what = 'The books') {}

  get count(): number {
    return this.#count;
  }

  add(place: string, problem: string): void {
    this.#count += 1;
    if (this.#count <= MOST_LISTED) this.#listed.push(`${place}: ${problem}`);
  }

  refuseIfAny(): void {
    if (this.#count === 0) return;
    const rest = this.#count - this.#listed.length;
    throw new BadInput(
      `${this.what} cannot be read: ${counted(this.#count, 'problem')}.`,
      rest > 0 ? [...this.#listed, `And ${counted(rest, 'more problem')}.`] : this.#listed,
    );
  }
}

/** Why a cell cannot be read. It is returned, not thrown: a bad column can have millions of cells. */
export class Unreadable {
  /** @param why the rest of a sentence that starts with the cell, then the remedy */
  constructor(readonly why: string) {}
}

function hidden(digits: string): string {
  return digits.replace(/\d/g, '*');
}

/** A file's or sheet's name, on one line and with nothing that could be an SSN. */
export function masked(name: string): string {
  return name.replace(/[\p{Cc}\s]+/gu, ' ').replace(/\d{9,}|\d{3}\D\d{2}\D\d{4}/g, hidden);
}

/** A cell for a message. It may be an SSN in the wrong column, oddly punctuated or short of its leading zeros. */
export function quoted(cell: string): string {
  const safe = masked(cell).replace(/\d(?:[^\w/:]?\d){8,}|\d{7,}/g, hidden);
  return `"${safe.length > LONGEST_QUOTE ? `${safe.slice(0, LONGEST_QUOTE)}…` : safe}"`;
}

import type { Day, Span } from '../day.js';
import type { Books } from './books.js';
import { surveyOf } from './survey.js';
import { voidPayeesAmong, type PaidLine } from './voids.js';

/** With `kept`, payrolls are as they were run. */
export type VoidsAre = 'dropped' | 'kept';

const NONE: ReadonlyMap<never, Day> = new Map<never, Day>();

function voidsAmong<Line extends PaidLine>(books: Books, lines: readonly Line[]): ReadonlyMap<Line, Day> {
  const payees = voidPayeesAmong(books.rows('payments'));
  if (!payees.has(null) && !payees.has(lines[0]?.employee_id ?? null)) return NONE;
  const voids = new Map<Line, Day>();
  for (const line of lines) {
    const voidedOn = books.voidedOn(line);
    if (voidedOn !== null) voids.set(line, voidedOn);
  }
  return voids;
}

/** One employee's pay lines or withholding lines. Programs ask for many spans, so each line is looked at only once. */
export class History<Line extends PaidLine> {
  readonly #lines: readonly Line[];
  readonly #asOf: Day;
  /** The whole table's. */
  readonly #payDates: readonly Day[];
  readonly #voids: ReadonlyMap<Line, Day>;
  /** A span's lines then lie together. */
  readonly #isInOrder: boolean;

  /** @param table whose rows the lines are */
  constructor(books: Books, table: 'earnings' | 'withholdings', lines: readonly Line[]) {
    const { payDates, isInOrder } = surveyOf(books.rows(table));
    this.#lines = lines;
    this.#payDates = payDates;
    this.#asOf = books.asOf;
    this.#voids = voidsAmong(books, lines);
    this.#isInOrder =
      isInOrder || lines.every((line, at) => line.pay_date >= (lines[at - 1] ?? line).pay_date);
  }

  get hasVoids(): boolean {
    return this.#voids.size > 0;
  }

  /** In the order of the file. A span that ended before a void keeps the payment: it may have been filed that way. */
  in({ from, to }: Span, voids: VoidsAre): Line[] {
    const last = to < this.#asOf ? to : this.#asOf;
    const lines = this.#isInOrder
      ? this.#lines.slice(this.#placeOf(from, 'before'), this.#placeOf(last, 'after'))
      : this.#lines.filter(({ pay_date: day }) => day >= from && day <= last);
    if (voids === 'kept' || !this.hasVoids) return lines;
    return lines.filter((line) => {
      const voidedOn = this.#voids.get(line);
      return voidedOn === undefined || voidedOn > to;
    });
  }

  /** The place just before a day's lines, or just after them. */
  #placeOf(day: Day, side: 'before' | 'after'): number {
    // Most spans run to the end of the books, and to look at lines that lie all over memory is slow.
    if (side === 'after' && day >= (this.#payDates.at(-1) ?? day)) return this.#lines.length;
    let low = 0;
    for (let high = this.#lines.length; low < high;) {
      const middle = (low + high) >> 1;
      const there = this.#lines[middle]?.pay_date ?? day;
      if (there === day ? side === 'after' : there < day) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

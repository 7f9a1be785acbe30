import type { Day, Span } from '../day.js';
import type { Books } from './books.js';
import type { PaidLine } from './voids.js';

/** With `kept`, payrolls are as they were run. */
export type VoidsAre = 'dropped' | 'kept';

/** One employee's pay lines or deduction lines. Programs ask for many spans, so each line is looked at only once. */
export class History<Line extends PaidLine> {
  readonly #lines: readonly Line[];
  readonly #asOf: Day;
  readonly #voids = new Map<Line, Day>();
  /** As nearly every export has them. A span's lines then lie together. */
  readonly #isInOrder: boolean = true;

  constructor(books: Books, lines: readonly Line[]) {
    this.#lines = lines;
    this.#asOf = books.asOf;
    let latest = '';
    for (const line of lines) {
      if (line.pay_date !== latest && line.pay_date < latest) this.#isInOrder = false;
      latest = line.pay_date;
      const voidedOn = books.voidedOn(line);
      if (voidedOn !== null) this.#voids.set(line, voidedOn);
    }
  }

  get hasVoids(): boolean {
    return this.#voids.size > 0;
  }

  /** In the order of the file. A span that ended before a void keeps the payment: it may have been filed that way. */
  in({ from, to }: Span, voids: VoidsAre): Line[] {
    const last = to < this.#asOf ? to : this.#asOf;
    const lines = this.#isInOrder
      ? this.#lines.slice(
          this.#countWhile((day) => day < from),
          this.#countWhile((day) => day <= last),
        )
      : this.#lines.filter(({ pay_date: day }) => day >= from && day <= last);
    if (voids === 'kept' || !this.hasVoids) return lines;
    return lines.filter((line) => {
      const voidedOn = this.#voids.get(line);
      return voidedOn === undefined || voidedOn > to;
    });
  }

  #countWhile(isEarly: (day: Day) => boolean): number {
    let low = 0;
    for (let high = this.#lines.length; low < high;) {
      const middle = (low + high) >> 1;
      if (isEarly(this.#lines[middle]?.pay_date ?? '')) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

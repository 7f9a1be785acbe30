import type { Cell } from '../../domain/books/columns.js';
import { cents, readable } from '../../domain/money.js';
import { readMoney } from '../../domain/reading/numbers.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { isFilled } from '../grid.js';
import { tidied } from './cells.js';
import type { Field } from './fields.js';

/** `Total`, `Grand totals:`, `** Report Total **`, `Total (60)` and `Total records: 60`. */
const LABEL =
  /^[\s*=-]{0,9}((grand|sub|report|page|final|district)[ -]?)?totals?(\s?(records|rows|employees))?(\s*:.*|[\s*=-]*\(?\d*\)?)$/i;
/** `E00412 Total`, as Excel heads a subtotal, and `Total for June`. */
const MENTION = /\b(sub-?)?totals?\b/i;
const FIGURE = /^[-+−($\s]*[\d,.]*[-)%\s]*$/;
const LONGEST_LABEL = 100;

export function isTotalsLabel(cell: string): boolean {
  return cell.length < LONGEST_LABEL && LABEL.test(cell);
}

/** Tells rows of totals from data, and checks them against the rows above. */
export class TotalsRows {
  readonly #amounts: readonly Field[];
  readonly #byPosition: ReadonlyMap<number, Field>;
  /** For each amount: its sum from the top, and what that was at each earlier row of totals. */
  readonly #sums: { now: number; marks: Set<number> }[];
  #summed = 0;

  constructor(
    fields: readonly Field[],
    private readonly rows: readonly Readonly<Record<string, Cell>>[],
    private readonly commaIsDoubtful: boolean,
  ) {
    this.#amounts = fields.filter(({ column }) => column.type === 'money');
    this.#byPosition = new Map(fields.map((field) => [field.position, field]));
    this.#sums = this.#amounts.map(() => ({ now: 0, marks: new Set([0]) }));
  }

  /** It says that it is a total, holds nothing else but figures, and is not someone or something named Total. */
  isLabelled(cells: readonly string[]): boolean {
    const at = cells.findIndex((cell) => !isFigure(cell));
    if (!isTotalsLabel(cells[at] ?? '') || cells.findLastIndex((cell) => !isFigure(cell)) !== at)
      return false;
    const takesWords = (this.#byPosition.get(at)?.column.type ?? 'text') === 'text';
    if (!takesWords && at === cells.findIndex(isFilled)) return true;
    const count = String(this.rows.length);
    return cells.every(
      (cell, position) => position === at || cell.trim() === count || !this.#names(cell, position),
    );
  }

  /** Whether a figure stands where it would name something. */
  #names(cell: string, position: number): boolean {
    const type = this.#byPosition.get(position)?.column.type ?? 'money';
    return isFilled(cell) && !['money', 'decimal', 'count'].includes(type);
  }

  /** For a row that may be data, or broken data. It is taken for totals only if its amounts prove it. */
  addsUp(cells: readonly string[], isBroken: boolean): boolean {
    const isBare = cells.every((cell, position) => !this.#names(cell, position) && isFigure(cell));
    const isMentioned = isBroken && cells.some((cell) => MENTION.test(cell));
    const stated = isBare || isMentioned ? this.#stated(cells) : [];
    return stated.some(({ amount }) => amount !== 0) && this.#sumsSince(stated).every(({ isMet }) => isMet);
  }

  /** How a row of totals differs from the rows above it, if it does. */
  difference(cells: readonly string[]): string | undefined {
    const off = this.#sumsSince(this.#stated(cells)).find(({ isMet }) => !isMet);
    if (!off) return undefined;
    return `its total of ${off.name} is ${readable(cents(off.amount))}, but the rows above add up to ${readable(cents(off.sum))}. Make sure that no row is missing.`;
  }

  #stated(cells: readonly string[]): { at: number; name: string; amount: number }[] {
    return this.#amounts.flatMap(({ name, position }, at) => {
      const amount = readMoney(tidied(cells[position] ?? ''), this.commaIsDoubtful);
      return amount instanceof Unreadable ? [] : { at, name, amount };
    });
  }

  /** A subtotal is of the rows since some earlier row of totals, and a grand total of them all. */
  #sumsSince<Stated extends { at: number; amount: number }>(
    stated: readonly Stated[],
  ): (Stated & { sum: number; isMet: boolean })[] {
    const fresh = this.rows.slice(this.#summed);
    this.#summed = this.rows.length;
    for (const [at, sums] of this.#sums.entries()) {
      const name = this.#amounts[at]?.name ?? '';
      sums.now = fresh.reduce((sum, row) => sum + Number(row[name] ?? 0), sums.now);
      sums.marks.add(sums.now);
    }
    return stated.map((one) => {
      const { now = 0, marks } = this.#sums[one.at] ?? {};
      return { ...one, sum: now, isMet: marks?.has(now - one.amount) === true };
    });
  }
}

function isFigure(cell: string): boolean {
  return cell.length < LONGEST_LABEL && FIGURE.test(cell);
}

import type { Cell } from '../../domain/books/columns.js';
import { cents, readable } from '../../domain/money.js';
import { readDecimal } from '../../domain/reading/numbers.js';
import { isFilled } from '../grid.js';
import { tidied } from './cells.js';
import type { Field } from './fields.js';

/** `Total`, `Grand totals:`, `** Report Total **`, `Total (60)` and `Total records: 60`. */
const LABEL =
  /^[\s*=-]{0,9}((grand|sub|report|page|final|district)[ -]?)?totals?(\s?(records|rows|employees))?(\s*:.*|[\s*=-]*\(?\d*\)?)$/i;
/** `E00412 Total`, as Excel heads a subtotal, and `Total for June`. */
const MENTION = /\b(sub-?)?totals?\b|^\s*(sum|count)\W*$/i;
/** An amount, or `75 jobs`. */
const FIGURE = /^[-+−($\s]*[\d,.]*[-)%\s]*$|^\d+ [a-z]+s$/;
const LONGEST_LABEL = 100;

export function isTotalsLabel(cell: string): boolean {
  return cell.length < LONGEST_LABEL && LABEL.test(cell);
}

function isFigure(cell: string): boolean {
  return cell.length < LONGEST_LABEL && FIGURE.test(cell);
}

/** A column that is added up, in ten-thousandths, so that days and hours are whole numbers too. */
interface Sum {
  readonly field: Field;
  now: number;
  /** What it was at each earlier row of totals. */
  readonly marks: Set<number>;
}

const PARTS = 10_000;

/** Tells rows of totals from data, and checks them against the rows above. */
export class TotalsRows {
  readonly #sums: readonly Sum[];
  readonly #byPosition: ReadonlyMap<number, Field>;
  #summed = 0;

  constructor(
    fields: readonly Field[],
    private readonly rows: readonly Readonly<Record<string, Cell>>[],
    private readonly commaIsDoubtful: boolean,
  ) {
    // Beside amounts, the figure under a column of rates is as likely an average.
    const type = fields.some(({ column }) => column.type === 'money') ? 'money' : 'decimal';
    this.#sums = fields.flatMap((field) =>
      field.column.type === type ? { field, now: 0, marks: new Set([0]) } : [],
    );
    this.#byPosition = new Map(fields.map((field) => [field.position, field]));
  }

  /** It says that it is a total, holds nothing else but figures, and is not someone or something named Total. */
  isLabelled(cells: readonly string[]): boolean {
    const at = cells.findIndex((cell) => !isFigure(cell));
    const label = cells[at] ?? '';
    if (!MENTION.test(label) || cells.findLastIndex((cell) => !isFigure(cell)) !== at) return false;
    const type = this.#byPosition.get(at)?.column.type;
    if (type === 'text' && !isTotalsLabel(label)) return false;
    const leads = type !== undefined && type !== 'text' && at === cells.findIndex(isFilled);
    return (leads && /total/i.test(label)) || this.isBare(cells.with(at, ''), 0);
  }

  /**
   * It holds figures alone, and none where one would name something.
   * @param fewest how many rows there must be above it for their number to be taken for a count, and not for a check's
   */
  isBare(cells: readonly string[], fewest: number): boolean {
    const count = this.rows.length >= fewest ? String(this.rows.length) : '';
    return cells.every((cell, position) => {
      const type = this.#byPosition.get(position)?.column.type ?? 'money';
      return (
        !isFilled(cell) ||
        cell.trim() === count ||
        (['money', 'decimal', 'count'].includes(type) && isFigure(cell))
      );
    });
  }

  /** For a row that may be data, or broken data. It is taken for totals only if its amounts prove it. */
  addsUp(cells: readonly string[], isBroken: boolean): boolean {
    const isLikely = this.isBare(cells, 3) || (isBroken && cells.some((cell) => MENTION.test(cell)));
    const stated = isLikely ? this.#stated(cells) : [];
    return stated.some(({ amount }) => amount !== 0) && stated.every(({ isMet }) => isMet);
  }

  /** How a row of totals differs from the amounts above it, if it does. */
  difference(cells: readonly string[]): string | undefined {
    const off = this.#stated(cells).find(({ sum, isMet }) => !isMet && sum.field.column.type === 'money');
    if (!off) return undefined;
    const [stated, found] = [off.amount, off.sum.now].map((parts) =>
      readable(cents(Math.round(parts / 100))),
    );
    return `its total of ${off.sum.field.name} is ${stated ?? ''}, but the rows above add up to ${found ?? ''}. Make sure that no row is missing.`;
  }

  /** A subtotal is of the rows since some earlier row of totals, and a grand total of them all. */
  #stated(cells: readonly string[]): { sum: Sum; amount: number; isMet: boolean }[] {
    const fresh = this.rows.slice(this.#summed);
    this.#summed = this.rows.length;
    return this.#sums.flatMap((sum) => {
      const { name, position, column } = sum.field;
      const scale = column.type === 'money' ? PARTS / 100 : PARTS;
      sum.now = fresh.reduce((all, row) => all + Math.round(Number(row[name] ?? 0) * scale), sum.now);
      sum.marks.add(sum.now);
      const stated = readDecimal(tidied(cells[position] ?? ''), name, this.commaIsDoubtful);
      if (typeof stated !== 'string' || !Number.isSafeInteger(sum.now)) return [];
      // A spreadsheet's own sum of many rows is off in its last places.
      const amount =
        column.type === 'money'
          ? Math.round(Number(stated) * 100) * scale
          : Math.round(Number(stated) * scale);
      return { sum, amount, isMet: sum.marks.has(sum.now - amount) };
    });
  }
}

import type { Day } from '../day.js';
import type { Cents } from '../money.js';

/** What a cell of each type holds once it is read. */
interface Values {
  text: string;
  /** A code, or text that other tables refer to, whose leading zeros matter. */
  id: string;
  /** Exactly `width` digits, such as an SSN or an IRN. */
  digits: string;
  /** `43055` or `43055-1234`. */
  zip: string;
  day: Day;
  money: Cents;
  /** A plain decimal, as text, so that nothing passes through a float. */
  decimal: string;
  count: number;
  flag: boolean;
  choice: string;
}
export type ColumnType = keyof Values;
export type Cell = Values[ColumnType] | null;

export interface Column<Value extends Cell = Cell> {
  readonly type: ColumnType;
  /** What a blank cell is: refused, no value, or zero. */
  readonly blank: 'refused' | 'none' | 'zero';
  readonly width?: number;
  readonly choices?: readonly string[];
  /** Its letter case means nothing, so it is kept in capitals. */
  readonly isCode?: boolean;
  /** The codes that programs know, in a column that takes others too. */
  readonly usual?: readonly string[];
  /** Never set: it carries the cell's type to `Row`. */
  readonly holds?: Value;
}

function optional<T extends ColumnType>(type: T): Column<Values[T] | null> {
  return { type, blank: 'none' };
}

export const text = optional('text');
export const id = optional('id');
export const code: Column<string | null> = { ...id, isCode: true };
export const zip = optional('zip');
export const day = optional('day');
export const money = optional('money');
export const decimal = optional('decimal');
export const count = optional('count');
export const flag = optional('flag');
export const moneyOrZero: Column<Cents> = { type: 'money', blank: 'zero' };

export function digits(width: number): Column<string | null> {
  return { ...optional('digits'), width };
}

export function choice<const Choice extends string>(choices: readonly Choice[]): Column<Choice | null> {
  return { type: 'choice', blank: 'none', choices };
}

/** A row means nothing without this column, so the file must have it and no cell may be blank. */
export function required<Value extends Cell>(column: Column<Value>): Column<NonNullable<Value>> {
  return { ...column, blank: 'refused', holds: undefined };
}

import type { Edit } from './edits.js';
import { plain, sum, type Cents } from './money.js';

export interface Finding {
  /** Findings with one cause share a code. */
  readonly code: string;
  /** An error blocks a step; a person acknowledges a warning. */
  readonly severity: 'error' | 'warning';
  /** Names the person, the figures and the way out. */
  readonly message: string;
  readonly employee_id?: string;
  readonly job?: string;
  /** The key of the legal figure or code that the ITC is asked for. */
  readonly setting?: string;
}

export type Value = string | boolean;

/** Money and other decimals travel as text, money with two places. */
export type ValueType = 'text' | 'money' | 'number' | 'flag';

export interface Total {
  /** Where a result has several programs' figures: the program's title. */
  readonly group?: string;
  readonly key: string;
  readonly label: string;
  readonly type: ValueType;
  readonly value: Value;
}

export interface ResultTable {
  readonly key: string;
  readonly title: string;
  readonly columns: readonly { key: string; label: string; type: ValueType }[];
  readonly rows: readonly Readonly<Record<string, Value>>[];
}

interface FileFacts {
  readonly name: string;
  /** An agency's file and an archive hold SSNs; a change file is for the payroll system to load. */
  readonly purpose: 'agency' | 'archive' | 'change';
  /** Why its layout cannot be fully trusted, if so. */
  readonly provisional: string | null;
}

export interface ResultFile extends FileFacts {
  readonly bytes: Uint8Array;
}

/** A printable selection of a result, under the name that Classic gave it. */
export interface Report {
  readonly name: string;
  readonly title: string;
  readonly tables: readonly string[];
  readonly findings?: boolean;
  /** The group of totals that it shows, where there are several. */
  readonly group?: string;
  /** It is a PDF with one letter for each row of its table. */
  readonly letter?: Letter;
}

/** In a paragraph, `{key}` stands for the row's value in that column. */
export interface Letter {
  readonly from: readonly string[];
  readonly subject: string;
  readonly paragraphs: readonly string[];
}

/** What the actual run of a projection posts. */
export interface Changes {
  readonly edits: readonly Edit[];
  /** Files for the accounting system, each made of one table. `nn` in a name stands for `batch`. */
  readonly batchFiles?: readonly { readonly name: string; readonly table: string }[];
  /** Which of the period's actual runs this is, from 0. */
  readonly batch?: number;
}

/** What a program or a step found. One renderer shows any of them. */
export interface Result<File = ResultFile> {
  readonly title: string;
  /** A sentence or two on where things stand. */
  readonly summary?: string;
  readonly totals: readonly Total[];
  readonly tables: readonly ResultTable[];
  readonly findings: readonly Finding[];
  readonly files: readonly File[];
  readonly reports: readonly Report[];
  /** Something that the figures cannot do without is missing, so there are none. */
  readonly incomplete?: boolean;
  readonly changes?: Changes;
  /** The options that it was run with, in words. */
  readonly options?: readonly string[];
}

/** A result whose files are named by digest and kept elsewhere. */
export type StoredResult = Result<FileFacts & { readonly digest: string; readonly size: number }>;

export function result(parts: Partial<Result> & { title: string }): Result {
  return { totals: [], tables: [], findings: [], files: [], reports: [], ...parts };
}

export function countOf(findings: readonly Finding[], severity: Finding['severity']): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

export function agencyFileOf<File extends FileFacts>(source: Result<File>): File | undefined {
  return source.files.find((file) => file.purpose === 'agency');
}

export function moneyTotal(key: string, label: string, amount: Cents): Total {
  return { key, label, type: 'money', value: plain(amount) };
}

export function sumTotal<Item>(
  key: string,
  label: string,
  items: Iterable<Item>,
  amountOf: (item: Item) => Cents,
): Total {
  return moneyTotal(key, label, sum(items, amountOf));
}

export function countTotal(key: string, label: string, count: { toString(): string }): Total {
  return { key, label, type: 'number', value: count.toString() };
}

export interface ColumnOf<Item> {
  readonly label: string;
  readonly type: ValueType;
  readonly value: (item: Item) => Value;
}

export const column = {
  text: <Item>(label: string, value: (item: Item) => string | number | null | undefined): ColumnOf<Item> => ({
    label,
    type: 'text',
    value: (item) => String(value(item) ?? ''),
  }),
  flag: <Item>(label: string, value: (item: Item) => boolean): ColumnOf<Item> => ({
    label,
    type: 'flag',
    value,
  }),
  number: <Item>(label: string, value: (item: Item) => { toString(): string } | null): ColumnOf<Item> => ({
    label,
    type: 'number',
    value: (item) => value(item)?.toString() ?? '',
  }),
  money: <Item>(label: string, value: (item: Item) => Cents | null): ColumnOf<Item> => ({
    label,
    type: 'money',
    value: (item) => {
      const amount = value(item);
      return amount === null ? '' : plain(amount);
    },
  }),
};

export function table<Item>(
  key: string,
  title: string,
  items: readonly Item[],
  columns: Record<string, ColumnOf<NoInfer<Item>>>,
): ResultTable {
  const named = Object.entries(columns);
  return {
    key,
    title,
    columns: named.map(([name, { label, type }]) => ({ key: name, label, type })),
    rows: items.map((item) => Object.fromEntries(named.map(([name, { value }]) => [name, value(item)]))),
  };
}

/** The public shape of a result: values by key, without labels. */
export function valuesOf(source: Result<unknown>): {
  totals: Record<string, Value>;
  tables: Record<string, ResultTable['rows']>;
  findings: readonly Finding[];
} {
  return {
    totals: Object.fromEntries(source.totals.map(({ key, value }) => [key, value])),
    tables: Object.fromEntries(source.tables.map(({ key, rows }) => [key, rows])),
    findings: source.findings,
  };
}

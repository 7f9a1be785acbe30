import type { Edit } from './edits.js';
import { plain, sum, type Cents } from './money.js';
import { maskedSsn } from './ssn.js';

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

/** Amounts by code, as a W-2's box 12 has them. */
export type Amounts = Readonly<Record<string, string>>;

export type Value = string | boolean | Amounts;

/** Money and other decimals travel as text, money with two places. An `ssn` is always masked in a result. */
export type ValueType = 'text' | 'money' | 'number' | 'flag' | 'amounts' | 'ssn';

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
  /** Whom it is for, where a result has files for several agencies. */
  readonly agency?: string;
  /** The versions of the ITC's layouts that it is to be read with. */
  readonly layouts?: readonly number[];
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
  /** It is a PDF of Forms W-2, from the W-2 report's tables. */
  readonly w2?: W2Printing;
  /** It is not plain text, but a PDF of its tables, or a CSV file of one table under its columns' labels. */
  readonly format?: 'pdf' | 'csv';
  /** It shows masked SSNs, and a permitted person can have it with whole ones. */
  readonly hasSsns?: boolean;
}

export interface W2Printing {
  readonly year: number;
  readonly copies: 'employee' | 'employer';
  readonly ein: string;
  /** Its name and address. */
  readonly employer: readonly string[];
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
  /** Where it goes to some agencies only: those that must have it, whether or not their files could be made. */
  readonly agencies?: readonly string[];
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

export function agencyFileOf<File extends FileFacts>(
  source: Result<File>,
  agency?: string,
): File | undefined {
  return source.files.find((file) => file.purpose === 'agency' && (file.agency ?? agency) === agency);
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
  amounts: <Item>(
    label: string,
    value: (item: Item) => Iterable<readonly [string, Cents]>,
  ): ColumnOf<Item> => ({
    label,
    type: 'amounts',
    value: (item) => Object.fromEntries([...value(item)].map(([code, amount]) => [code, plain(amount)])),
  }),
  /** Its row must have an `employee_id`, by which the whole number is found. */
  ssn: <Item>(label: string, value: (item: Item) => string | null): ColumnOf<Item> => ({
    label,
    type: 'ssn',
    value: (item) => maskedSsn(value(item)),
  }),
};

export function table<Item>(
  key: string,
  title: string,
  items: readonly Item[],
  columns: Record<string, ColumnOf<NoInfer<Item>>>,
): ResultTable {
  const named = Object.entries(columns).map(([name, { label, type, value }]) => ({
    name,
    label,
    type,
    value,
  }));
  const blank: Record<string, Value> = Object.fromEntries(named.map(({ name }) => [name, '']));
  // A copy of one blank row is filled in: a table can have a row for each of a year's payments.
  const rowOf = (item: Item): Record<string, Value> => {
    const row = { ...blank };
    for (const { name, value } of named) row[name] = value(item);
    return row;
  };
  let rows: ResultTable['rows'] | undefined;
  return {
    key,
    title,
    columns: named.map(({ name, label, type }) => ({ key: name, label, type })),
    // When first wanted: a rehearsal wants none, and they are a tenth of its work.
    get rows() {
      return (rows ??= items.map(rowOf));
    },
  };
}

/** A cell as plain text: `Y` or `N` for a flag, and `D 1500.00; DD 980.00` for amounts. */
export function textOf(value: Value | undefined): string {
  if (typeof value === 'boolean') return value ? 'Y' : 'N';
  if (typeof value !== 'object') return value ?? '';
  return Object.entries(value)
    .map((pair) => pair.join(' '))
    .join('; ');
}

/** A table's key starts with its program's name where the result is of several programs. */
export function rowsOf({ tables }: Result<unknown>, program: string, key: string): ResultTable['rows'] {
  return tables.find((table) => table.key === key || table.key === `${program}.${key}`)?.rows ?? [];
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

import { plain, type Cents } from './money.js';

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
  /** A file for an agency holds SSNs; a change file is for the payroll system to load. */
  readonly purpose: 'agency' | 'change';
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

export function countTotal(key: string, label: string, count: number): Total {
  return { key, label, type: 'number', value: String(count) };
}

export interface ColumnOf<Item> {
  readonly label: string;
  readonly type: ValueType;
  readonly value: (item: Item) => Value;
}

export const column = {
  text: <Item>(label: string, value: (item: Item) => string): ColumnOf<Item> => ({
    label,
    type: 'text',
    value,
  }),
  flag: <Item>(label: string, value: (item: Item) => boolean): ColumnOf<Item> => ({
    label,
    type: 'flag',
    value,
  }),
  number: <Item>(label: string, value: (item: Item) => { toString(): string }): ColumnOf<Item> => ({
    label,
    type: 'number',
    value: (item) => value(item).toString(),
  }),
  money: <Item>(label: string, value: (item: Item) => Cents): ColumnOf<Item> => ({
    label,
    type: 'money',
    value: (item) => plain(value(item)),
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

import type { Day } from '../day.js';
import type { PeriodKind } from '../period.js';
import { widthOf, type Field, type Layout } from './record.js';
import type { LayoutKey } from './supplied.js';
import type { Offer } from './values.js';

/** What an ITC may do with one record of a file. */
export interface RecordKind {
  /** What it is about, and when it is written. */
  readonly title: string;
  /** Closebell's own table, or as much of it as is known. */
  readonly table?: Layout;
  /**
   * One that is `written` always is, and an `omissible` one unless the ITC leaves it out. An `optional` one is written
   * only if the ITC supplies it, and a `wanted` one must be supplied.
   */
  readonly is: 'written' | 'omissible' | 'optional' | 'wanted';
  /** What its fields can hold, besides the values of its own table. */
  readonly offers?: Readonly<Record<string, Offer>>;
  /** The fields that Closebell reads back or cannot file without. */
  readonly needs?: readonly string[];
  /** The fields by which Closebell finds the record's layout, and which so cannot move. */
  readonly fixed?: readonly string[];
  /** The amounts of its own table that may be dropped though they are not zero, since no one's wages or tax is lost. */
  readonly spare?: readonly string[];
  /** It is SSA's, unless this file's layout names it. */
  readonly isShared?: boolean;
}

/** A file whose layout an ITC can supply or correct. */
export interface LayoutKind {
  readonly title: string;
  readonly program: string;
  /** What one file covers. */
  readonly period: PeriodKind;
  /** Whether Closebell writes the file before the ITC has supplied anything. */
  readonly isKnown: boolean;
  /** Why Closebell's own layout is provisional, or what happens without one. */
  readonly doubts?: string | null;
  /** What such a file may want that the books do not have. */
  readonly lacks?: string;
  /** Closebell does not read it back, so its fields may be columns. */
  readonly mayBeDelimited?: boolean;
  /** The days from which Closebell's own tables differ. */
  readonly editions?: readonly Day[];
  /** In the order in which they are written. */
  records(day: Day): Readonly<Record<string, RecordKind>>;
}

/** The build finds each `export const name = defineLayout('key', …)` in the domain, as beside the program that writes the file. */
export function defineLayout(key: LayoutKey, kind: LayoutKind): LayoutKind & { readonly key: LayoutKey } {
  return { ...kind, key };
}

/** A layout file writes `lastName` as `last_name`. */
export function nameInFile(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => `_${letter.toLowerCase()}`);
}

/** Something that a field can hold, with the field that it makes unless the file says otherwise. */
export interface Holding extends Offer {
  /** Its name in the code. */
  readonly name: string;
  readonly field: Omit<Field, 'from' | 'to'>;
  /** For a date: how Closebell gives it. */
  readonly given?: string;
}

/** Among Closebell's own fields, any other number is in hundredths. */
const COUNTS = ['count', 'employees', 'weeks', 'lastMonth', 'entity', 'itin'];

/** Those of Closebell's own fields that are the same in everyone's record. */
// prettier-ignore
const OF_DISTRICT = [
  'employer', 'account', 'irn', 'year', 'fiscal_year', 'data_set', 'id', 'type', 'stateCode', 'stateNumber',
  'taxStateNumber', 'alternativePlan', 'entry', 'processing', 'requester', 'multiple',
];

const DATES: Readonly<Partial<Record<string, string>>> = {
  born: 'MMDDYYYY',
  firstDay: 'MM/DD/YYYY',
  birthDate: 'MM/DD/YYYY',
  start_date: 'YYYYMMDD',
  end_date: 'YYYYMMDD',
  separation_date: 'YYYYMMDD',
};

const FORMS = { text: 'text', code: 'exact', date: 'exact', amount: 'number', count: 'number' } as const;

function ofField(name: string, field: Field): Holding {
  const { label, form } = field;
  const given = DATES[name];
  if (given) return { name, label, field, type: 'date', given };
  if (form === 'number' || form === 'amount')
    return { name, label, field, type: COUNTS.includes(name) ? 'count' : 'amount' };
  const width = form === 'digits' ? widthOf(field) : undefined;
  return { name, label, field, type: form === 'text' ? 'text' : 'code', width };
}

function ofOffer(name: string, { label, type, width, required, ofDistrict }: Offer): Holding {
  const given = type === 'date' ? 'YYYY-MM-DD' : undefined;
  return { name, label, type, width, given, ofDistrict, field: { label, form: FORMS[type], required } };
}

/** All that a record's fields can hold, by the names that a layout file uses. */
export function holdingsOf({ table, offers = {} }: RecordKind): Map<string, Holding> {
  const own = Object.entries(table?.fields ?? {}).map(([name, field]) => ({
    ...ofField(name, field),
    ofDistrict: OF_DISTRICT.includes(name),
  }));
  const taken = new Set(own.map(({ name }) => nameInFile(name)));
  const more = Object.entries(offers).flatMap(([name, one]) => (taken.has(name) ? [] : ofOffer(name, one)));
  return new Map([...own, ...more].map((one) => [nameInFile(one.name), one]));
}

import { addDays, dayOf, type Day } from '../day.js';
import type { Law } from '../law/law.js';
import { efw2For } from '../layouts/efw2-years.js';
import { holdingsOf, nameInFile, type RecordKind } from '../layouts/kind.js';
import { positionsOf, type Field, type Layout } from '../layouts/record.js';
import { STRS_ANNUAL } from '../layouts/strs-annual.js';
import { UNCONFIRMED, type LayoutKey, type SuppliedLayout } from '../layouts/supplied.js';
import type { Offer } from '../layouts/values.js';
import { periodHolding, taxYearBeingClosed, yearBeingClosed } from '../period.js';
import { CODES_BLANK, codesWanted } from '../programs/strs/annual-file.js';
import { capitalized } from '../shown.js';
import { LAYOUTS } from './layouts.generated.js';

/** A layout in the words of the page, the API and the file to start from. */

export const STANDINGS = ['known', 'provisional', 'unknown', 'supplied'] as const;

interface FieldInWords {
  readonly name: string;
  readonly at: string;
  readonly holds: string;
  /** How it is written. */
  readonly how: string;
}

export interface RecordInWords {
  readonly name: string;
  readonly title: string;
  readonly is: RecordKind['is'];
  /** Null for a record that is not written. */
  readonly length: number | null;
  readonly fields: readonly FieldInWords[];
  /** What a field can hold that none of Closebell's own does. */
  readonly values: readonly { name: string; holds: string; type: Offer['type']; needed: boolean }[];
}

export interface LayoutInWords {
  readonly key: LayoutKey;
  readonly title: string;
  readonly program: string;
  readonly period: string;
  readonly standing: (typeof STANDINGS)[number];
  /** Why its file is provisional, or not made. */
  readonly doubts: string | null;
  readonly lacks: string | null;
  readonly records: readonly RecordInWords[];
}

function inWords(label: string): string {
  return capitalized(label.replace(/,$/, ''));
}

function formOf({ form, number, date, toTheRight }: Field, isColumn: boolean): string[] {
  if (date) return [date.format];
  const padding = isColumn ? [] : [number?.zeros === false ? 'padded with spaces' : 'padded with zeros'];
  if (number) {
    const sign = number.sign ? [`sign: ${number.sign}`] : [];
    return [
      `number with ${number.decimals} decimals`,
      number.point ? 'with a point' : 'no point',
      ...sign,
      ...padding,
    ];
  }
  if (form === 'number' || form === 'amount') return ['digits with no point', ...padding];
  if (form === 'digits' || isColumn) return [form === 'digits' ? form : 'text'];
  return [form === 'text' ? 'text, cut to fit' : 'text, never cut', ...(toTheRight ? ['to the right'] : [])];
}

function fieldsOf(table: Layout | null | undefined): FieldInWords[] {
  return Object.entries(table?.fields ?? {})
    .sort(([, one], [, other]) => one.from - other.from)
    .map(([name, field]) => {
      const { label, constant, codes, choices, required } = field;
      const how = [
        ...formOf(field, table?.separator !== undefined),
        ...Object.entries(codes ?? {}).map(([value, code]) => `${value || 'a blank'} as "${code}"`),
        ...(choices ? [`one of ${choices.join(' ')}`] : []),
        ...(required ? ['required'] : []),
      ];
      const holds = constant === undefined ? inWords(label) : `Always "${constant}"`;
      return { name: nameInFile(name), at: positionsOf(field), holds, how: capitalized(how.join(', ')) };
    });
}

function recordOf(name: string, kind: RecordKind, supplied: Layout | null | undefined): RecordInWords {
  const table = supplied === undefined && kind.is !== 'optional' ? kind.table : supplied;
  const values = [...holdingsOf(kind)]
    .filter(([, holding]) => !Object.hasOwn(kind.table?.fields ?? {}, holding.name))
    .map(([inFile, { label, type }]) => ({
      name: inFile,
      holds: inWords(label),
      type,
      needed: kind.needs?.includes(inFile) ?? false,
    }));
  return {
    name,
    title: kind.title,
    is: kind.is,
    length: table?.length ?? null,
    fields: fieldsOf(table),
    values,
  };
}

/** What keeps a file provisional, even in a layout that is known or confirmed. */
function otherDoubts(key: LayoutKey, period: string, law: Law, supplied?: SuppliedLayout): string | null {
  if (key === 'strs-annual')
    return codesWanted(supplied?.records.member ?? STRS_ANNUAL, law).length > 0 ? CODES_BLANK : null;
  if (key !== 'w2-ssa' || efw2For(Number(period)).year === Number(period)) return null;
  return supplied?.from.startsWith(period) ? null : `SSA's layout for tax year ${period} is not known.`;
}

/** A day in the period whose file is most likely being made. A month's or a quarter's is made after it ends. */
export function dayBeingClosed(key: LayoutKey, today: Day): Day {
  const { period } = LAYOUTS[key];
  if (period === 'fiscal-year') return yearBeingClosed(today).to;
  if (period === 'calendar-year') return dayOf(taxYearBeingClosed(today), 12, 31);
  return addDays(periodHolding(today, period).from, -1);
}

/** @param supplied the ITC's layout that holds on that day, if any does */
export function describeLayout(key: LayoutKey, day: Day, law: Law, supplied?: SuppliedLayout): LayoutInWords {
  const kind = LAYOUTS[key];
  const { name: period } = periodHolding(day, kind.period);
  const own = supplied ? (supplied.confirmed ? null : UNCONFIRMED) : kind.doubts;
  const doubts = own ?? otherDoubts(key, period, law, supplied);
  return {
    key,
    title: kind.title,
    program: kind.program,
    period,
    standing: supplied ? 'supplied' : !kind.isKnown ? 'unknown' : doubts ? 'provisional' : 'known',
    doubts,
    lacks: kind.lacks ?? null,
    records: Object.entries(kind.records(day))
      .filter(([name, { isShared }]) => !isShared || supplied?.records[name])
      .map(([name, record]) => recordOf(name, record, supplied?.records[name])),
  };
}

/** The first and the last of the periods that it holds for. */
export function periodsOf({ key, from, through }: SuppliedLayout): { first: string; last: string | null } {
  const nameOf = (day: Day): string => periodHolding(day, LAYOUTS[key].period).name;
  return { first: nameOf(from), last: through && nameOf(through) };
}

function changesIn(
  name: string,
  before: Layout | null | undefined,
  after: Layout | null | undefined,
): string[] {
  if (!after) return before ? [`${name}: the record is left out.`] : [];
  if (!before) return [`${name}: the record is new.`];
  const [was, is] = [fieldsOf(before), fieldsOf(after)];
  return [
    ...(before.length === after.length ? [] : [`its length is ${after.length}, and was ${before.length}`]),
    ...(!before.capitals === !after.capitals
      ? []
      : [`its text is ${after.capitals ? 'now' : 'no longer'} in capitals`]),
    ...(before.separator === after.separator && !before.headings === !after.headings
      ? []
      : ['its separator or headings differ']),
    ...was
      .filter((old) => !is.some((one) => one.name === old.name))
      .map((old) => `${old.name} is dropped from ${old.at}`),
    ...is.flatMap(({ name: field, at, holds, how }) => {
      const old = was.find((one) => one.name === field);
      if (!old) return `${field} is added at ${at}`;
      return [
        ...(old.at === at ? [] : [`${field} moves from ${old.at} to ${at}`]),
        ...(old.holds === holds && old.how === how
          ? []
          : [`${field} is written otherwise (${holds}. ${how})`]),
      ];
    }),
  ].map((change) => `${name}: ${change}.`);
}

/** What a layout would change in its first period, a line each. */
export function changesBy(layout: SuppliedLayout, held: SuppliedLayout | undefined): string[] {
  return Object.entries(LAYOUTS[layout.key].records(layout.from)).flatMap(([name, { is, table }]) => {
    const tableIn = (one: SuppliedLayout | undefined): Layout | null | undefined =>
      one?.records[name] === undefined && is !== 'optional' ? table : one?.records[name];
    return changesIn(name, tableIn(held), tableIn(layout));
  });
}

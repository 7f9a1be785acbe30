import { holds } from '../../../layouts/record.js';
import { readable } from '../../../money.js';
import { amountIn, only, totalIn, type Efw2Record, type RecordId } from './reading.js';

/** Whether an EFW2 file is whole: its records, their order and their totals. This holds for any agency's file. */

/** Never holds an SSN. */
export interface Flaw {
  readonly line: number;
  readonly cause: string;
}

export function inWords({ line, cause }: Flaw): string {
  return `line ${line}: ${cause}`;
}

type Order = Partial<Record<RecordId, readonly RecordId[]>>;

/** What may come after each record. */
const FOLLOWS: Order = {
  RA: ['RE'],
  RE: ['RW'],
  RW: ['RW', 'RO', 'RS', 'RT'],
  RO: ['RW', 'RS', 'RT'],
  RS: ['RW', 'RS', 'RT'],
  RT: ['RU', 'RV', 'RE', 'RF'],
  RU: ['RV', 'RE', 'RF'],
  RV: ['RV', 'RE', 'RF'],
};

const FOLLOWS_WITHOUT_RW: Order = { ...FOLLOWS, RE: ['RS'], RS: ['RS', 'RV', 'RE', 'RF'] };

function shapeOf({ number, line, id, layout: { length } }: Efw2Record): Flaw[] {
  return [
    id === null && 'the record identifier is not one that EFW2 has',
    /[^ -~]/.test(line) && 'the record has a character that is not plain ASCII',
    line.length !== length && `the record is ${line.length} characters long, not ${length}`,
  ].flatMap((cause) => (cause ? { line: number, cause } : []));
}

function orderOf(records: readonly Efw2Record[], follows: Order): Flaw[] {
  const flaws = records.flatMap(({ number, id }, at) => {
    const before = records[at - 1]?.id;
    const wanted = before ? (follows[before] ?? []) : ['RA'];
    if (wanted.some((next) => next === id)) return [];
    const place = before ? `after ${before}` : 'first';
    return {
      line: number,
      cause: `${id ?? ''} comes ${place}, where ${wanted.join(' or ') || 'nothing'} must`,
    };
  });
  const last = records.at(-1);
  return last?.id === 'RF'
    ? flaws
    : [...flaws, { line: last?.number ?? 1, cause: 'the file does not end with RF' }];
}

/** Each RE record, with all that follows it up to the next. */
export function employersIn(records: readonly Efw2Record[]): [Efw2Record, ...Efw2Record[]][] {
  const groups: [Efw2Record, ...Efw2Record[]][] = [];
  for (const record of records) {
    if (record.id === 'RE') groups.push([record]);
    else groups.at(-1)?.push(record);
  }
  return groups;
}

function countOf(total: Efw2Record, id: RecordId, details: readonly Efw2Record[]): Flaw[] {
  const count = amountIn(total, 'count');
  const cause = `${total.id ?? ''} counts ${count} ${id} records, but there are ${details.length}`;
  return count === details.length ? [] : [{ line: total.number, cause }];
}

function totalsOf(group: readonly Efw2Record[], id: 'RW' | 'RO', totalId: 'RT' | 'RU'): Flaw[] {
  const [details, [total]] = [only(id, group), only(totalId, group)];
  if (!total)
    return details
      .slice(-1)
      .map(({ number }) => ({ line: number, cause: `${id} has no ${totalId} after it` }));
  if (details.length === 0) return [{ line: total.number, cause: `${totalId} has no ${id} before it` }];
  const sums = total.layouts.amounts[id].flatMap((name) => {
    const [given, added] = [amountIn(total, name), totalIn(details, name)];
    if (given === added || !holds(total.layout, name)) return [];
    const label = total.layout.fields[name]?.label ?? name;
    const cause = `${label} is ${readable(given)} in ${totalId}, but the ${id} records add up to ${readable(added)}`;
    return { line: total.number, cause };
  });
  return [...countOf(total, id, details), ...sums];
}

/**
 * Order is judged only once every record can be read, and totals once they are in order.
 * @param hasWages false for a file of RS records alone, as Pennsylvania's is
 */
export function damageIn(records: readonly Efw2Record[], hasWages: boolean): Flaw[] {
  const shapes = records.flatMap(shapeOf);
  if (shapes.length > 0) return shapes;
  const order = orderOf(records, hasWages ? FOLLOWS : FOLLOWS_WITHOUT_RW);
  if (order.length > 0 || !hasWages) return order;
  return [
    ...employersIn(records).flatMap((group) => [
      ...totalsOf(group, 'RW', 'RT'),
      ...totalsOf(group, 'RO', 'RU'),
    ]),
    ...only('RF', records).flatMap((final) => countOf(final, 'RW', only('RW', records))),
  ];
}

/** For a file that SSA does not read. */
export function damageInStateFile(records: readonly Efw2Record[]): Flaw[] {
  return damageIn(records, only('RW', records).length > 0);
}

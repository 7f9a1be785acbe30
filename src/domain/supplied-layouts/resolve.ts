import { BadInput } from '../bad-input.js';
import { addDays, isDay, type Day } from '../day.js';
import type { LayoutKind } from '../layouts/kind.js';
import type { SuppliedLayout } from '../layouts/supplied.js';
import { parsePeriod, periodHolding } from '../period.js';
import { LAYOUTS } from './layouts.generated.js';
import { layoutFile, type Complain, type WrittenLayout } from './layout-file.js';
import { resolveRecord } from './resolve-record.js';

const EXAMPLE_DAY = '2027-01-01';

function dayOf(typed: string): Day | null {
  try {
    return /^(19|20)\d\d-/.test(typed) && isDay(typed) ? typed : parsePeriod(typed).from;
  } catch (cause) {
    if (cause instanceof BadInput) return null;
    throw cause;
  }
}

/** `2027` would leave it open which fiscal year is meant, so it must start when one of the file's periods does. */
function startOf({ period }: LayoutKind, typed: string, complain: Complain): Day {
  const day = dayOf(typed);
  if (day !== null && periodHolding(day, period).from === day) return day;
  complain(
    ['from'],
    `give the first period that it holds for, such as ${periodHolding(EXAMPLE_DAY, period).name}`,
  );
  return EXAMPLE_DAY;
}

/** A correction of one edition would undo what the next adds to the same record. */
function endOf(kind: LayoutKind, from: Day, names: readonly string[]): Day | null {
  const tablesOn = (day: Day): string => JSON.stringify(names.map((name) => kind.records(day)[name]?.table));
  const next = kind.editions?.find((day) => day > from && tablesOn(day) !== tablesOn(from));
  return next ? addDays(next, -1) : null;
}

function resolve(written: WrittenLayout, complain: Complain): SuppliedLayout {
  const { layout: key, source, confirmed } = written;
  const kind = LAYOUTS[key];
  const from = startOf(kind, String(written.from), complain);
  const [kinds, given] = [
    new Map(Object.entries(kind.records(from))),
    new Map(Object.entries(written.records ?? {})),
  ];
  const records = [...given].flatMap(([name, record]) => {
    const ofRecord = kinds.get(name);
    const inRecord: Complain = (path, why) => complain(['records', name, ...path], why);
    if (ofRecord)
      return [[name, resolveRecord(ofRecord, record, kind.mayBeDelimited ?? false, inRecord)] as const];
    inRecord([], `this file has no such record. It has: ${[...kinds.keys()].join(', ')}`);
    return [];
  });
  const lacking = [...kinds].filter(([name, { is }]) => is === 'wanted' && !given.has(name));
  for (const [name] of lacking)
    complain(['records'], `Closebell does not know the ${name} record, so it must be here`);
  if (given.size === 0 && lacking.length === 0 && !confirmed)
    complain(
      ['records'],
      "it changes nothing. Give a record, or confirm Closebell's layout with confirmed: true",
    );
  const through = endOf(
    kind,
    from,
    records.map(([name]) => name),
  );
  return { key, from, through, source, confirmed, records: Object.fromEntries(records) };
}

/** A layout file, checked against Closebell's own tables and laid over them. */
export const suppliedLayout = layoutFile.transform((written, context) =>
  resolve(written, (path, message) => context.addIssue({ code: 'custom', path: [...path], message })),
);

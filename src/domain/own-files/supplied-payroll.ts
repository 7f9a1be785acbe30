import type { Books } from '../books/books.js';
import { isDay, spoken, type Day } from '../day.js';
import { groupBy } from '../grouping.js';
import { holds, type Layout } from '../layouts/record.js';
import { readable, sum, type Cents } from '../money.js';
import type { Period } from '../period.js';
import { PAYROLL_FILES } from '../programs/retirement/payroll-file.js';
import type { System } from '../programs/retirement/systems.js';
import { countTotal, moneyTotal, type Finding, type ResultFile } from '../result.js';
import { amountOn, readByLayout, type ReadLine } from './by-layout.js';
import {
  differs,
  employerFindings,
  peopleFindings,
  unchecked,
  unexpected,
  withoutBooks,
  type Inspection,
} from './inspection.js';
import { payrollsOf } from './payrolls.js';

/** Each of these adds up to a member's contribution. */
const PARTS = [['contribution'], ['taxed', 'tax_deferred'], ['taxed', 'annuitized', 'picked_up']];

interface Member extends ReadLine {
  /** Null if the layout has no whole pay date. */
  readonly date: Day | null;
  readonly contribution: Cents;
}

function partsIn(layout: Layout): string[] {
  return PARTS.find((names) => names.every((name) => name in layout.fields && holds(layout, name))) ?? [];
}

/** A member's record that has no pay date has that of the header above it. */
function membersAmong(lines: readonly ReadLine[], parts: readonly string[]): Member[] {
  let date: Day | null = null;
  return lines.flatMap((line) => {
    const { pay_date: own = '' } = line.values;
    if (isDay(own) && line.name !== 'totals') date = own;
    return line.name === 'member'
      ? { ...line, date, contribution: sum(parts, (name) => amountOn(line, name)) }
      : [];
  });
}

function againstBooks(
  system: System,
  { name }: ResultFile,
  members: readonly Member[],
  { period, books, hasAmounts }: { period: Period; books: Books; hasAmounts: boolean },
): Finding[] {
  const [payrolls, byDate] = [payrollsOf(system, books, period), groupBy(members, ({ date }) => date)];
  const compared = [...byDate].flatMap(([date, ofDay]) => {
    const place = date === null ? name : `The payroll of ${spoken(date)} in ${name}`;
    const ours = payrolls.filter((payroll) => payroll.date === (date ?? payroll.date));
    if (ours.length === 0)
      return differs(`${place} is not one that the books pay ${system.name} members in ${period.name}.`);
    const [filed, due] = [sum(ofDay, (one) => one.contribution), sum(ours, (one) => one.contributions)];
    const expected = [...new Set(ours.flatMap((payroll) => payroll.members))];
    const amounts = `${place} has contributions of ${readable(filed)}, but the books have ${readable(due)}. Find out why before it is filed.`;
    return [
      ...peopleFindings(place, books, expected, new Set(ofDay.map(({ values }) => values.ssn ?? ''))),
      ...(hasAmounts && filed !== due ? [differs(amounts)] : []),
    ];
  });
  const missing = byDate.has(null) ? [] : payrolls.filter(({ date }) => !byDate.has(date));
  return [
    ...compared,
    ...missing.map(({ date }) =>
      unchecked(`${name} does not hold the payroll of ${spoken(date)}. Make sure that it has been filed.`),
    ),
  ];
}

/** Reads a per-pay file in the ITC's layout. With none, or if the file is in another, it is inspected `otherwise`. */
export function inSuppliedLayout(system: System, otherwise: Inspection): Inspection {
  return (file, period, books, layouts) => {
    const tables = layouts.of(PAYROLL_FILES[system.name].key)?.records;
    if (!tables?.member) return otherwise(file, period, books, layouts);
    const [{ lines, problems }, parts] = [readByLayout(file.bytes, tables), partsIn(tables.member)];
    const members = membersAmong(lines, parts).filter(({ values }) => /^\d{9}$/.test(values.ssn ?? ''));
    if (members.length === 0) {
      const { totals, findings } = otherwise(file, period, books, layouts);
      return {
        totals,
        findings: [...findings, ...unexpected(file, ["no line is a member's record in the ITC's layout"])],
      };
    }
    const hasAmounts = parts.length > 0;
    const employers = lines.flatMap(({ values }) => values.employer || []);
    const rest = hasAmounts ? 'earnings, days and hours' : 'amounts, days and hours';
    return {
      totals: [
        countTotal('records', "Members' records", members.length),
        ...(hasAmounts
          ? [
              moneyTotal(
                'contributions',
                'Contributions',
                sum(members, (one) => one.contribution),
              ),
            ]
          : []),
      ],
      findings: [
        ...employerFindings(file, system.name, employers, books),
        ...unexpected(file, problems),
        ...(books
          ? againstBooks(system, file, members, { period, books, hasAmounts })
          : [withoutBooks(file)]),
        unchecked(
          `Closebell does not compare the ${rest} in ${file.name}. Compare ${system.name}'s totals with Closebell's.`,
        ),
      ],
    };
  };
}

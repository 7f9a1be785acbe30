import type { Books } from '../../books/books.js';
import { boardShareOn, ofKind, withheldOn, type DeductionLine } from '../../books/pay-history.js';
import { mainJob } from '../../books/staff.js';
import type { Day } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { roundedTotals } from '../../layouts/rounding.js';
import type { LayoutKey, Layouts } from '../../layouts/supplied.js';
import { offer, offered, type Values } from '../../layouts/values.js';
import { addUp, Decimal, plus, sum, type Cents } from '../../money.js';
import { AgencyFile, allOrNone, type Made } from '../agency-file.js';
import { FILE_VALUES, hundredths, MEMBER_VALUES, type InFile } from '../file-values.js';
import type { MemberPay } from './member-pays.js';
import { contributionOf, earningsOf, employerShareOf, STRS, type System } from './systems.js';

/** The two systems' per-pay files, which Closebell writes only in a layout that the ITC has supplied. */

export const PAYROLL_FILES = {
  STRS: { key: 'strs-payroll', agency: 'strs-payroll' },
  SERS: { key: 'sers-payroll', agency: 'sers' },
} as const satisfies Record<System['name'], { key: LayoutKey; agency: string }>;

/** Some pays of one day: a member's, or everyone's. */
interface Paid extends InFile {
  readonly system: System;
  readonly date: Day;
  readonly pays: readonly MemberPay[];
}

function employerIdOf(system: System, { district }: Books): string | null | undefined {
  return system === STRS ? district.strs_employer_id?.padStart(4, '0') : district.sers_employer_id;
}

const added =
  (amountOf: (system: System, lines: readonly DeductionLine[]) => Cents) =>
  ({ system, pays }: Paid): Cents =>
    sum(pays, ({ lines }) => amountOf(system, lines));

const taxed = added(({ kinds }, lines) => withheldOn(ofKind(lines, kinds[0])));
const annuitized = added(({ kinds }, lines) => withheldOn(ofKind(lines, kinds[1])));
const pickedUp = added(({ kinds }, lines) => boardShareOn(ofKind(lines, kinds[2])));

function periodDays({ pays }: Paid, end: 'from' | 'to'): Day[] {
  return pays.flatMap(({ period }) => period?.[end] ?? []).sort();
}

const PAID: Values<Paid> = {
  employer: offer.code('the employer number', ({ system, books }) => employerIdOf(system, books), {
    required: true,
    ofDistrict: true,
  }),
  pay_date: offer.date('the pay date', ({ date }) => date),
  period_start: offer.date("the pay period's first day", (paid) => periodDays(paid, 'from')[0]),
  period_end: offer.date("the pay period's last day", (paid) => periodDays(paid, 'to').at(-1)),
  earnings: offer.amount('the amount of earnings', added(earningsOf)),
  contribution: offer.amount("the member's contribution, whoever paid it,", added(contributionOf)),
  taxed: offer.amount('the part withheld after tax', taxed),
  tax_deferred: offer.amount('the part that is tax-deferred', (paid) =>
    plus(annuitized(paid), pickedUp(paid)),
  ),
  annuitized: offer.amount('the tax-deferred part that was withheld', annuitized),
  picked_up: offer.amount('the tax-deferred part that the board paid', pickedUp),
  employer_share: offer.amount("the employer's share", added(employerShareOf)),
  days: offer.amount('the number of days', ({ pays }) => hundredths(addUp(pays, ({ days }) => days))),
  hours: offer.amount('the number of hours', ({ pays }) => hundredths(addUp(pays, ({ hours }) => hours))),
};

/** For the header and the totals, where each amount is that of the whole payroll. */
export const PAYROLL_VALUES: Values<Paid> = {
  ...PAID,
  count: offer.count("the number of members' records", ({ pays }) => pays.length),
  ...FILE_VALUES,
};

export const MEMBER_PAY_VALUES: Values<Paid & Pick<MemberPay, 'employee'>> = {
  ...PAID,
  advance_payback: offer.code("the mark of pay that was in STRS's advance (Y or N)", ({ pays }) =>
    pays.some(({ lines }) => lines.some((line) => line.advance_payback)),
  ),
  pay_group: offer.code(
    "the main job's pay group",
    ({ books, employee }) => mainJob(books, employee)?.pay_group,
  ),
  ...MEMBER_VALUES,
};

/** STRS has had the advanced pay in last year's report, so that part has a record of its own, with no service. */
function recordsOf(system: System, pay: MemberPay): MemberPay[] {
  const advanced = pay.lines.filter((line) => line.advance_payback);
  const rest = pay.lines.filter((line) => !line.advance_payback);
  if (system !== STRS || advanced.length === 0 || rest.length === 0) return [pay];
  return [
    { ...pay, lines: rest },
    { ...pay, lines: advanced, days: new Decimal(0), hours: new Decimal(0) },
  ];
}

/** A file for each pay date. Null if the ITC has supplied no layout. */
export function payrollFiles(
  system: System,
  pays: readonly MemberPay[],
  layouts: Layouts,
  inFile: InFile,
): Made | null {
  const { key, agency } = PAYROLL_FILES[system.name];
  const member = layouts.record(key, 'member');
  if (!member) return null;
  const records = pays.flatMap((pay) => recordsOf(system, pay));
  return allOrNone(
    groupsOf(records, ({ date }) => date).map((ofDay) => {
      const payroll = { ...inFile, system, date: ofDay[0].date, pays: ofDay };
      const file = new AgencyFile(`${system.name} payroll`);
      const members = ofDay.map((pay) => ({
        pay,
        values: offered(member, MEMBER_PAY_VALUES, { ...payroll, employee: pay.employee, pays: [pay] }),
      }));
      const asWritten = roundedTotals(
        member,
        members.map(({ values }) => values),
      );
      const addTotals = (record: 'header' | 'totals'): void => {
        const layout = layouts.record(key, record);
        if (layout) file.add(layout, { ...offered(layout, PAYROLL_VALUES, payroll), ...asWritten });
      };
      addTotals('header');
      for (const { pay, values } of members) file.add(member, values, pay);
      addTotals('totals');
      return file.finish(`${system.name}PAY-${payroll.date}.SEQ`, layouts.doubts(key), { agency });
    }),
  );
}

import { grossOf, type PayLine } from '../../books/pay-history.js';
import { daysBetween, spoken, type Day } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { addUp, percentOf, readable, sum } from '../../money.js';
import { fiscalYearOf } from '../../period.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { ASK_FOR_LAYOUT } from '../agency-file.js';
import { laterVoids, PERSON, warning } from '../findings.js';
import { defineProgram, incomplete, type Program } from '../program.js';
import { checksWritten, rateFindings } from './contribution-checks.js';
import { FILED_THROUGH, isFiled, leftOutInWords, mayBeFiled } from './filed-through.js';
import { memberPays, type MemberPay } from './member-pays.js';
import { payrollFiles } from './payroll-file.js';
import { SERS, STRS, type System } from './systems.js';

/** A payroll follows its period by a week or two. Pay that comes later than this is late pay. */
const LONGEST_LAG_IN_DAYS = 30;

/** STRS credits pay to the year in which it was earned. */
function backpostings({ employee, pay }: MemberPay, rate: string): Finding[] {
  const late = pay.filter(
    (line): line is PayLine & { period_end: Day } =>
      line.period_end !== null &&
      !line.advance_payback &&
      daysBetween(line.period_end, line.pay_date) > LONGEST_LAG_IN_DAYS &&
      fiscalYearOf(line.period_end) < fiscalYearOf(line.pay_date),
  );
  return groupsOf(late, (line) => String(fiscalYearOf(line.period_end))).flatMap((lines) => {
    const [[{ pay_date: paid, period_end: end }], gross] = [lines, grossOf(lines)];
    const text = `${readable(gross)} paid on ${spoken(paid)} is for work through ${spoken(end)}. Remit its ${readable(percentOf(gross, rate))} with this payroll, and send STRS a backposting that moves it into FY${fiscalYearOf(end)}.`;
    return gross === 0 ? [] : warning('backposting-needed', { employee }, text);
  });
}

function serviceFindings(system: System, pay: MemberPay): Finding[] {
  const regular = grossOf(pay.pay.filter((line) => line.pay_type === 'REG'));
  if (regular <= 0) return [];
  const paid = `${readable(regular)} of regular pay on ${spoken(pay.date)} comes with no`;
  return [
    pay.period !== null &&
      pay.days.lte(0) &&
      warning(
        'no-service-days',
        pay,
        `${paid} ${system.name} days. Enter the attendance, or an AD RE adjustment.`,
      ),
    system === SERS &&
      pay.hours.lte(0) &&
      warning('no-retirement-hours', pay, `${paid} hours, which SERS requires. Enter an AD RH adjustment.`),
  ].filter((finding) => finding !== false);
}

function perPayReport(system: System, names: Pick<Program, 'name' | 'classic' | 'redesign'>): Program {
  return defineProgram({
    ...names,
    title: `${system.name} per-pay report`,
    period: 'month',
    anyPeriod: true,
    options: { filed_through: FILED_THROUGH },
    needs: {
      jobs: ['retirement'],
      earnings: [],
      deduction_codes: [],
      withholdings: ['gross', 'employee_amount'],
    },
    run({ books, period, law, options: { filed_through: through } }) {
      const { figures, findings: questions } = law.on(period.to, [system.memberRate]);
      if (!figures) return incomplete(questions);
      const rate = figures[system.memberRate];
      const pays = books.employees.flatMap((employee) => memberPays(system, books, employee, period));
      const lines = pays.flatMap((pay) => pay.lines);
      const checks = checksWritten(system, books, period, lines);
      const adjustments = pays.flatMap(({ employee, lines: theirs }) =>
        theirs.flatMap(({ adjustment }) => (adjustment ? { employee, adjustment } : [])),
      );
      const dates = [...new Set(pays.map(({ date }) => date))].sort();
      const unfiled = pays.filter(({ date }) => !isFiled(date, through));
      const made = payrollFiles(system, unfiled, law.layoutsOn(period.to), { books, period });
      const summary = made
        ? leftOutInWords(system, dates, through)
        : `The layout of ${system.name}'s payroll file is not known, so that file comes from the payroll system. ${ASK_FOR_LAYOUT}`;
      return {
        ...(made && { files: made.files }),
        ...(summary !== null && { summary }),
        totals: [
          sumTotal('earnings', 'Earnings', pays, (pay) => pay.earnings),
          sumTotal('contributions', "Members' contributions", pays, (pay) => pay.contribution),
          ...checks.totals,
          countTotal(
            'days',
            'Days',
            addUp(pays, (pay) => pay.days),
          ),
          countTotal(
            'hours',
            'Hours',
            addUp(pays, (pay) => pay.hours),
          ),
        ],
        tables: [
          table(
            'pay_dates',
            'By pay date',
            groupsOf(pays, (pay) => pay.date),
            {
              pay_date: column.text('Pay date', ([{ date }]) => date),
              members: column.number('Members', (ofDay) => ofDay.length),
              earnings: column.money('Earnings', (ofDay) => sum(ofDay, (pay) => pay.earnings)),
              contributions: column.money('Contributions', (ofDay) => sum(ofDay, (pay) => pay.contribution)),
            },
          ),
          table('members', 'Each member, pay by pay', pays, {
            ...PERSON,
            pay_date: column.text('Pay date', (pay) => pay.date),
            period_start: column.text('From', (pay) => pay.period?.from),
            period_end: column.text('To', (pay) => pay.period?.to),
            earnings: column.money('Earnings', (pay) => pay.earnings),
            contribution: column.money('Contribution', (pay) => pay.contribution),
            days: column.number('Days', (pay) => pay.days),
            hours: column.number('Hours', (pay) => pay.hours),
            adjusted_days: column.number('Days by hand', (pay) => pay.adjustedDays),
            adjusted_hours: column.number('Hours by hand', (pay) => pay.adjustedHours),
            ...(system === STRS && {
              advance_payback: column.flag('Advance', (pay: MemberPay) =>
                pay.lines.some((line) => line.advance_payback),
              ),
            }),
          }),
          table('adjustments', 'Amounts adjusted by hand', adjustments, {
            ...PERSON,
            date: column.text('Date', ({ adjustment }) => adjustment.date),
            code: column.text('Code', ({ adjustment }) => adjustment.code),
            field: column.text('Field', ({ adjustment }) => adjustment.field),
            amount: column.money('Amount', ({ adjustment }) => adjustment.amount),
            reason: column.text('Reason', ({ adjustment }) => adjustment.reason),
          }),
        ],
        findings: [
          ...questions,
          ...books.employees.flatMap((employee) => rateFindings(system, books, employee, period, rate)),
          ...checks.findings,
          ...pays.flatMap((pay) => serviceFindings(system, pay)),
          ...(system === STRS
            ? [
                ...pays.flatMap((pay) => backpostings(pay, rate)),
                ...laterVoids(books, period, [...new Set(pays.map((pay) => pay.employee))]),
              ]
            : []),
          ...(made?.findings ?? []),
          ...(made?.files.length && through === null ? mayBeFiled(system, dates, period) : []),
        ],
      };
    },
  });
}

export const sersPerPay: Program = perPayReport(SERS, {
  name: 'sers-per-pay',
  classic: 'SERSREG',
  redesign: 'SERS Per Pay Report',
});
export const strsPerPay: Program = perPayReport(STRS, {
  name: 'strs-per-pay',
  classic: 'STRSREG',
  redesign: 'STRS Report',
});

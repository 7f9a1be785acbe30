import type { Books } from '../../books/books.js';
import { boardShareOn, grossOf, nonCashOf, wagesOn, withheldOn } from '../../books/pay-history.js';
import type { Span } from '../../day.js';
import { flatMap, groupsOf } from '../../grouping.js';
import { plus } from '../../money.js';
import { column, table, type Finding, type ResultTable } from '../../result.js';
import { CODE } from '../deductions/by-code.js';
import { laterVoids, PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram, type Needs } from '../program.js';
import { selected, SELECTION, unknownIn, type Selection } from '../selection.js';
import {
  amountColumns,
  netFindings,
  PAYCHECK,
  paychecksIn,
  totalsOfChecks,
  type Paycheck,
} from './paychecks.js';

const NEEDS: Needs = { earnings: ['amount'], deduction_codes: [], withholdings: ['employee_amount'] };

function checksOf(
  books: Books,
  span: Span,
  selection: Selection,
): { checks: Paycheck[]; findings: Finding[] } {
  const employees = selected(books, selection);
  const checks = flatMap(employees, (employee) => paychecksIn(books, employee, span));
  return {
    checks,
    findings: [
      ...unknownIn(books, selection),
      ...checks.flatMap(netFindings),
      ...laterVoids(books, span, employees),
    ],
  };
}

function byCode(books: Books, checks: readonly Paycheck[]): ResultTable {
  const codes = groupsOf(
    flatMap(checks, (check) => check.deductions),
    ({ code }) => code,
  );
  return table(
    'deductions',
    'By deduction',
    codes.flatMap((lines) => {
      const deduction = books.code(lines[0].code);
      return deduction ? { deduction, lines } : [];
    }),
    {
      ...CODE,
      taxable_gross: column.money('Taxable gross', ({ lines }) => wagesOn(lines)),
      employee_amount: column.money('Withheld', ({ lines }) => withheldOn(lines)),
      board_amount: column.money('Board', ({ lines }) => boardShareOn(lines)),
    },
  );
}

function eachLine(checks: readonly Paycheck[]): ResultTable {
  const lines = flatMap(checks, (check) => {
    const { employee } = check;
    return [
      ...check.pay.map((line) => ({
        employee,
        check,
        item: `${line.pay_type}, job ${line.job ?? ''}`,
        paid: plus(grossOf([line]), nonCashOf([line])),
        line: null,
      })),
      ...check.deductions.map((line) => ({ employee, check, item: `Code ${line.code}`, paid: null, line })),
    ];
  });
  return table('lines', 'Each line', lines, {
    ...PERSON,
    payment: column.text('Payment', ({ check }) => check.number),
    pay_date: column.text('Pay date', ({ check }) => check.date),
    item: column.text('Line', ({ item }) => item),
    amount: column.money('Pay', ({ paid }) => paid),
    employee_amount: column.money('Withheld', ({ line }) => line && line.employee_amount),
    board_amount: column.money('Board', ({ line }) => line && line.board_amount),
  });
}

export const earningsRegister = defineProgram({
  name: 'earnings-register',
  classic: 'ERNREG',
  redesign: 'Employee Earnings Register',
  title: 'Earnings register',
  period: 'quarter',
  anyPeriod: true,
  options: { lines: option.flag('List every pay line and deduction line', false), ...SELECTION },
  needs: NEEDS,
  run({ books, period, options }) {
    const { checks, findings } = checksOf(books, period, options);
    return {
      totals: totalsOfChecks(checks),
      tables: [
        table('payments', 'Each payment', checks, PAYCHECK),
        byCode(books, checks),
        ...(options.lines ? [eachLine(checks)] : []),
      ],
      findings,
    };
  },
});

export const earningsSummary = defineProgram({
  name: 'earnings-summary',
  classic: 'ERNSUM',
  title: 'Earnings summary',
  period: 'quarter',
  anyPeriod: true,
  options: SELECTION,
  needs: NEEDS,
  run({ books, period, options }) {
    const { checks, findings } = checksOf(books, period, options);
    const people = groupsOf(checks, ({ employee }) => employee.employee_id).map((theirs) => ({
      employee: theirs[0].employee,
      theirs,
    }));
    return {
      totals: totalsOfChecks(checks),
      tables: [
        table('employees', 'Earnings by employee', people, {
          ...PERSON,
          payments: column.number('Payments', ({ theirs }) => theirs.length),
          ...amountColumns(({ theirs }: (typeof people)[number]) => theirs),
        }),
        byCode(books, checks),
      ],
      findings,
    };
  },
});

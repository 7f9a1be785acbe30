import type { Books } from '../../books/books.js';
import { jobsIn, serviceDays } from '../../books/days-worked.js';
import type { DeductionLine } from '../../books/pay-history.js';
import { isActive } from '../../books/staff.js';
import type { Employee } from '../../books/tables.js';
import { narrowed, spoken, type Span } from '../../day.js';
import { plus, readable, sum, ZERO, type Cents } from '../../money.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { error, PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import {
  earningsOf,
  employerShareOf,
  linesOf,
  ofItsYear,
  pickUpOf,
  SERS,
  SYSTEMS,
  withheldOf,
  type System,
} from './systems.js';

interface Retiree {
  readonly employee: Employee;
  readonly system: System;
  /** The part of the year from the rehire on. */
  readonly span: Span;
  readonly ofYear: readonly DeductionLine[];
  readonly asRetiree: readonly DeductionLine[];
}

function boardOf(system: System, lines: readonly DeductionLine[]): Cents {
  return plus(employerShareOf(system, lines), pickUpOf(system, lines));
}

function flagFindings(employee: Employee): Finding[] {
  const { retiree, rehired_date: rehired } = employee;
  if (rehired === null)
    return [
      error(
        'rehire-date-blank',
        { employee },
        'they are flagged as a retiree, but have no rehire date. Enter it, or clear the flag.',
      ),
    ];
  return retiree
    ? []
    : [
        error(
          'retiree-flag-missing',
          { employee },
          `they were rehired on ${spoken(rehired)}, but are not flagged as a retiree. Set the flag, or clear the date.`,
        ),
      ];
}

/** The payroll system keeps its own retiree totals, which are wrong if the flag was set at the wrong time. */
function amountFindings(books: Books, { employee, system, asRetiree }: Retiree): Finding[] {
  const kinds: readonly string[] = system.kinds;
  const rows = books
    .of(employee, 'employee_deductions')
    .filter((row) => kinds.includes(books.code(row.code)?.kind ?? ''));
  const main = rows.filter((row) => books.code(row.code)?.kind === system.kinds[0]);
  const totals = [
    ['gross', main.map((row) => row.retiree_gross), earningsOf(system, asRetiree)],
    ['amount withheld', rows.map((row) => row.retiree_withheld), withheldOf(system, asRetiree)],
    ['board amount', rows.map((row) => row.retiree_board), boardOf(system, asRetiree)],
  ] as const;
  return totals.flatMap(([what, amounts, paid]) => {
    const kept = sum(amounts, (amount) => amount ?? ZERO);
    const text = `the payroll system's ${system.name} retiree ${what} is ${readable(kept)}, but the pay since the rehire makes it ${readable(paid)}. Correct the retiree field alone.`;
    return amounts.some((amount) => amount !== null) && kept !== paid
      ? warning('retiree-amount-differs', { employee }, text)
      : [];
  });
}

export const retireeCheck = defineProgram({
  name: 'retiree-check',
  title: 'Re-employed retirees',
  period: 'fiscal-year',
  needs: {
    employees: ['retiree', 'rehired_date'],
    jobs: ['retirement'],
    deduction_codes: [],
    withholdings: ['gross'],
  },
  run({ books, period }) {
    const retirees = books.employees
      .filter(({ retiree, rehired_date }) => retiree || rehired_date !== null)
      .flatMap((employee) =>
        SYSTEMS.flatMap((system): Retiree[] => {
          const ofYear = ofItsYear(system, linesOf(system, books, employee, period));
          const span = narrowed(period, employee.rehired_date, null);
          const works = jobsIn(books, employee, system.name).some(isActive);
          const asRetiree = ofYear.filter((line) => line.pay_date >= span.from);
          return ofYear.length > 0 || works ? [{ employee, system, span, ofYear, asRetiree }] : [];
        }),
      );
    // The payroll system's totals start again each July.
    const totalsAreOfYear = (books.payDates.at(-1) ?? '') <= period.to;
    return {
      totals: [
        countTotal(
          'retirees',
          'Re-employed retirees',
          new Set(retirees.map(({ employee }) => employee)).size,
        ),
        sumTotal('retiree_gross', 'Paid as retirees', retirees, ({ system, asRetiree }) =>
          earningsOf(system, asRetiree),
        ),
      ],
      tables: [
        table('employees', 'Re-employed retirees', retirees, {
          ...PERSON,
          system: column.text('System', ({ system }) => system.name),
          rehired_date: column.text('Rehired', ({ employee }) => employee.rehired_date),
          surcharge_exempt: column.flag('Exempt', ({ employee }) => employee.surcharge_exempt === true),
          gross: column.money('Year: gross', ({ system, ofYear }) => earningsOf(system, ofYear)),
          retiree_gross: column.money('Retiree: gross', ({ system, asRetiree }) =>
            earningsOf(system, asRetiree),
          ),
          retiree_withheld: column.money('Withheld', ({ system, asRetiree }) =>
            withheldOf(system, asRetiree),
          ),
          retiree_board: column.money('Board', ({ system, asRetiree }) => boardOf(system, asRetiree)),
          retiree_days: column.number('Days', ({ employee, system, span }) =>
            serviceDays(books, employee, system.name, span),
          ),
        }),
      ],
      findings: [
        ...[...new Set(retirees.map(({ employee }) => employee))].flatMap(flagFindings),
        ...retirees
          .filter(({ system, employee }) => system === SERS && !employee.surcharge_exempt)
          .map((retiree) =>
            warning(
              'retiree-not-exempt',
              retiree,
              'a re-employed retiree is exempt from the SERS surcharge, but they are not marked so. Set the flag.',
            ),
          ),
        ...(totalsAreOfYear ? retirees.flatMap((retiree) => amountFindings(books, retiree)) : []),
      ],
    };
  },
});

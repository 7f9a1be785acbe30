import { deductionsOfKind, nonCashOf, payIn, wagesOn, withheldOn } from '../../books/pay-history.js';
import { minus, percentOf, readable, sum, ZERO } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { CODE, codeName, codesOf } from '../deductions/by-code.js';
import { tieOut, untracked } from '../deductions/tie-out.js';
import { general, isRounding, PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';

export const cityTax = defineProgram({
  name: 'city-tax',
  title: 'City tax against its rate',
  period: 'quarter',
  anyPeriod: true,
  needs: { deduction_codes: ['rate'], withholdings: ['taxable_gross', 'employee_amount'] },
  run({ books, period }) {
    const codes = codesOf(books, 'city');
    const people = books.employees.flatMap((employee) => {
      const all = deductionsOfKind(books, employee, period, ['city']);
      return codes.flatMap((deduction) => {
        const lines = all.filter(({ code }) => code === deduction.code);
        if (lines.length === 0) return [];
        const [taxable, withheld] = [wagesOn(lines), withheldOn(lines)];
        // Non-cash pay is in the wages even where the city has no tax withheld on it.
        const untaxed = deduction.taxes_non_cash ? ZERO : nonCashOf(payIn(books, employee, period));
        const dues = [taxable, minus(taxable, untaxed)].map((wages) =>
          percentOf(wages, deduction.rate ?? '0'),
        );
        const isOff =
          deduction.rate !== null && !dues.some((due) => isRounding(minus(withheld, due), lines.length));
        return { employee, deduction, taxable, withheld, due: dues[0] ?? ZERO, isOff };
      });
    });
    const tracked = untracked(books, 'employee').length === 0;
    const cities = codes
      .map((deduction) => {
        const theirs = people.filter((person) => person.deduction === deduction);
        const taxable = sum(theirs, (person) => person.taxable);
        const due = deduction.rate === null ? null : percentOf(taxable, deduction.rate);
        return {
          deduction,
          taxable,
          due,
          count: theirs.length,
          ...tieOut(books, period, [deduction], 'employee'),
        };
      })
      .filter(({ count }) => count > 0);
    const off = people.filter(({ isOff }) => isOff);
    return {
      totals: [
        sumTotal('taxable_gross', 'City wages', cities, ({ taxable }) => taxable),
        sumTotal('expected', 'Tax at the rates', cities, ({ due }) => due ?? ZERO),
        sumTotal('withheld', 'Withheld', cities, ({ owed }) => owed),
      ],
      tables: [
        table('cities', 'By city', cities, {
          ...CODE,
          rate: column.number('Rate', ({ deduction }) => deduction.rate),
          taxable_gross: column.money('Wages', ({ taxable }) => taxable),
          expected: column.money('At the rate', ({ due }) => due),
          withheld: column.money('Withheld', ({ owed }) => owed),
          difference: column.money('Difference', ({ owed, due }) => (due === null ? null : minus(owed, due))),
          paid: column.money('Paid over', ({ paid }) => (tracked ? paid : null)),
        }),
        table('differences', 'Employees off the rate', off, {
          ...PERSON,
          code: CODE.code,
          taxable_gross: column.money('Wages', ({ taxable }) => taxable),
          expected: column.money('At the rate', ({ due }) => due),
          withheld: column.money('Withheld', ({ withheld }) => withheld),
        }),
      ],
      findings: [
        ...cities
          .filter(({ due }) => due === null)
          .map(({ deduction }) =>
            general(
              'warning',
              'city-rate-blank',
              `${codeName(deduction)} has no rate, so its tax cannot be checked. Enter the rate.`,
            ),
          ),
        ...off.map((person) =>
          warning(
            'city-tax-off-rate',
            person,
            `${person.deduction.rate ?? ''}% of ${readable(person.taxable)} is ${readable(person.due)}, but ${readable(person.withheld)} was withheld on code ${person.deduction.code}. That can be right for someone who works in several cities; if not, correct it.`,
          ),
        ),
      ],
    };
  },
});

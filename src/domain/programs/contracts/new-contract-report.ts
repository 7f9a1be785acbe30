import { leftBefore } from '../../books/staff.js';
import { spoken } from '../../day.js';
import { Decimal, dollars, magnitude, minus, readable, times, ZERO, type Cents } from '../../money.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { error, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { isPurged, notRenewed, RENEWAL, renewalsOf, type Renewal } from './renewals.js';

/** Once it is purged, the job no longer shows the old contract. */
function oldObligation(renewal: Renewal): Cents | null {
  return isPurged(renewal) ? null : (renewal.job?.obligation ?? null);
}

function findingsOf(renewal: Renewal): Finding[] {
  const { employee, contract } = renewal;
  const { obligation, pay_per_period: each, pays, daily_rate: rate, work_days: days } = contract;
  // Some districts round a pay or a rate to the dollar.
  const isOff = (whole: Cents, parts: number): boolean =>
    obligation !== null && magnitude(minus(whole, obligation)) > parts * 100;
  const differs = (code: string, what: string, whole: Cents): Finding =>
    warning(
      code,
      renewal,
      `${what} come to ${readable(whole)}, but the new obligation is ${readable(obligation ?? ZERO)}. Correct the new contract.`,
    );
  const paid = each !== null && pays !== null && times(each, pays);
  const earned = rate !== null && days !== null && dollars(new Decimal(rate).mul(days));
  return [
    leftBefore(employee, contract.contract_start) &&
      error(
        'contract-after-leaving',
        renewal,
        `a new contract starts on ${spoken(contract.contract_start)}, but they leave on ${spoken(employee.termination_date ?? '')}. Delete the contract, or clear the termination date.`,
      ),
    paid !== false &&
      isOff(paid, pays) &&
      differs('pays-differ-from-obligation', `${pays} pays of ${readable(each)}`, paid),
    earned !== false &&
      isOff(earned, Number(days)) &&
      differs('days-differ-from-obligation', `${days} days at ${rate}`, earned),
  ].filter((finding) => finding !== false);
}

export const newContractReport = defineProgram({
  name: 'new-contract-report',
  classic: 'NEWCNT',
  redesign: 'New Contract Report',
  title: 'New contracts',
  period: 'fiscal-year',
  needs: { jobs: ['obligation'], new_contracts: ['obligation'] },
  run({ books, period }) {
    const renewals = books.employees.flatMap((employee) => renewalsOf(books, employee));
    return {
      totals: [
        countTotal('contracts', 'New contracts', renewals.length),
        sumTotal('obligation', 'Their obligation', renewals, ({ contract }) => contract.obligation ?? ZERO),
      ],
      tables: [
        table('contracts', 'New contracts', renewals, {
          ...RENEWAL,
          contract_start: column.text('Starts', ({ contract }) => contract.contract_start),
          old_obligation: column.money('Old', oldObligation),
          obligation: column.money('New', ({ contract }) => contract.obligation),
          change: column.money('Change', (renewal) => {
            const [old, { obligation }] = [oldObligation(renewal), renewal.contract];
            return old === null || obligation === null ? null : minus(obligation, old);
          }),
          pays: column.number('Pays', ({ contract }) => contract.pays),
          pay_per_period: column.money('Each pay', ({ contract }) => contract.pay_per_period),
          work_days: column.number('Days', ({ contract }) => contract.work_days),
          daily_rate: column.number('Daily rate', ({ contract }) => contract.daily_rate),
          purged: column.flag('Purged', isPurged),
        }),
      ],
      findings: [
        ...renewals.flatMap(findingsOf),
        ...books.employees.flatMap((employee) => notRenewed(books, employee, period)),
      ],
    };
  },
});

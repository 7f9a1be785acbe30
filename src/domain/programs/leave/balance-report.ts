import { entriesOf, totalLength } from '../../books/days-worked.js';
import { staffOn } from '../../books/staff.js';
import { LEAVE_TYPES } from '../../books/tables.js';
import { addUp, type Decimal } from '../../money.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { balancesOf, CATEGORIES, maximumOf, type Balance } from './balances.js';

export function balanceFindings(balance: Balance): Finding[] {
  const { leave, days } = balance;
  const has = `the ${leave.type} leave balance is ${days.toString()} days`;
  if (days.lt(0))
    return [warning('leave-negative', balance, `${has}. Dock the days, or record that they were advanced.`)];
  return maximumOf(leave)?.lt(days)
    ? [
        warning(
          'leave-over-maximum',
          balance,
          `${has}, over the maximum of ${leave.maximum ?? ''}, so nothing accrues. Correct one or the other.`,
        ),
      ]
    : [];
}

export const leaveBalances = defineProgram({
  name: 'leave-balances',
  classic: 'BENRPT',
  redesign: 'Leave Balance Report',
  title: 'Leave balances',
  period: 'month',
  anyPeriod: true,
  options: SELECTION,
  needs: { leave: ['balance'] },
  run({ books, period, options }) {
    const balances = selected(books, options, staffOn(books, period.to)).flatMap((employee) =>
      balancesOf(books, employee, LEAVE_TYPES),
    );
    const entered = ({ employee, leave }: Balance, type: 'AB' | 'AC'): Decimal =>
      totalLength(entriesOf(books.of(employee, 'attendance'), period, type, CATEGORIES[leave.type]));
    return {
      totals: LEAVE_TYPES.map((type) =>
        countTotal(
          type,
          `Days of ${type} leave`,
          addUp(balances, ({ leave, days }) => (leave.type === type ? days : 0)),
        ),
      ),
      tables: [
        table('employees', 'Leave balances', balances, {
          ...PERSON,
          type: column.text('Leave', ({ leave }) => leave.type),
          accrued: column.number('Added in the period', (balance) => entered(balance, 'AC')),
          used: column.number('Used in the period', (balance) => entered(balance, 'AB')),
          balance: column.number('Balance', ({ days }) => days),
          maximum: column.number('Maximum', ({ leave }) => leave.maximum),
          accrual_rate: column.number('Days a month', ({ leave }) => leave.accrual_rate),
        }),
      ],
      findings: [...unknownIn(books, options), ...balances.flatMap(balanceFindings)],
    };
  },
});

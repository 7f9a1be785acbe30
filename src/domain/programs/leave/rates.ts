import { staffOn } from '../../books/staff.js';
import { update, withoutBlanks } from '../../edits.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { balanceFindings } from './balance-report.js';
import { balancesOf } from './balances.js';

export const leaveRates = defineProgram({
  name: 'leave-rates',
  classic: 'BENSCN',
  title: 'New leave rates and maximums',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: {
    type: option.choice(
      'Kind of leave',
      { sick: 'Sick', vacation: 'Vacation', personal: 'Personal' },
      'sick',
    ),
    accrual_rate: option.decimal('New days a month'),
    maximum: option.decimal('New maximum'),
    reset_value: option.decimal('New reset value'),
    ...SELECTION,
  },
  needs: { leave: ['accrual_rate', 'maximum'] },
  run({ books, period, options }) {
    const changed = selected(books, options, staffOn(books, period.to))
      .flatMap((employee) => balancesOf(books, employee, [options.type]))
      .map((balance) => {
        const old = balance.leave;
        const terms = withoutBlanks({
          accrual_rate: options.accrual_rate,
          maximum: options.maximum,
          reset_value: options.reset_value,
        });
        return { ...balance, old, leave: { ...old, ...terms }, edits: update('leave', old, terms) };
      })
      .filter(({ edits }) => edits.length > 0);
    return {
      totals: [countTotal('employees', 'Employees changed', changed.length)],
      tables: [
        table('employees', 'Changed', changed, {
          ...PERSON,
          old_rate: column.number('Old rate', ({ old }) => old.accrual_rate),
          accrual_rate: column.number('New rate', ({ leave }) => leave.accrual_rate),
          old_maximum: column.number('Old maximum', ({ old }) => old.maximum),
          maximum: column.number('New maximum', ({ leave }) => leave.maximum),
          old_reset_value: column.number('Old reset', ({ old }) => old.reset_value),
          reset_value: column.number('New reset', ({ leave }) => leave.reset_value),
        }),
      ],
      findings: [...unknownIn(books, options), ...changed.flatMap(balanceFindings)],
      changes: { edits: changed.flatMap(({ edits }) => edits) },
    };
  },
});

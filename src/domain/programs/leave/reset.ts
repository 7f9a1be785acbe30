import type { Books } from '../../books/books.js';
import { entriesOf, totalLength } from '../../books/days-worked.js';
import { staffOn } from '../../books/staff.js';
import { LEAVE_TYPES } from '../../books/tables.js';
import type { Day, Span } from '../../day.js';
import { extended } from '../../extended.js';
import { addUp, Decimal } from '../../money.js';
import { countTotal, table, type Finding } from '../../result.js';
import { warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import {
  balancesOf,
  CATEGORIES,
  editsOf,
  maximumOf,
  MOVE,
  postingOf,
  type Balance,
  type Move,
} from './balances.js';

export const CARRY_OVER = option.decimal('Unused days that a reset carries over, at most', '0');

/**
 * Brings balances to their reset values, but for those that the books show were reset in the month.
 * @param firstDay absences from this day on come out of the new balance
 */
export function resetsOf(
  books: Books,
  balances: readonly Balance[],
  month: Span,
  firstDay: Day,
  carryOver: string | null,
): { moves: Move[]; findings: Finding[] } {
  const wasReset = ({ employee, leave }: Balance): boolean =>
    entriesOf(books.of(employee, 'attendance'), month, 'AC', CATEGORIES[leave.type]).some(
      ({ length }) => Number(length ?? 1) > 0 && Number(length) !== Number(leave.accrual_rate),
    );
  const moves = balances
    .filter((balance) => balance.leave.reset_value !== null && !wasReset(balance))
    .map((balance) => {
      const since = { from: firstDay, to: books.asOf };
      const used = totalLength(
        entriesOf(books.of(balance.employee, 'attendance'), since, 'AB', CATEGORIES[balance.leave.type]),
      );
      const wanted = balance.days
        .add(used)
        .clamp(0, carryOver ?? 0)
        .add(balance.leave.reset_value ?? 0);
      const reached = Decimal.min(wanted, maximumOf(balance.leave) ?? wanted);
      return extended(balance, { wanted, reached, by: reached.sub(used).sub(balance.days) });
    });
  const findings = moves
    .filter(({ wanted, reached }) => reached.lt(wanted))
    .map((move) =>
      warning(
        'reset-over-maximum',
        move,
        `${move.leave.type} leave would be reset to ${move.wanted.toString()} days, but stops at the maximum of ${move.reached.toString()}. Raise the maximum if that is wrong.`,
      ),
    );
  return { moves, findings };
}

export const leaveReset = defineProgram({
  name: 'leave-reset',
  title: 'Leave reset',
  period: 'month',
  posts: 'once',
  options: {
    reset: option.some('Kinds of leave to reset', LEAVE_TYPES, ['personal']),
    carry_over: CARRY_OVER,
  },
  needs: { leave: ['balance', 'reset_value'] },
  run({ books, period, options }) {
    const balances = staffOn(books, period.to).flatMap((employee) =>
      balancesOf(books, employee, options.reset),
    );
    const { moves, findings } = resetsOf(books, balances, period, period.from, options.carry_over);
    return {
      totals: [
        countTotal('employees', 'Balances reset', moves.length),
        countTotal(
          'days',
          'Days added',
          addUp(moves, ({ by }) => by),
        ),
      ],
      tables: [table('employees', 'Reset', moves, MOVE)],
      findings: findings,
      ...postingOf(moves.flatMap((move) => editsOf(books, move, period.from))),
    };
  },
});

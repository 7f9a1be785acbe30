import type { Books } from '../../books/books.js';
import { entriesOf } from '../../books/days-worked.js';
import { staffOn } from '../../books/staff.js';
import { LEAVE_TYPES, type LeaveType } from '../../books/tables.js';
import type { Span } from '../../day.js';
import { addUp, Decimal } from '../../money.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { balanceFindings } from './balance-report.js';
import { balancesOf, CATEGORIES, editsOf, MOVE, roomFor, type Balance } from './balances.js';
import { CARRY_OVER, resetsOf } from './reset.js';

function rateOf({ leave }: Balance): Decimal {
  return new Decimal(leave.accrual_rate ?? 0);
}

/** The length tells an accrual from a conversion, which is entered in the same way. */
function hasAccrued(books: Books, balance: Balance, month: Span): boolean {
  const entries = entriesOf(
    books.of(balance.employee, 'attendance'),
    month,
    'AC',
    CATEGORIES[balance.leave.type],
  );
  return entries.some((entry) => rateOf(balance).eq(entry.length ?? 1));
}

export const leaveAccrual = defineProgram({
  name: 'leave-accrual',
  classic: 'BENACC',
  title: 'Leave accrual',
  period: 'month',
  posts: 'once',
  options: {
    accrue: option.some('Kinds of leave to accrue', LEAVE_TYPES, LEAVE_TYPES),
    reset: option.some('Kinds of leave to reset instead', LEAVE_TYPES, []),
    carry_over: CARRY_OVER,
    ...SELECTION,
  },
  needs: { leave: ['balance', 'accrual_rate'] },
  run({ books, period, options }) {
    const staff = selected(books, options, staffOn(books, period.to));
    const balances = (types: readonly LeaveType[]): Balance[] =>
      staff.flatMap((employee) => balancesOf(books, employee, types));
    const resets = resetsOf(books, balances(options.reset), period, options.carry_over);
    const earning = balances(options.accrue.filter((type) => !options.reset.includes(type))).filter(
      (balance) => rateOf(balance).gt(0),
    );
    const accrued = new Set(earning.filter((balance) => hasAccrued(books, balance, period)));
    const moves = earning
      .filter((balance) => !accrued.has(balance))
      .map((balance) => ({ ...balance, by: roomFor(balance, rateOf(balance)) }));
    return {
      totals: LEAVE_TYPES.map((type) =>
        countTotal(
          type,
          `Days of ${type} leave`,
          addUp(moves, ({ leave, by }) => (leave.type === type ? by : 0)),
        ),
      ),
      tables: [
        table('employees', 'Accrued', moves, {
          ...MOVE,
          lost: column.number('Lost to the maximum', (move) => rateOf(move).sub(move.by)),
        }),
        table('resets', 'Reset', resets.moves, MOVE),
        table('already_accrued', "Left out: the books hold this month's accrual", [...accrued], {
          ...PERSON,
          type: column.text('Leave', ({ leave }) => leave.type),
        }),
      ],
      findings: [...unknownIn(books, options), ...moves.flatMap(balanceFindings), ...resets.findings],
      changes: { edits: [...moves, ...resets.moves].flatMap((move) => editsOf(move, period.to)) },
    };
  },
});

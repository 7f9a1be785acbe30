import type { Books } from '../../books/books.js';
import { entriesOf } from '../../books/days-worked.js';
import { staffOn } from '../../books/staff.js';
import { LEAVE_TYPES, type LeaveType, type Row } from '../../books/tables.js';
import { addDays, spoken, type Span } from '../../day.js';
import { extended } from '../../extended.js';
import { addUp, Decimal, decimalOf } from '../../money.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { balanceFindings } from './balance-report.js';
import {
  balancesOf,
  CATEGORIES,
  editsOf,
  MOVE,
  postingOf,
  roomFor,
  type Balance,
  type Move,
} from './balances.js';
import { CARRY_OVER, resetsOf } from './reset.js';

function rateOf({ leave }: Balance): Decimal {
  return decimalOf(leave.accrual_rate ?? 0);
}

/** A conversion is entered like an accrual, on a day when personal leave goes down by a length that could give it. */
function mayBeConversion(
  books: Books,
  { employee, leave }: Balance,
  { date, length }: Row<'attendance'>,
): boolean {
  const taken = entriesOf(
    books.of(employee, 'attendance'),
    { from: date, to: date },
    'AC',
    CATEGORIES.personal,
  );
  return (
    leave.type === 'sick' &&
    taken
      .map((entry) => new Decimal(entry.length ?? 1).neg())
      .flatMap((days) => [days, days.floor()])
      .some((days) => [days, days.div(2), days.sub(1)].some((converted) => converted.eq(length ?? 1)))
  );
}

/** Whether the books hold the month's accrual, and if that is not sure, the entry that may be it. */
function accrualIn(
  books: Books,
  balance: Balance,
  month: Span,
): { isHeld: boolean; doubt?: Row<'attendance'> } {
  const entries = entriesOf(
    books.of(balance.employee, 'attendance'),
    month,
    'AC',
    CATEGORIES[balance.leave.type],
  ).filter(({ length }) => Number(length ?? 1) > 0);
  const isConverted = (entry: Row<'attendance'>): boolean => mayBeConversion(books, balance, entry);
  const atRate = entries.filter(({ length }) => rateOf(balance).eq(length ?? 1));
  return {
    isHeld: atRate.length > (atRate.some(isConverted) ? 1 : 0),
    doubt: atRate[0] ?? entries.find((entry) => !isConverted(entry)),
  };
}

function doubtsAbout(books: Books, move: Move, month: Span): Finding[] {
  const { doubt } = accrualIn(books, move, month);
  if (!doubt || move.by.isZero()) return [];
  const text = `${doubt.length ?? '1'} days of ${move.leave.type} leave were added on ${spoken(doubt.date)}. If that was this month's accrual, skip this step, or it is counted twice.`;
  return [warning('may-be-accrued', move, text)];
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
  },
  needs: { leave: ['balance', 'accrual_rate'] },
  run({ books, period, options }) {
    const staff = staffOn(books, period.to);
    const balances = (types: readonly LeaveType[]): Balance[] =>
      staff.flatMap((employee) => balancesOf(books, employee, types));
    const resets = resetsOf(
      books,
      balances(options.reset),
      period,
      addDays(period.to, 1),
      options.carry_over,
    );
    const earning = balances(options.accrue.filter((type) => !options.reset.includes(type))).filter(
      (balance) => rateOf(balance).gt(0),
    );
    const accrued = new Set(earning.filter((balance) => accrualIn(books, balance, period).isHeld));
    const moves = earning
      .filter((balance) => !accrued.has(balance))
      .map((balance) => extended(balance, { by: roomFor(balance, rateOf(balance)) }));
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
      findings: [
        ...moves.flatMap((move) => doubtsAbout(books, move, period)),
        ...moves.flatMap(balanceFindings),
        ...resets.findings,
      ],
      ...postingOf([...moves, ...resets.moves].flatMap((move) => editsOf(books, move, period.to))),
    };
  },
});

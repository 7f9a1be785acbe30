import { charged, withObject } from '../../books/accounts.js';
import type { Books } from '../../books/books.js';
import { activeJobs, isCertified, mainJob, staffOn } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import type { Day } from '../../day.js';
import { extended } from '../../extended.js';
import { addUp, Decimal, dollars, ZERO, type Cents } from '../../money.js';
import { column, countTotal, sumTotal, table } from '../../result.js';
import { error, general, PERSON_AND_JOB, warning } from '../findings.js';
import { futurePay } from '../future-pay.js';
import { option, type Chosen } from '../options.js';
import { dayOfRun, defineProgram, incomplete } from '../program.js';
import { inPayGroups, selected, SELECTION, unknownIn } from '../selection.js';
import { balancesOf, editsOf, postingOf, type Balance } from './balances.js';

const OPTIONS = {
  rates: option.decimals("Flat rates for the first to the fourth day (blank for the job's own rate)", 4),
  rate_type: option.choice('The flat rates are', { daily: 'Daily', hourly: 'Hourly' }, 'daily'),
  percent: option.decimal('Percentage of the balance to pay', '100'),
  partial_days: option.flag('Pay for parts of a day', true),
  zero_balance: option.flag('Zero the personal leave balance', true),
  post_to_future: option.flag('Post the payments to future pay', true),
  effective_date: option.day('Effective date (blank for the next payroll)'),
  ...SELECTION,
};
type Choices = Chosen<typeof OPTIONS>;

/** The accounting system's objects for personal leave. */
const OBJECTS = { certified: '122', classified: '152' };

const STUB = 'PLUNUSED';

/** Each day at its own rate, and any beyond the rates at the last of them. Null if the job lacks what is needed. */
function payFor(days: Decimal, job: Job, { rates, rate_type }: Choices): Cents | null {
  if (rates.length === 0) return Number(job.daily_rate) > 0 ? dollars(days.mul(job.daily_rate ?? 0)) : null;
  const hours = rate_type === 'hourly' ? job.hours_per_day : '1';
  const atRates = addUp(rates.entries(), ([before, rate]) =>
    days
      .sub(before)
      .clamp(0, before === rates.length - 1 ? Infinity : 1)
      .mul(rate),
  );
  return Number(hours) > 0 ? dollars(atRates.mul(hours ?? 0)) : null;
}

interface Payout extends Balance {
  readonly job?: Job;
  readonly units: Decimal;
  readonly amount: Cents | null;
  readonly account: string | null;
}

function payoutOf(books: Books, balance: Balance, date: Day, options: Choices): Payout {
  const { employee, days } = balance;
  const jobs = activeJobs(books, employee);
  const job = jobs.find((one) => inPayGroups(one, options)) ?? mainJob(books, employee);
  // Parts of a day come off first, and the percentage is of what is left.
  const units = (options.partial_days ? days : days.floor()).mul(options.percent ?? 100).div(100);
  const [{ account } = { account: '' }] = charged(books, employee, job, date, ZERO);
  return extended(balance, {
    job,
    units,
    amount: job ? payFor(units, job, options) : null,
    account: job ? withObject(account, OBJECTS[isCertified(job) ? 'certified' : 'classified']) : null,
  });
}

function descriptionOf({ units }: Payout): string {
  return `${units.toString()} ${STUB}`;
}

export const personalToPay = defineProgram({
  name: 'personal-to-pay',
  classic: 'PLTOPAY',
  title: 'Personal leave to pay',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: OPTIONS,
  needs: { leave: ['balance'], jobs: [] },
  run({ books, period, options }) {
    if (Number(options.percent) > 100)
      return incomplete([
        general('error', 'option-wrong', 'No more than 100% of a balance can be paid. Correct the options.'),
      ]);
    const date = dayOfRun(books, period);
    // Where the balance is not zeroed, only the pay that is waiting shows who has had their turn.
    const done = new Set(
      books.rows('future_pay').flatMap((row) => (row.description?.endsWith(STUB) ? row.employee_id : [])),
    );
    const staff = new Set(staffOn(books, date));
    const unused = selected(books, options)
      .flatMap((employee) => balancesOf(books, employee, ['personal']))
      .filter(({ days }) => days.gt(0));
    const isDue = ({ employee }: Balance): boolean => staff.has(employee) || options.employees.length > 0;
    const isDone = ({ employee }: Balance): boolean => done.has(employee.employee_id);
    const all = unused
      .filter((balance) => isDue(balance) && !isDone(balance))
      .map((balance) => payoutOf(books, balance, date, options));
    const leftOut = unused.flatMap((balance) => {
      const unpaid = `${balance.days.toString()} personal days are not paid, since`;
      if (isDone(balance))
        return warning(
          'leave-pay-waiting',
          balance,
          `${unpaid} pay for personal leave is waiting in future pay already.`,
        );
      return !isDue(balance) && (balance.employee.termination_date ?? '') >= period.from
        ? warning(
            'leaver-not-paid',
            balance,
            `${unpaid} they have left. To pay them, name them in the options.`,
          )
        : [];
    });
    const payouts = all.flatMap(({ amount, ...payout }) => (amount === null ? [] : { ...payout, amount }));
    const paid = payouts.filter(({ amount }) => amount > 0);
    const zeroed = payouts.flatMap((payout) => editsOf(books, { ...payout, by: payout.days.neg() }, date));
    const waiting = paid.map((payout) =>
      futurePay(books, {
        employee_id: payout.employee.employee_id,
        job: payout.job?.job ?? null,
        pay_type: 'MIS',
        amount: payout.amount,
        account: payout.account,
        description: descriptionOf(payout),
        effective_date: options.effective_date,
      }),
    );
    const lacking = options.rates.length > 0 ? 'hours per day' : 'daily rate';
    return {
      totals: [
        countTotal(
          'days',
          'Days paid',
          addUp(payouts, ({ units }) => units),
        ),
        sumTotal('amount', 'Amount', payouts, ({ amount }) => amount),
      ],
      tables: [
        table('employees', 'Paid', payouts, {
          ...PERSON_AND_JOB,
          personal_before: column.number('Personal before', ({ days }) => days),
          personal_after: column.number('Personal after', ({ days }) => (options.zero_balance ? 0 : days)),
          days: column.number('Days paid', ({ units }) => units),
          amount: column.money('Amount', ({ amount }) => amount),
          account: column.text('Account', ({ account }) => account),
          description: column.text('On the stub', descriptionOf),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...leftOut,
        ...all
          .filter(({ amount }) => amount === null)
          .map((payout) =>
            error(
              'leave-has-no-rate',
              payout,
              `${payout.days.toString()} personal days cannot be paid, since there is no ${payout.job ? lacking : 'job'}. Correct that, or leave them out in the options.`,
            ),
          ),
        ...paid
          .filter(({ account }) => account === null)
          .map((payout) =>
            warning(
              'account-unknown',
              payout,
              'the job has no account in the form 001-1110-111, so the payment names none.',
            ),
          ),
      ],
      ...postingOf([...(options.zero_balance ? zeroed : []), ...(options.post_to_future ? waiting : [])]),
    };
  },
});

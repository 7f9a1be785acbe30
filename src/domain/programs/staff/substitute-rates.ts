import { activeJobs, hasContract, isSubstitute, staffOn } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import { update } from '../../edits.js';
import { Decimal } from '../../money.js';
import { column, countTotal, table } from '../../result.js';
import { general, PERSON_AND_JOB, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram, incomplete } from '../program.js';
import { inPayGroups, selected, SELECTION, unknownIn } from '../selection.js';

export const substituteRates = defineProgram({
  name: 'substitute-rates',
  classic: 'MASRATE',
  title: "Substitutes' pay rates",
  period: 'fiscal-year',
  posts: 'in-batches',
  options: {
    rate: option.decimal('New rate'),
    percent: option.decimal('Or a raise, in percent'),
    rate_type: option.choice('Rates are', { daily: 'Daily', hourly: 'Hourly' }, 'daily'),
    old_rate: option.decimal('Only those whose rate is now'),
    ...SELECTION,
  },
  needs: { jobs: ['daily_rate'] },
  run({ books, period, options }) {
    const { rate, percent, old_rate: only } = options;
    if (rate !== null && percent !== null)
      return incomplete([
        general('error', 'option-wrong', 'Give a new rate or a raise, not both. Correct the options.'),
      ]);
    const isNamed = options.employees.length + options.pay_groups.length > 0;
    const perDay = (job: Job, typed: string): Decimal =>
      new Decimal(typed).mul(options.rate_type === 'hourly' ? (job.hours_per_day ?? 0) : 1);
    const rateFor = (job: Job): Decimal =>
      (rate === null
        ? new Decimal(percent ?? 0)
            .add(100)
            .mul(job.daily_rate ?? 0)
            .div(100)
        : perDay(job, rate)
      ).toDecimalPlaces(3);
    const jobs = selected(books, options, staffOn(books, period.to)).flatMap((employee) =>
      activeJobs(books, employee)
        .filter((job) => (isNamed ? inPayGroups(job, options) && !hasContract(job) : isSubstitute(job)))
        .filter((job) => only === null || perDay(job, only).eq(job.daily_rate ?? 0))
        .map((job) => ({ employee, job, rate: rateFor(job) })),
    );
    const priced = jobs.filter((one) => one.rate.gt(0));
    const edits = priced.flatMap((one) => update('jobs', one.job, { daily_rate: one.rate.toString() }));
    return {
      totals: [countTotal('jobs', 'Rates changed', edits.length)],
      tables: [
        table('jobs', 'Daily rates', priced, {
          ...PERSON_AND_JOB,
          title: column.text('Title', ({ job }) => job.title),
          old_rate: column.number('Old', ({ job }) => job.daily_rate),
          daily_rate: column.number('New', (one) => one.rate),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...jobs
          .filter((one) => one.rate.lte(0))
          .map((one) =>
            warning(
              'rate-unknown',
              one,
              'the new rate would be nothing, since the job has no daily rate or no hours per day. It is left as it is.',
            ),
          ),
      ],
      changes: { edits },
    };
  },
});

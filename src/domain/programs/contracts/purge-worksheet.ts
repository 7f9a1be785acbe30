import { addDays, spoken, type Span } from '../../day.js';
import { readable } from '../../money.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { error, PERSON_AND_JOB, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { periodAfter } from './pay-periods.js';
import { planOf, PURGE_NEEDS, type PurgePlan } from './purge-plan.js';
import { isPurged, RENEWAL, renewalsOf } from './renewals.js';

function dates(span: Span | null): string {
  return span ? `${span.from} to ${span.to}` : '';
}

/** The two periods, if they are made to part on the new contract's first work day. */
function movedPeriods({ lastPeriod, firstWorkDay, job }: PurgePlan): { last: Span; first: Span } | null {
  if (!lastPeriod || firstWorkDay <= lastPeriod.from) return null;
  return {
    last: { from: lastPeriod.from, to: addDays(firstWorkDay, -1) },
    first: { from: firstWorkDay, to: periodAfter(lastPeriod, 1, job?.pays ?? null).to },
  };
}

function findingsOf(plan: PurgePlan): Finding[] {
  const { lastPeriod, lastPay, firstWorkDay, paysLeft } = plan;
  if (lastPay < 0) {
    const text = `the last of ${paysLeft} pays would be ${readable(lastPay)}. Check the obligation, the amount paid and the pay per period.`;
    return [error('last-pay-negative', plan, text)];
  }
  if (paysLeft > 0 && !lastPeriod)
    return [
      warning(
        'last-period-unknown',
        plan,
        'the books hold no pay period for this job, so its last one cannot be worked out.',
      ),
    ];
  if (!lastPeriod || firstWorkDay >= lastPeriod.from) return [];
  const text = `work on the new contract starts on ${spoken(firstWorkDay)}, before the old one's last pay period begins on ${spoken(lastPeriod.from)}. Days would be lost either way: check its start date and the pays left, or add the days by hand.`;
  return [warning('overlap-over-one-pay', plan, text)];
}

export const purgeWorksheet = defineProgram({
  name: 'purge-worksheet',
  title: 'Purge worksheet',
  period: 'fiscal-year',
  needs: PURGE_NEEDS,
  run({ books }) {
    const renewals = books.employees.flatMap((employee) => renewalsOf(books, employee));
    const plans = renewals.filter((renewal) => !isPurged(renewal)).map((renewal) => planOf(books, renewal));
    const overlapping = plans.filter((plan) => plan.overlaps);
    return {
      totals: [
        countTotal('contracts', 'Contracts to purge', plans.length),
        countTotal('overlapping', 'Of those, to decide', overlapping.length),
        sumTotal('last_pay', 'Last pays of the old contracts', plans, (plan) => plan.lastPay),
      ],
      tables: [
        table('decisions', 'To decide: purge ahead, or move the dates', overlapping, {
          ...PERSON_AND_JOB,
          last_period: column.text('Last period', (plan) => dates(plan.lastPeriod)),
          first_work_day: column.text('First work day', (plan) => plan.firstWorkDay),
          last_pay: column.money('Purge ahead: pay off', (plan) => plan.lastPay),
          moved_last_period: column.text('Or end the old with', (plan) =>
            dates(movedPeriods(plan)?.last ?? null),
          ),
          moved_first_period: column.text('And start the new with', (plan) =>
            dates(movedPeriods(plan)?.first ?? null),
          ),
        }),
        table('contracts', 'When to purge', plans, {
          ...RENEWAL,
          pay_group: column.text('Pay group', (plan) => plan.job?.pay_group),
          pays_left: column.number('Pays left', (plan) => plan.paysLeft),
          last_period: column.text('Last period', (plan) => dates(plan.lastPeriod)),
          last_pay: column.money('Last pay', (plan) => plan.lastPay),
          first_work_day: column.text('First work day', (plan) => plan.firstWorkDay),
          purge: column.text('Purge', ({ paysLeft, overlaps }) =>
            overlaps ? 'Decide' : paysLeft > 0 ? 'After the last pay' : 'Once the year is closed',
          ),
        }),
      ],
      findings: plans.flatMap(findingsOf),
    };
  },
});

import type { Books } from '../../books/books.js';
import { hasContract, leftBefore } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import { insert, update, withoutBlanks, type Edit } from '../../edits.js';
import { ZERO } from '../../money.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { counted } from '../../shown.js';
import { contractOf } from '../emis/contract.js';
import { isFlagged } from '../emis/positions.js';
import { general, warning } from '../findings.js';
import { futurePay } from '../future-pay.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { inPayGroups, selected, SELECTION, unknownIn } from '../selection.js';
import { planOf, PURGE_NEEDS, type PurgePlan } from './purge-plan.js';
import { isPurged, RENEWAL, renewalsOf } from './renewals.js';

/** The final EMIS collection is still open in July, and must show the old contract. */
function keptForEmis(books: Books, job: Job): Partial<Job> {
  if (!books.tables.jobs?.columns.includes('emis_amount') || !isFlagged(job) || !hasContract(job)) return {};
  const { amount, workDays, hoursPerDay } = contractOf(job);
  return withoutBlanks({ emis_amount: amount, emis_work_days: workDays, emis_hours_per_day: hoursPerDay });
}

function editsOf(
  books: Books,
  { job, contract, lastPay, paysLeft }: PurgePlan,
  keepsForEmis: boolean,
): Edit[] {
  const { employee_id, job: number, ...terms } = contract;
  const fresh = {
    ...withoutBlanks(terms),
    contract_stop: terms.contract_stop,
    paid: ZERO,
    docked: ZERO,
    dock_next_pay: ZERO,
    earned: ZERO,
    pays_paid: 0,
    days_worked: '0',
    days_worked_through: null,
  };
  const key = { employee_id, job: number };
  // The amounts move on with the first pay, and the start date does not.
  const started = { table: 'jobs', cells: { ...key, contract_start: contract.contract_start } } as const;
  return [
    ...(job
      ? update('jobs', job, { ...fresh, ...(keepsForEmis && keptForEmis(books, job)) }, started)
      : [insert('jobs', key, fresh)]),
    ...(paysLeft > 0
      ? [
          futurePay(books, {
            ...key,
            pay_type: 'LPA',
            amount: lastPay,
            account: job?.account ?? null,
            description: 'Last pay of the old contract',
            effective_date: null,
          }),
        ]
      : []),
  ];
}

function blanksOf(plan: PurgePlan): Finding[] {
  const blank = (['obligation', 'pay_per_period', 'pays', 'work_days'] as const).filter(
    (name) => plan.contract[name] === null && Number(plan.job?.[name]) > 0,
  );
  const text = `the new contract has no ${blank.join(' or ')}, so the job keeps last year's. Complete the contract if that is wrong.`;
  return blank.length > 0 ? [warning('contract-incomplete', plan, text)] : [];
}

export const purgeContracts = defineProgram({
  name: 'purge-contracts',
  title: 'Purge of new contracts',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: {
    ahead: option.flag('Purge ahead, with one pay left, where that pay holds days of the new contract', true),
    keep_for_emis: option.flag("Keep the old amount, days and hours in the job's EMIS contract fields", true),
    ...SELECTION,
  },
  needs: PURGE_NEEDS,
  run({ books, options }) {
    const plans = selected(books, options)
      .flatMap((employee) => renewalsOf(books, employee))
      .filter((renewal) => !isPurged(renewal) && inPayGroups(renewal.job ?? { pay_group: null }, options))
      .map((renewal) => planOf(books, renewal));
    const isLeaving = (plan: PurgePlan): boolean => leftBefore(plan.employee, plan.contract.contract_start);
    const isDue = ({ paysLeft, overlaps, lastPay }: PurgePlan): boolean =>
      paysLeft === 0 || (paysLeft === 1 && overlaps && options.ahead && lastPay >= 0);
    const staying = plans.filter((plan) => !isLeaving(plan));
    const [due, waiting] = [staying.filter(isDue), staying.filter((plan) => !isDue(plan))];
    const columns = {
      ...RENEWAL,
      pay_group: column.text('Pay group', (plan: PurgePlan) => plan.job?.pay_group),
      contract_start: column.text('Starts', (plan: PurgePlan) => plan.contract.contract_start),
      obligation: column.money('New obligation', (plan: PurgePlan) => plan.contract.obligation),
    };
    const later = `Not purged, since the old contract has pays left: ${counted(waiting.length, 'job')}. Import the books when their time comes, and open this step again.`;
    return {
      totals: [
        countTotal('purged', 'Contracts purged', due.length),
        sumTotal('paid_off', 'Last pays left waiting', due, (plan) => plan.lastPay),
        countTotal('waiting', 'Not due yet', waiting.length),
      ],
      tables: [
        table('purged', 'Purged', due, {
          ...columns,
          paid_off: column.money('Last pay', (plan) => plan.lastPay),
        }),
        table('waiting', 'Not due yet', waiting, {
          ...columns,
          pays_left: column.number('Pays left', (plan) => plan.paysLeft),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...plans
          .filter(isLeaving)
          .map((plan) =>
            warning(
              'contract-after-leaving',
              plan,
              'they leave before the new contract starts, so it is not purged. Delete it.',
            ),
          ),
        ...due.flatMap(blanksOf),
        ...(waiting.length > 0 ? [general('warning', 'purge-not-due', later)] : []),
      ],
      changes: { edits: due.flatMap((plan) => editsOf(books, plan, options.keep_for_emis)) },
    };
  },
});

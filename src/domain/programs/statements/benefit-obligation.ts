import { charged, fundOf } from '../../books/accounts.js';
import { mainJob, staffOn } from '../../books/staff.js';
import { LEAVE_TYPES, type LeaveType } from '../../books/tables.js';
import { extended } from '../../extended.js';
import { groupsOf } from '../../grouping.js';
import { dollars, sum, ZERO, type Cents } from '../../money.js';
import { column, sumTotal, table, type ColumnOf } from '../../result.js';
import { withoutAccount } from '../deductions/distribution.js';
import { PERSON_AND_JOB, warning } from '../findings.js';
import { balancesOf } from '../leave/balances.js';
import { defineProgram } from '../program.js';

interface Owed {
  readonly type: LeaveType;
  readonly amount: Cents;
}

const LABELS: Record<LeaveType, string> = { sick: 'Sick', vacation: 'Vacation', personal: 'Personal' };

function amountOf(owed: readonly Owed[], only?: LeaveType): Cents {
  return sum(owed, ({ type, amount }) => ((only ?? type) === type ? amount : ZERO));
}

function amountColumns<Item>(owedOf: (item: Item) => readonly Owed[]): Record<string, ColumnOf<Item>> {
  return {
    ...Object.fromEntries(
      LEAVE_TYPES.map((type) => [
        type,
        column.money(LABELS[type], (item: Item) => amountOf(owedOf(item), type)),
      ]),
    ),
    amount: column.money('In all', (item) => amountOf(owedOf(item))),
  };
}

export const benefitObligation = defineProgram({
  name: 'benefit-obligation',
  classic: 'BENOBL',
  redesign: 'Benefit Obligation By Employee, and By Account',
  title: 'Leave obligation',
  period: 'fiscal-year',
  needs: { jobs: ['daily_rate'], leave: ['balance'] },
  run({ books, period }) {
    const people = staffOn(books, period.to).flatMap((employee) => {
      const job = mainJob(books, employee);
      const owed = balancesOf(books, employee, LEAVE_TYPES)
        .filter(({ days }) => days.gt(0))
        .map(({ leave: { type }, days }) => ({
          type,
          days,
          amount: dollars(days.mul(job?.daily_rate ?? 0)),
        }));
      const charges = owed.flatMap(({ type, amount }) =>
        charged(books, employee, job, period.to, amount).map((charge) => extended(charge, { type })),
      );
      return owed.length > 0 ? { employee, job, owed, charges } : [];
    });
    const all = people.flatMap(({ charges }) => charges);
    type Person = (typeof people)[number];
    return {
      totals: [
        ...LEAVE_TYPES.map((type) =>
          sumTotal(type, `${LABELS[type]} leave`, people, ({ owed }) => amountOf(owed, type)),
        ),
        sumTotal('amount', 'In all', all, ({ amount }) => amount),
      ],
      tables: [
        table('employees', 'Leave obligation by employee', people, {
          ...PERSON_AND_JOB,
          daily_rate: column.number('Daily rate', ({ job }) => job?.daily_rate ?? null),
          ...Object.fromEntries(
            LEAVE_TYPES.map((type) => [
              `${type}_days`,
              column.number(
                `${LABELS[type]} days`,
                ({ owed }: Person) => owed.find((one) => one.type === type)?.days ?? 0,
              ),
            ]),
          ),
          ...amountColumns(({ owed }: Person) => owed),
        }),
        table(
          'accounts',
          'Leave obligation by account',
          groupsOf(all, ({ account }) => account),
          {
            fund: column.text('Fund', ([{ account }]) => fundOf(account)),
            account: column.text('Account', ([{ account }]) => account),
            ...amountColumns((owed: readonly Owed[]) => owed),
          },
        ),
      ],
      findings: people.flatMap((person) =>
        Number(person.job?.daily_rate) > 0
          ? withoutAccount(person.employee, person.charges)
          : warning(
              'leave-has-no-rate',
              person,
              'their leave is valued at nothing, since there is no daily rate. Enter one.',
            ),
      ),
      reports: [
        { name: 'BENEMP.TXT', title: 'By employee', tables: ['employees'], findings: true },
        { name: 'BENACT.TXT', title: 'By account', tables: ['accounts'] },
      ],
    };
  },
});

import type { Books } from '../../books/books.js';
import { oncePerBooks } from '../../books/once-per-books.js';
import { surveyOf } from '../../books/survey.js';
import { spoken } from '../../day.js';
import { Decimal, plus, sum, ZERO } from '../../money.js';
import type { Period } from '../../period.js';
import { column, moneyTotal, table, type Finding, type ResultTable } from '../../result.js';
import { laterVoids, missingCalendars, PERSON } from '../findings.js';
import { defineProgram, incomplete } from '../program.js';
import { annualFile } from './annual-file.js';
import { contractMessages } from './contract-messages.js';
import { advances, contractsOf, type Contract } from './contracts.js';
import { contributionColumns } from './contributions.js';
import { memberMessages } from './member-messages.js';
import { membersOf, type Member } from './members.js';
import { CREDIT_FIGURES, earnsFullTimeYear, PART_TIME_RULES_FROM, type CreditLaw } from './service-credit.js';

const JOB = { ...PERSON, job: column.text('Job', (contract: Contract) => String(contract.job.job)) };
const AMOUNT_DUE = column.money('Amount due', (contract: Contract) => contract.amountDue);

function tablesOf(contracts: readonly Contract[], members: readonly Member[]): ResultTable[] {
  const unfinished = contracts.filter((contract) => contract.amountDue !== 0 || contract.paysLeft > 0);
  return [
    table('advanced', 'Jobs that advance', contracts.filter(advances), {
      ...JOB,
      obligation: column.money('Obligation', (contract) => contract.job.obligation ?? ZERO),
      pays_left: column.number('Pays left', (contract) => contract.paysLeft),
      amount_due: AMOUNT_DUE,
      advanced: column.money('Advanced', (contract) => contract.advanced),
    }),
    table('members', 'All members, for the fiscal year', members, {
      ...PERSON,
      retiree: column.flag('Retiree', (member) => member.retiree),
      earnings: column.money('Earnings', (member) => member.service.earnings),
      deposit: column.money('Deposit/pickup', (member) => member.deposit),
      advanced: column.money('Advanced', (member) => member.advanced),
      total: column.money('Total', (member) => plus(member.deposit, member.advanced)),
      service_days: column.number('Days', (member) => member.service.days),
      credit: column.number('Credit', (member) => member.credit.toFixed(2)),
    }),
    table(
      'not_advanced',
      'Jobs that do not advance',
      unfinished.filter((contract) => !advances(contract)),
      {
        ...JOB,
        amount_due: AMOUNT_DUE,
        reason: column.text('Why not', (contract) => contract.heldBack ?? ''),
      },
    ),
  ];
}

function creditRuleUnknown(members: readonly Member[], year: Period, law: CreditLaw): Finding[] {
  const partTime = members.filter((member) => !member.retiree && !earnsFullTimeYear(member.service, law));
  if (year.from >= PART_TIME_RULES_FROM || partTime.length === 0) return [];
  const message = `STRS's part-time credit rules before July 2019 are not known, so the later ones were used. Members affected: ${partTime.length}. Confirm their credit with STRS.`;
  return [{ code: 'credit-rule-unconfirmed', severity: 'warning', message }];
}

/** Every pay day moves the contracts on, and no as-of date can wind them back. */
function contractsMovedOn(books: Books, contracts: readonly Contract[], year: Period): Finding[] {
  const isLate =
    surveyOf(books.rows('withholdings')).payDates.some((day) => day > year.to) &&
    contracts.some(({ employee }) =>
      books.of(employee, 'withholdings').some((line) => line.pay_date > year.to),
    );
  if (!isLate || books.district.strs_base === 'earnings') return [];
  const message = `The books hold teachers' pay dated after ${spoken(year.to)}. If their contracts count it as paid, the advance shown here is too low. Import books that were exported between June's last pay and July's first.`;
  return [{ code: 'contracts-moved-on', severity: 'warning', message }];
}

/** A checklist has a trial of the advance, and then its projection. */
const peopleOf = oncePerBooks((books, year: Period, law: CreditLaw & { strs_member_rate: string }) => {
  const rate = new Decimal(law.strs_member_rate).div(100);
  return books.employees.map((employee) => {
    const contracts = contractsOf(books, employee, year, rate);
    return { employee, contracts, members: membersOf(books, employee, contracts, year, law) };
  });
});

const BASE_UNKNOWN: Finding = {
  code: 'strs-base-blank',
  severity: 'error',
  message: 'The district table does not say whether STRS is paid on gross or on earnings. Fill in strs_base.',
};

export const strsAdvance = defineProgram({
  name: 'strs-advance',
  classic: 'STRSAD',
  redesign: 'STRS Advance',
  title: 'STRS advance',
  period: 'fiscal-year',
  needs: (books) => ({
    district: ['strs_base'],
    jobs: [
      'retirement',
      'obligation',
      'paid',
      'pay_per_period',
      'pays',
      'pays_paid',
      'work_days',
      'days_worked',
    ],
    deduction_codes: [],
    withholdings: ['gross', ...contributionColumns(books)],
  }),
  run({ books, period, law }) {
    if (books.district.strs_base === null) return incomplete([BASE_UNKNOWN]);
    const { figures, findings: questions } = law.on(period.to, ['strs_member_rate', ...CREDIT_FIGURES]);
    if (!figures) return incomplete(questions);

    const people = peopleOf(books, period, figures);
    const contracts = people.flatMap((person) => person.contracts);
    const members = people.flatMap((person) => person.members);
    const reported = [...new Set(members.map((member) => member.employee))];
    const file = annualFile(books, members, period, law);
    const deposit = sum(members, (member) => member.deposit);
    const advanced = sum(members, (member) => member.advanced);

    return {
      totals: [
        moneyTotal(
          'earnings',
          'Earnings',
          sum(members, (member) => member.service.earnings),
        ),
        moneyTotal('deposit', 'Deposit/pickup', deposit),
        moneyTotal('advanced', 'Advanced', advanced),
        moneyTotal('total', 'Total contributions', plus(deposit, advanced)),
      ],
      tables: tablesOf(contracts, members),
      findings: [
        ...questions,
        ...contractsMovedOn(books, contracts, period),
        ...missingCalendars(
          books,
          books.rows('jobs').filter((job) => job.retirement === 'STRS'),
        ),
        ...contracts.flatMap(contractMessages),
        ...people.flatMap((person) => memberMessages(person.employee, person.members)),
        ...creditRuleUnknown(members, period, figures),
        ...laterVoids(books, period, reported),
        ...file.findings,
      ],
      files: file.files,
      reports: [
        { name: 'STRSAD.TXT', title: 'Advanced jobs', tables: ['advanced'] },
        { name: 'STRSAD.RPT', title: 'Fiscal year to date', tables: ['members'], findings: true },
        { name: 'NONADV.TXT', title: 'Jobs not advanced', tables: ['not_advanced'] },
      ],
    };
  },
});

import { describe, expect, it } from 'vitest';
import { decide, isRefusal } from '../../../src/domain/checklist/decide.js';
import { evolve } from '../../../src/domain/checklist/evolve.js';
import { withDeadline, withHolidays } from '../../../src/domain/checklist/freeze.js';
import { paceBeforeStart, paceOf, phasesOf } from '../../../src/domain/checklist/pace.js';
import { closesHolding, firstToOpen, openingDay } from '../../../src/domain/checklist/recurrence.js';
import { newClose } from '../../../src/domain/checklist/state.js';
import { doerOf, stepsOf } from '../../../src/domain/checklist/step-lines.js';
import { daysReached, progressOf, tallyOf } from '../../../src/domain/checklist/timeline.js';
import { parsePeriod } from '../../../src/domain/period.js';
import {
  CALENDAR_YEAR,
  checklistOf,
  EMIS_FINAL,
  FISCAL_YEAR,
  frozen,
  MONTH,
  program,
  QUARTER,
} from './checklists.js';
import { PEOPLE } from './simulation.js';

const on = (day: number) => ({ day, of: 'july' });
const CHECKLIST = checklistOf(
  { id: 'first', due: on(6) },
  { ...program('check', ['first']), owner: 'emis', due: on(9) },
  { id: 'last', after: ['check'], due: on(9) },
);
const REPORT = { next: 'review', result: 'r', digest: 'd', errors: 0, warnings: 0, questions: [] };
const start = (books: number | null) => ({ type: 'refresh', by: null, books, law: 0 });
const byPerson = (type: string, step: string, role = 'payroll') => ({
  type,
  step,
  by: PEOPLE[role],
  said: null,
});
const ended = (outcome: object) => ({ type: 'run-ended', step: 'check', run: 1, outcome });
const FIRST_DONE = [start(1), byPerson('complete', 'first')];

function closeAfter(...commands) {
  const { checklist, plan } = frozen(CHECKLIST);
  const state = commands.reduce(
    (before, command) => decide(before, command)['reduce'](evolve, before),
    newClose(plan),
  );
  return { frozen: checklist, state };
}

function verdict(close, today: string, outcomes = []) {
  return Object.values(paceOf(close, stepsOf(close, today), outcomes, today))
    .join(' ')
    .trim();
}

describe("a close's pace", () => {
  it('is on track on the day that a step is due, and late on the day after', () => {
    expect(verdict(closeAfter(start(1)), '2021-07-06')).toBe('on-track');
    expect(verdict(closeAfter(start(1)), '2021-07-07')).toBe('late 1 step overdue');
  });

  it('is at risk while something stands in the way, and says what', () => {
    const blocked = closeAfter(...FIRST_DONE, ended({ report: { ...REPORT, errors: 1 } }));
    expect([
      verdict(blocked, '2021-07-07'),
      verdict(closeAfter(...FIRST_DONE, ended({ failure: 'f', nothingDone: true })), '2021-07-07'),
      verdict(closeAfter(start(1)), '2021-07-01', [{ id: 'check', number: 2, outcome: 'blocked' }]),
      verdict(closeAfter(start(null), byPerson('complete', 'first')), '2021-07-07'),
      verdict(closeAfter(...FIRST_DONE, ended({ report: REPORT })), '2021-07-09'),
    ]).toEqual([
      'at-risk Step 2 is blocked',
      'at-risk Step 2 failed',
      'at-risk Errors ahead at step 2',
      'at-risk No books yet',
      'at-risk Step 3 is due today, and cannot start yet',
    ]);
    expect(phasesOf(stepsOf(blocked, '2021-07-07'))).toMatchObject([
      { state: 'blocked', finished: 1, of: 3, due: '2021-07-09' },
    ]);
  });

  it('is late for a district that has not started, once the first step is due', () => {
    const { steps } = frozen(CHECKLIST).checklist;
    expect(['2021-07-06', '2021-07-07'].map((day) => paceBeforeStart(steps, [], day).pace)).toEqual([
      'not-started',
      'late',
    ]);
  });
});

describe('a step waits', () => {
  const doer = (close) => doerOf(stepsOf(close, '2021-07-01')[1]).owner;

  it('for payroll when it lacks books, for the ITC when it lacks a legal figure, and otherwise for its owner', () => {
    expect([
      doer(closeAfter(start(null), byPerson('complete', 'first'))),
      doer(closeAfter(...FIRST_DONE, ended({ report: { ...REPORT, errors: 1, questions: ['rate'] } }))),
      doer(closeAfter(...FIRST_DONE, ended({ report: { ...REPORT, errors: 1 } }))),
    ]).toEqual(['payroll', 'itc', 'emis']);
  });

  it('since the last of those before it was finished, or since it last moved itself', () => {
    const moves = new Map([
      [null, '2021-06-01'],
      ['first', '2021-06-10'],
    ]);
    expect(daysReached(closeAfter(...FIRST_DONE), moves).get('check')).toBe('2021-06-10');
    expect(daysReached(closeAfter(...FIRST_DONE), moves.set('check', '2021-06-14')).get('check')).toBe(
      '2021-06-14',
    );
  });
});

it("lets the ITC run a district's step again after it failed, and at no other time", () => {
  const isOpen = (close) => !isRefusal(decide(close.state, byPerson('run', 'check', 'itc') as never));
  expect(isOpen(closeAfter(...FIRST_DONE, ended({ failure: 'f', nothingDone: true })))).toBe(true);
  expect(
    decide(
      closeAfter(...FIRST_DONE, ended({ report: REPORT })).state,
      byPerson('run', 'check', 'itc') as never,
    ),
  ).toMatchObject({ refused: 'person' });
});

it('charts what is due and what is finished as running counts, from a week before the first due date', () => {
  const due = [['2021-07-16', '2021-07-09'], ['2021-07-09']].map(tallyOf);
  const finished = [['2021-07-12'], ['2021-05-01']].map(tallyOf);
  expect(progressOf(due, finished, '2021-07-15', '2021-07-20')).toMatchObject({
    from: '2021-07-02',
    to: '2021-07-20',
    total: 3,
    due: [
      { day: '2021-07-02', count: 0 },
      { day: '2021-07-09', count: 2 },
      { day: '2021-07-16', count: 3 },
    ],
    finished: [
      { day: '2021-07-02', count: 1 },
      { day: '2021-07-12', count: 2 },
    ],
  });
});

it("moves a paced step off the ITC's holiday to the working day before, and never an agency's date or the ITC's deadline", () => {
  const paced = { due: { business_days: 3 } };
  const { checklist } = frozen(
    checklistOf(
      { id: 'paced', ...paced },
      { id: 'fixed', due: on(6) },
      { id: 'ours', ...paced, itc_deadline: true },
    ),
  );
  // July 5, 2021 was Independence Day as it was observed.
  const { steps } = withHolidays(
    withDeadline(checklist, '2021-07-06'),
    new Set(['2021-07-06', '2021-07-02']),
  );
  expect(steps.map(({ due }) => due)).toEqual(['2021-07-01', '2021-07-06', '2021-07-06']);
});

describe('a recurring close', () => {
  it('opens ahead of its first step, and begins with the first period that is not late', () => {
    expect(openingDay(CHECKLIST, parsePeriod('FY2021'), 7)).toBe('2021-06-29');
    expect(['2021-07-06', '2021-07-07'].map((day) => firstToOpen(CHECKLIST, day).name)).toEqual([
      'FY2021',
      'FY2022',
    ]);
  });

  it('is left to a longer close that ends with it, but not to an EMIS collection', () => {
    const by = (checklist, period: string, ...others) =>
      closesHolding(checklist, parsePeriod(period), others)[0]?.checklist;
    expect([
      by(MONTH, '2021-03', MONTH, QUARTER),
      by(MONTH, '2021-04', QUARTER, FISCAL_YEAR),
      by(QUARTER, '2021-Q4', FISCAL_YEAR, CALENDAR_YEAR),
      by(MONTH, '2021-06', EMIS_FINAL),
      by(EMIS_FINAL, 'FY2021', FISCAL_YEAR),
    ]).toEqual(['quarter', undefined, 'calendar-year', undefined, undefined]);
  });
});

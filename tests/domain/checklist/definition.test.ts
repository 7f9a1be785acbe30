import { describe, expect, it } from 'vitest';
import { dueDate } from '../../../src/domain/checklist/due-dates.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { checklistOf, frozen, gate, posting, program } from './checklists.js';

function problemsIn(...steps: object[]) {
  try {
    frozen(checklistOf(...steps));
    return [];
  } catch (error) {
    return error.problems;
  }
}

describe('a checklist', () => {
  it('may list a step before one that it waits for', () => {
    const { checklist, plan } = frozen(checklistOf({ id: 'second', after: ['first'] }, { id: 'first' }));
    expect(checklist.steps.map(({ id }) => id)).toEqual(['second', 'first']);
    expect(plan.map(({ id }) => id)).toEqual(['first', 'second']);
  });

  it.each([
    ['an unknown kind', [{ id: 'a', kind: 'magic' }], 'a: there is no kind of step named "magic"'],
    [
      'a wrong setting',
      [{ ...program('a'), with: { program: 'magic' } }],
      'a: with.program: there is no program named "magic"',
    ],
    [
      'a projection that nothing would post',
      [{ ...program('a'), with: { program: 'leave-accrual' } }],
      'a: with.program: leave-accrual needs a step of the kind change',
    ],
    [
      'an option that its program lacks',
      [{ ...program('a'), with: { program: 'check-status', options: { colour: 'red' } } }],
      'a: with.options: There is no option named "colour"',
    ],
    ['two steps of one id', [{ id: 'a' }, { id: 'a' }], 'a: two steps have this id'],
    ['a wait for no step', [{ id: 'a', after: ['b'] }], 'a: it waits for "b", which is no step'],
    [
      'a cycle',
      [{ id: 'a', after: ['b'] }, { id: 'b', after: ['a'] }, { id: 'c' }],
      'a: steps wait for each other: it waits for b, which waits for a',
    ],
    [
      'a posting without a gate',
      [program('a'), posting('b', 'a', ['a'])],
      'b: it is irreversible, but waits for no approval of "a"',
    ],
    [
      'a posting beside its gate',
      [program('a'), gate('g', 'a'), posting('b', 'a', ['a'])],
      'waits for no approval of "a"',
    ],
    [
      "a posting after another result's gate",
      [program('a'), program('c', ['a']), gate('g', 'c'), posting('b', 'a', ['g'])],
      'waits for no approval of "a"',
    ],
    [
      'a gate that does not wait for what it signs',
      [program('a'), { ...gate('g', 'a'), after: [] }],
      'g: it uses "a", but does not wait for it',
    ],
    [
      'a gate on a task, which would skip itself',
      [{ id: 'a' }, gate('g', 'a')],
      'g: "a" has no result to sign',
    ],
    [
      'a gate that can be skipped',
      [program('a'), { ...gate('g', 'a'), optional: true }],
      'g: a gate or an irreversible step cannot be optional',
    ],
  ])('is refused for %s', (_, steps, problem) => {
    expect(problemsIn(...steps)).toEqual([expect.stringContaining(problem)]);
  });
});

describe('a due date', () => {
  it.each([
    // Friday, July 2; the Fourth is observed on Monday the 5th.
    [{ business_days: 3 }, 'FY2021', '2021-07-06'],
    [{ business_days: -5 }, 'FY2021', '2021-06-23'],
    [{ first: 'friday', of: 'august' }, 'FY2021', '2021-08-06'],
    [{ first: 'friday', of: 'august' }, 'FY2025', '2025-08-01'],
    [{ day: 30, of: 'june' }, 'FY2021', '2021-06-30'],
    [{ day: 31, of: 'july' }, 'FY2021', '2021-07-31'],
    [{ day: 31, of: 'next-month' }, '2026-Q1', '2026-04-30'],
    [{ day: 31, of: 'next-month' }, '2026-Q4', '2027-01-31'],
    [{ day: 31, of: 'january' }, '2026', '2027-01-31'],
    [{ day: 15, of: 'november' }, '2026-Q1', '2025-11-15'],
  ] as const)('of %o in %s is %s', (rule, period, day) => {
    expect(dueDate(rule, parsePeriod(period))).toBe(day);
  });
});

import { describe, expect, it } from 'vitest';
import { numberOf } from '../../../src/domain/checklist/definition.js';
import { withDeadline } from '../../../src/domain/checklist/freeze.js';
import {
  ancestorsIn,
  CALENDAR_YEAR,
  EMIS_FINAL,
  EMIS_INITIAL,
  FISCAL_YEAR,
  frozen,
  MONTH,
  QUARTER,
} from './checklists.js';

const { steps } = frozen(FISCAL_YEAR).checklist;
const ancestorsOf = ancestorsIn(steps);
const numbersOf = (some: typeof steps) => [...new Set(some.map((step) => step.number))];

describe("the fiscal year's checklist", () => {
  it('has the 49 steps, in order', () => {
    expect(numbersOf(steps)).toEqual(Array.from({ length: 49 }, (_, index) => index + 1));
  });

  it('gives the ITC steps 26, 29, 37 and 38', () => {
    expect(numbersOf(steps.filter((step) => step.owner === 'itc'))).toEqual([26, 29, 37, 38]);
  });

  it("puts a treasurer's gate right before each thing that cannot be undone", () => {
    const gates = steps.filter((step) => step.kind === 'approval' && step.owner === 'treasurer');
    const gated = steps.filter((step) => gates.some((gate) => step.after.includes(gate.id)));
    expect(numbersOf(gated)).toEqual([16, 17, 26, 28, 30, 35, 38]);
    const acts = steps.filter((step) => step.kind === 'posting' || step.kind === 'filing');
    // Form 941 is filed by a person, so nothing of Closebell's is sent.
    expect(gated).toEqual(acts.filter((step) => !step.with.own_file || step.with.or_ours));
    expect(numbersOf(acts.filter((step) => step.with.own_file))).toEqual([16, 17, 24, 35]);
  });

  it("leaves to a person's word alone only the reading of the advance's restrictions", () => {
    expect(numbersOf(steps.filter((step) => step.kind === 'task'))).toEqual([48]);
  });

  it('closes the year only after every earlier step but the mail to the ITC', () => {
    const left = steps.filter((step) => step.number < 38 && !ancestorsOf('close-year').includes(step.id));
    expect(numbersOf(left)).toEqual([31]);
  });

  it('purges no contract before the final advance is made and the final EMIS extract is frozen', () => {
    expect(ancestorsOf('purge-contracts')).toEqual(expect.arrayContaining(['final-advance', 'freeze-emis']));
  });

  it.each(Array.from({ length: 14 }, (_, index) => `FY${2019 + index}`))(
    'has no step due before one that it waits for, in %s',
    (period) => {
      const due = Object.fromEntries(
        frozen(FISCAL_YEAR, period).checklist.steps.map((step) => [step.id, step.due]),
      );
      const early = steps.flatMap(({ id, after }) =>
        after.filter((before) => due[before] > due[id]).map((before) => [id, before]),
      );
      expect(early).toEqual([]);
    },
  );
});

describe("the calendar year's checklist", () => {
  const { checklist } = frozen(CALENDAR_YEAR, '2026');
  const own = checklist.steps;
  const before = ancestorsIn(own);
  const dueIn = (some) => Object.fromEntries(some.map(({ id, due }) => [id, due]));

  it('has the 42 steps and 26a, in order', () => {
    const all = Array.from({ length: 42 }, (_, index) => String(index + 1));
    expect([...new Set(own.map(numberOf))]).toEqual(all.toSpliced(26, 0, '26a'));
  });

  it("has every step of the month's and the quarter's shared phases", () => {
    const shared = frozen(QUARTER, '2026-Q4').checklist.steps.filter(({ phase }) => phase.endsWith('-end'));
    expect(own.map(({ id, kind }) => `${id} ${kind}`)).toEqual(
      expect.arrayContaining(shared.map(({ id, kind }) => `${id} ${kind}`)),
    );
  });

  it("has the ITC's backup before the final run, the treasurer after it, and the ITC filing and closing", () => {
    const ownerOf = (id) => own.find((step) => step.id === id).owner;
    const order = ['special-backup', 'final-w2', 'approve-w2', 'file-ssa', 'close-year'];
    expect(order.map(ownerOf)).toEqual(['itc', 'payroll', 'treasurer', 'itc', 'itc']);
    for (const [at, id] of order.entries())
      expect(before(id)).toEqual(expect.arrayContaining(order.slice(0, at)));
  });

  it('leaves the reconciliation open after Form 941 is filed, and the final run until SSA has confirmed', () => {
    expect(before('file-941')).not.toContain('reconcile-w2');
    const others = own.filter((step) => step.with.file === 'final-w2' && step.id !== 'file-ssa');
    expect(others.map(({ after }) => after)).toEqual(Array(8).fill(['file-ssa']));
  });

  it('closes the year only after every step up to 37', () => {
    expect(own.filter(({ number, id }) => number <= 37 && !before('close-year').includes(id))).toEqual([]);
  });

  it('has the W-2s due on the business day on or after January 31', () => {
    const due = (year) => dueIn(frozen(CALENDAR_YEAR, year).checklist.steps)['file-ssa'];
    expect(['2026', '2025', '2023'].map(due)).toEqual(['2027-02-01', '2026-02-02', '2024-01-31']);
  });

  it.each(Array.from({ length: 12 }, (_, index) => String(2020 + index)))(
    'has no step due before one that it waits for, in %s',
    (year) => {
      const due = dueIn(frozen(CALENDAR_YEAR, year).checklist.steps);
      expect(
        own.flatMap(({ id, after }) =>
          after.filter((earlier) => due[earlier] > due[id]).map((earlier) => [id, earlier]),
        ),
      ).toEqual([]);
    },
  );

  it("brings the approval, and what leads to it, forward to the ITC's deadline, and nothing else", () => {
    const [usual, due] = [dueIn(own), dueIn(withDeadline(checklist, '2027-01-15').steps)];
    expect([due['approve-w2'], due['final-w2'], due['annuity-types']]).toEqual(Array(3).fill('2027-01-15'));
    for (const id of ['sers-month', 'file-941', 'file-ssa']) expect(due[id]).toBe(usual[id]);
  });
});

describe.each([
  ['month', MONTH, 7, ['2021-02', '2021-06', '2021-12', '2027-01']],
  ['quarter', QUARTER, 14, ['2021-Q1', '2021-Q2', '2024-Q3', '2026-Q4']],
])("the %s's checklist", (name, definition, count, periods) => {
  const own = frozen(definition, periods[1]).checklist.steps;

  it("has the fiscal year's steps 16 and on under its own numbers", () => {
    const shared = own.filter(({ phase }) => phase.endsWith('-end'));
    const essence = ({ id, title, kind, with: settings, guidance, due }) => ({
      id,
      title,
      kind,
      settings,
      guidance,
      due,
    });
    const last = name === 'month' ? 20 : 26;
    expect(shared.map(essence)).toEqual(
      steps.filter(({ number }) => number >= 16 && number <= last).map(essence),
    );
    expect(numbersOf(own)).toEqual(Array.from({ length: count }, (_, index) => index + 1));
  });

  it('closes its period only after every other step', () => {
    expect(ancestorsIn(own)(`close-${name}`)).toHaveLength(own.length - 1);
  });

  it.each(periods)('has no step due before one that it waits for, in %s', (period) => {
    const dated = frozen(definition, period).checklist.steps;
    const dueOf = (id) => dated.find((step) => step.id === id).due;
    expect(dated.filter(({ due, after }) => after.some((id) => dueOf(id) > due)).map(({ id }) => id)).toEqual(
      [],
    );
  });
});

describe.each([
  ['initial', EMIS_INITIAL, 9, '2022-01-31'],
  ['final', EMIS_FINAL, 14, '2022-07-31'],
])('the checklist of the %s EMIS collection', (_, definition, count, usual) => {
  const { checklist } = frozen(definition, 'FY2022');
  const dueIn = ({ steps: some }) => Object.fromEntries(some.map(({ id, due }) => [id, due]));

  it(`has ${count} steps, for the coordinator and payroll but for the sign-off`, () => {
    expect(numbersOf(checklist.steps)).toEqual(Array.from({ length: count }, (_, index) => index + 1));
    const others = checklist.steps.filter(({ owner }) => owner !== 'emis' && owner !== 'payroll');
    expect(others).toMatchObject([{ id: 'sign-off', owner: 'superintendent', kind: 'approval' }]);
  });

  it('submits only after every step that is listed before', () => {
    const ids = checklist.steps.map(({ id }) => id);
    expect(ancestorsIn(checklist.steps)('submit').sort()).toEqual(ids.slice(0, ids.indexOf('submit')).sort());
  });

  it("counts its due dates back from the ITC's day, once there is one, and in order", () => {
    const due = dueIn(withDeadline(checklist, '2022-02-22'));
    // February 21 is Presidents' Day.
    expect([dueIn(checklist).submit, due.submit, due['sign-off']]).toEqual([
      usual,
      '2022-02-22',
      '2022-02-17',
    ]);
    expect(
      checklist.steps.filter(({ id, after }) => after.some((earlier) => due[earlier] > due[id])),
    ).toEqual([]);
  });
});

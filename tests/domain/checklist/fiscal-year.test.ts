import { describe, expect, it } from 'vitest';
import { ancestorsIn, FISCAL_YEAR, frozen } from './checklists.js';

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
    expect(numbersOf(gated)).toEqual([26, 28, 30, 38]);
    expect(gated).toEqual(steps.filter((step) => step.kind === 'posting' || step.kind === 'filing'));
  });

  it('closes the year only after every earlier step but the mail to the ITC', () => {
    const left = steps.filter((step) => step.number < 38 && !ancestorsOf('close-year').includes(step.id));
    expect(numbersOf(left)).toEqual([31]);
  });

  it('purges no contract before the final advance and the final EMIS extract', () => {
    expect(ancestorsOf('purge-contracts')).toEqual(expect.arrayContaining(['final-advance', 'emis-final']));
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

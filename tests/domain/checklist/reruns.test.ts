import { expect, it } from 'vitest';
import { decide } from '../../../src/domain/checklist/decide.js';
import { evolve } from '../../../src/domain/checklist/evolve.js';
import { runsUnderWay } from '../../../src/domain/checklist/runs.js';
import { newClose } from '../../../src/domain/checklist/state.js';
import { checklistOf, frozen, program } from './checklists.js';

const { plan } = frozen(checklistOf(program('pay', []), program('staff', [])));
const after = (state, command) => decide(state, command).reduce(evolve, state);
const importing = (books: number, sameReads: string[], law = 0) => ({
  type: 'refresh',
  by: null,
  books,
  law,
  sameReads,
});
const running = (state) => runsUnderWay(state).map(({ step }) => step);

/** Each step has run on the first books, and says that it read what is named after it. */
function ended(state, ...steps: string[]) {
  return steps.reduce((before, step) => {
    const report = {
      next: 'review',
      result: step,
      digest: step,
      errors: 0,
      books: 1,
      reads: { tables: [], digest: step },
    };
    return after(before, { type: 'run-ended', step, run: 1, outcome: { report } });
  }, state);
}

const begun = after(newClose(plan), importing(1, []));
const atRest = ended(begun, 'pay', 'staff');

it('runs again only the step whose tables an import changed, and dates the other by the new books', () => {
  const state = after(atRest, importing(2, ['pay']));
  expect(running(state)).toEqual(['staff']);
  expect(state.steps.pay).toMatchObject({ runs: 1, stage: 'review', report: { books: 2 } });
});

it('runs every step again if a legal figure has changed as well', () => {
  expect(running(after(atRest, importing(2, ['pay', 'staff'], 1)))).toEqual(['pay', 'staff']);
});

it('does not spare a step that was still running on the books before', () => {
  const imported = after(ended(begun, 'pay'), importing(2, ['pay', 'staff']));
  expect(runsUnderWay(ended(imported, 'staff'))).toMatchObject([{ step: 'staff', number: 2, books: 2 }]);
});

it('takes no word from an import that arrives after a later one', () => {
  expect(decide(after(atRest, importing(3, [])), importing(2, ['pay', 'staff']))).toEqual([]);
});

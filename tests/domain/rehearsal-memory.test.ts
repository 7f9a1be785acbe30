import { expect, it } from 'vitest';
import { Books } from '../../src/domain/books/books.js';
import { tableOf } from '../../src/domain/books/rows.js';
import { newClose } from '../../src/domain/checklist/state.js';
import { RehearsalMemory } from '../../src/services/rehearsal/memory.js';
import { noteOverlays, noteVersion } from '../../src/store/books/reads.js';
import { checklistOf, frozen, program } from './checklist/checklists.js';

const { checklist, plan } = frozen(checklistOf(program('check', [])));
const [step] = checklist.steps;

function stored(name, digest: string, rows = []) {
  const table = tableOf(name, rows);
  noteVersion(table, digest);
  return table;
}
const IMPORTED = {
  district: stored('district', 'district', [{ irn: '990001' }]),
  leave: stored('leave', 'leave', [{ balance: '1' }]),
  bank: stored('bank', 'bank'),
};

function withBalance(balance: string) {
  const tables = { ...IMPORTED, leave: tableOf('leave', [{ balance }]) };
  noteOverlays(tables, IMPORTED);
  return tables;
}

/** Whether a step that reads the leave balances is run a second time. */
async function runsAgain({
  first = IMPORTED,
  tables = first,
  asOf = '2021-06-30',
  law = 0,
  close = undefined,
}) {
  let runs = 0;
  const run = async ({ books }) => (runs++, books.rows('leave'), { outcome: 'warning', findings: [] });
  const before = new RehearsalMemory(0);
  const verdict = await before.verdictOn(step, { books: new Books(first, '2021-06-30') }, run);
  const last = { steps: [{ id: step.id, ...verdict }], grounds: before.grounds };
  const again = await new RehearsalMemory(law, last, close).verdictOn(
    step,
    { books: new Books(tables, asOf) },
    run,
  );
  expect(again.outcome).toBe('warning');
  return runs === 2;
}

const begun = newClose(plan.map((planned) => ({ ...planned, staysDone: true })));
const done = { ...begun, steps: { check: { ...begun.steps.check, stage: 'done' } } };

it.each([
  ['another table has changed', false, { tables: { ...IMPORTED, bank: stored('bank', 'new') } }],
  ['its table has changed', true, { tables: { ...IMPORTED, leave: stored('leave', 'new') } }],
  ['its table is gone', true, { tables: { district: IMPORTED.district } }],
  ['a posting is laid over its table', true, { tables: withBalance('2') }],
  [
    'the same posting is laid over it as before',
    false,
    { first: withBalance('2'), tables: withBalance('2') },
  ],
  ['another posting is laid over it', true, { first: withBalance('2'), tables: withBalance('3') }],
  ['the books are as of another day', true, { asOf: '2021-07-01' }],
  ['a legal figure has been entered', true, { law: 1 }],
  ['its table has changed, and the close has yet to do it', true, { tables: withBalance('2'), close: begun }],
  ['its table has changed, and the close is done with it', false, { tables: withBalance('2'), close: done }],
])('a step is rehearsed again when %s: %s', async (_, expected, change) => {
  expect(await runsAgain(change)).toBe(expected);
});

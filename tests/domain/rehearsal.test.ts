import { describe, expect, it } from 'vitest';
import { Books } from '../../src/domain/books/books.js';
import { TABLE_NAMES } from '../../src/domain/books/tables.js';
import { numbersWith } from '../../src/domain/checklist/rehearsal.js';
import { Law } from '../../src/domain/law/law.js';
import { parsePeriod, periodHolding } from '../../src/domain/period.js';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';
import { generateBooks } from '../../src/domain/sample/generate.js';
import { rehearse } from '../../src/services/rehearsal/rehearse.js';
import { booksOf, run } from '../support/books.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';
import { CALENDAR_YEAR, FISCAL_YEAR, MONTH, QUARTER } from './checklist/checklists.js';

const sample = (options = {}) => generateBooks({ fiscalYear: 2021, employees: 14, ...options });

function rehearsal(checklist, period, { tables, asOf }) {
  const stage = {
    kinds: BUILT_IN_KINDS,
    books: new Books(tables, asOf),
    period: parsePeriod(period),
    law: new Law(),
  };
  return rehearse(checklist, { ...stage, earlierBooks: async () => [] });
}

describe('a rehearsal', () => {
  it.each([
    ['fiscal year', FISCAL_YEAR, 'FY2021'],
    ['calendar year', CALENDAR_YEAR, '2020'],
    ['quarter', QUARTER, '2020-Q3'],
    ['quarter', QUARTER, '2021-Q2'],
    ['month', MONTH, '2020-08'],
    ['month', MONTH, '2021-04'],
  ])('of the %s finds no error in clean books, case %#', async (_, checklist, period) => {
    const { steps, notices } = await rehearsal(checklist, period, sample());
    expect([numbersWith(steps, 'blocked'), notices]).toEqual([[], []]);
    expect(numbersWith(steps, 'clear').length).toBeGreaterThan(4);
  });

  it('of the calendar year passes over the states where nobody has wages', async () => {
    const { steps } = await rehearsal(CALENDAR_YEAR, '2020', sample());
    const outcomes = Object.fromEntries(steps.map(({ id, outcome }) => [id, outcome]));
    expect([outcomes['file-ohio'], outcomes['file-kentucky']]).toEqual(['needs-person', 'not-applicable']);
  });

  it("in April names what would stop the close in July, trying June's checks on April's pay", async () => {
    const { tables } = sample({ faults: ['last-advance-short'] });
    const short = tables.withholdings.rows.find(
      (line) => line.code === '590' && line.pay_date === '2021-04-23',
    );
    const rows = tables.withholdings.rows.map((line) =>
      line === short ? { ...line, employee_amount: 0 } : line,
    );
    const { steps, notices } = await rehearsal(FISCAL_YEAR, 'FY2021', {
      tables: { ...tables, withholdings: { ...tables.withholdings, rows } },
      asOf: '2021-04-30',
    });
    expect(numbersWith(steps, 'blocked')).toEqual([9, 16, 21]);
    expect(notices).toEqual([expect.stringContaining('last pay in FY2021 is dated Apr 23, 2021')]);
    expect(
      steps.flatMap(({ findings }) => findings).filter(({ code }) => code === 'pay-stops-early'),
    ).toEqual([]);
  });

  it('says what to import where an optional table is missing, and blocks nothing for it', async () => {
    const { tables, asOf } = sample();
    const without = Object.entries(tables).filter(
      ([name]) => !['new_contracts', 'batches', 'leave', 'payments'].includes(name),
    );
    const { steps } = await rehearsal(FISCAL_YEAR, 'FY2021', { tables: Object.fromEntries(without), asOf });
    const stepOf = (id) => steps.find((step) => step.id === id);
    expect(numbersWith(steps, 'blocked')).toEqual([]);
    for (const [id, file] of [
      ['salary-notices', 'new_contracts'],
      ['accrue-leave', 'leave'],
      ['update-checks', 'payments'],
      ['post-july-batches', 'batches'],
    ])
      expect(stepOf(id)).toMatchObject({
        outcome: 'needs-person',
        findings: [{ severity: 'warning', message: expect.stringContaining(`${file}.csv`) }],
      });
  });
});

describe.each(PROGRAMS.map((program) => [program.name, program] as const))('%s', (name, program) => {
  const period = periodHolding('2021-06-30', program.period).name;

  it('finds no error in clean books', () => {
    const { tables, asOf } = clean;
    expect(
      run(name, period, new Books(tables, asOf), {
        emis_final_window: '2021-02-01..2021-08-06',
      }).found.filter((one) => one.startsWith('error')),
    ).toEqual([]);
  });

  it('gives a result on books whose every optional cell is blank', () => {
    expect(run(name, period, blank).title).toContain(period);
  });
});

const clean = (() => {
  const { tables, asOf } = sample();
  return { tables: { ...booksOf({ bank: [], retirement_history: [] }).tables, ...tables }, asOf };
})();

const blank = booksOf({
  ...Object.fromEntries(
    TABLE_NAMES.filter((name) => !['district', 'deduction_codes'].includes(name)).map((name) => [name, []]),
  ),
  employees: [
    { ssn: null, first_name: null, last_name: null, street: null, hire_date: '2021-06-01' },
    { employee_id: 'T2', termination_date: '2020-01-01' },
  ],
  jobs: [{ status: null }, { job: 2, retirement: 'SERS', obligation: 1, pays: 2 }],
  earnings: [{ job: null, pay_date: '2021-06-11' }],
  withholdings: ['450', '400', '004', '001'].map((code) => ({ code, pay_date: '2021-06-11' })),
  payments: [{ type: null, employee_id: null }, { type: 'deduction' }, { status: 'void' }],
  attendance: [{ job: null, type: 'AB', date: '2021-06-01', length: null }],
  leave: [{ type: 'sick' }, { type: 'personal' }],
  new_contracts: [
    { contract_start: '2021-08-01' },
    { job: 2, contract_start: '2021-08-01' },
    { job: 3, contract_start: '2021-08-01' },
  ],
  advances: [{ job: null, amount: 1 }],
  bank: [{ amount: 1 }],
});

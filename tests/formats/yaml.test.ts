import { describe, expect, it } from 'vitest';
import { readChecklist } from '../../src/formats/checklists/file.js';

const CHECKLIST = `name: trial
title: A trial
period: month
phases:
  - title: Only
    steps:
      - number: 1
        id: first
        title: Reconcile José's checks
        owner: payroll
        optional: true
        due: { business_days: 3 }
        kind: program
        with: { program: check-status, options: { code: '001' } }
        guidance: Do it.
      - use: month-end/bank-balance
        number: 2
        after: [first]
`;

const read = (text: string | Buffer) => readChecklist({ name: 'trial.yaml', bytes: Buffer.from(text) });

describe('a checklist file', () => {
  it('has its own steps and borrowed ones', async () => {
    expect((await read(CHECKLIST)).phases[0].steps).toMatchObject([
      { number: 1, title: "Reconcile José's checks", optional: true, with: { options: { code: '001' } } },
      { number: 2, id: 'bank-balance', after: ['first'] },
    ]);
  });

  it.each([
    ['a byte-order mark', `\ufeff${CHECKLIST}`],
    ['UTF-16', Buffer.from(`\ufeff${CHECKLIST}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CHECKLIST, 'latin1')],
    ['carriage returns', CHECKLIST.replaceAll('\n', '\r')],
    ['hard spaces', CHECKLIST.replaceAll('  ', '\u00a0 ')],
    ['curled quotes', CHECKLIST.replace("'001'", '“001”')],
    ['a code without quotes', CHECKLIST.replace("'001'", '001')],
    ['yes for true', CHECKLIST.replace('true', 'Yes')],
    ['a choice in capitals', CHECKLIST.replace('payroll', 'Payroll').replace('month\n', 'MONTH\n')],
    [
      'a number in quotes or with a zero',
      CHECKLIST.replace('number: 1', 'number: "1"').replace('number: 2', 'number: 02'),
    ],
  ])('is the same with %s', async (_, text) => {
    expect(await read(text)).toEqual(await read(CHECKLIST));
  });

  it.each([
    ['        id: first', '\tid: first', 'trial.yaml, line 8: it is indented with a tab.'],
    ['Do it.', 'First: do it.', 'trial.yaml, line 15: a value holds a colon'],
    ['optional: true', 'owner: itc', 'trial.yaml, line 11: its key is given twice.'],
    ['optional: true', 'optinal: true', 'trial.yaml, line 11: phases.0.steps.0: Unrecognized key: "optinal"'],
    ['owner: payroll', 'owner: clerk', 'trial.yaml, line 10: phases.0.steps.0.owner: Invalid option'],
    ['        guidance: Do it.\n', '', 'trial.yaml, line 7: phases.0.steps.0.guidance: it is missing'],
    [
      'bank-balance',
      'no-such',
      'trial.yaml, line 16: phases.0.steps.1: there is no shared step month-end/no-such',
    ],
    ['Do it.', '*it', 'an alias (*name) in it leads nowhere'],
    [CHECKLIST, '# Nothing yet', 'trial.yaml: it is empty.'],
  ])('is refused by its line and cause (%#)', async (right, wrong, problem) => {
    await expect(read(CHECKLIST.replace(right, wrong))).rejects.toThrow(problem);
  });
});

import { describe, expect, it } from 'vitest';
import { programNamed } from '../../../src/domain/programs/catalog.js';
import { run } from '../../support/books.js';
import { EVEN, strsad } from './teacher.js';

describe('a program', () => {
  it('answers to its plain name and its Classic one, in any letter case', () => {
    expect(['strs-advance', 'strsad', 'StrsAd'].map((name) => programNamed(name).classic)).toEqual([
      'STRSAD',
      'STRSAD',
      'STRSAD',
    ]);
    expect(() => programNamed('STRS')).toThrow(
      'There is no program named "STRS". "closebell programs" lists them.',
    );
  });

  it.each([
    ['STRSAD', 'FY2021', 'jobs'],
    ['STRSAD', 'FY2021', 'withholdings'],
    ['CHKSTRS', 'FY2021', 'advances'],
    ['SURCHG', 'FY2021', 'deduction_codes'],
    ['QRTRPT', '2021-Q2', 'earnings'],
    ['ODJFSRPT', '2021-Q2', 'jobs'],
    ['year-totals', 'FY2021', 'earnings'],
  ])('%s for %s gives no figures without the %s table, and names it', (program, period, table) => {
    const { totals, found, findings, incomplete } = run(program, period, { without: [table] });
    expect([totals, found, incomplete]).toEqual([{}, ['error table-missing'], true]);
    expect(findings[0].message).toContain(`${table}.csv`);
  });

  it.each([
    ['STRSAD', 'FY2021', 'jobs', 'obligation'],
    ['STRSAD', 'FY2021', 'jobs', 'pays_paid'],
    ['CHKSTRS', 'FY2021', 'withholdings', 'advance_payback'],
    ['SURCHG', 'FY2021', 'withholdings', 'gross'],
    ['LIFE', '2021', 'employees', 'life_coverage'],
    ['QRTRPT', '2021-Q2', 'withholdings', 'taxable_gross'],
    ['ODJFSRPT', '2021-Q2', 'earnings', 'amount'],
  ])('%s for %s gives no figures without %s.%s, and names it', (program, period, table, column) => {
    const { totals, found, findings } = run(program, period, { without: [`${table}.${column}`] });
    expect([totals, found]).toEqual([{}, ['error column-missing']]);
    expect(findings[0].message).toContain(`The "${table}" table has no "${column}" column`);
  });

  it.each(['STRSAD', 'CHKSTRS'])("%s needs the board's amounts only where there is a pick-up", (program) => {
    const lacks = (code) =>
      run(program, 'FY2021', { withholdings: [{ code }], without: ['withholdings.board_amount'] }).found;
    expect(lacks('691')).toEqual(['error column-missing']);
    expect(lacks('591')).not.toContain('error column-missing');
  });

  it('that counts days says when a calendar, or the whole table, is missing', () => {
    expect(strsad({ job: { ...EVEN, calendar: 'OTHER' } }).found[0]).toBe('warning calendar-missing');
    expect(strsad({ job: EVEN, without: ['calendars'] }).found[0]).toBe('error table-missing');
  });
});

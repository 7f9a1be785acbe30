import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { closebell as asAProcess } from '../support/command.js';
import { closebell } from '../support/in-process.js';
import { pagesOf } from '../support/pdf.js';
import { scratchFolder } from '../support/places.js';

let books: string;
let faulty: string;

beforeAll(async () => {
  [books, faulty] = [scratchFolder(), scratchFolder()];
  await closebell(['sample', books, '--year', '2021']);
  await closebell([
    'sample',
    faulty,
    '--year',
    '2021',
    '--fault',
    'quarter-difference',
    'last-advance-short',
  ]);
});

const run = (program: string, period: string, ...rest: string[]) =>
  closebell(['run', program, '--books', books, '--period', period, ...rest]);

describe('closebell run', () => {
  it("prints one object, from hand-made books, with the manual's 841.68", async () => {
    const folder = scratchFolder();
    const files = {
      district: 'irn,strs_base,strs_employer_id\n990001,gross,9901',
      employees:
        'employee_id,ssn,first_name,last_name,street,city,state,zip\nT001,000000001,Ada,Birch,1 Elm St,Anytown,OH,43000',
      jobs: 'employee_id,job,retirement,obligation,paid,pay_per_period,pays,pays_paid,work_days,days_worked\nT001,01,STRS,39100,33088,1504,26,22,185,185',
      deduction_codes: 'code,kind\n450,strs',
      withholdings:
        'pay_date,employee_id,code,gross,employee_amount,colour\n2021-06-25,T001,450,33088.00,4632.32,red',
    };
    for (const [name, csv] of Object.entries(files)) writeFileSync(join(folder, `${name}.csv`), csv);
    const { status, out, err } = await asAProcess([
      'run',
      'StrsAd',
      '--books',
      folder,
      '--period',
      'FY2021',
      '--json',
    ]);
    expect(status).toBe(0);
    expect(JSON.parse(out)).toMatchObject({
      program: 'strs-advance',
      period: 'FY2021',
      totals: { earnings: '39100.00', deposit: '4632.32', advanced: '841.68' },
      tables: {
        advanced: [{ employee_id: 'T001', job: '1', amount_due: '6012.00', advanced: '841.68' }],
        members: [{ retiree: false, total: '5474.00' }],
      },
    });
    // What is no terminal gets no progress.
    expect(err).toMatch(/^withholdings.csv: the column "colour" [^\n]*\n$/);
  });

  it('writes the reports and the file under their Classic names, with SSNs in the file alone', async () => {
    const out = join(scratchFolder(), 'new');
    const { err } = await run('strs-advance', 'FY2021', '--out', out, '--format', 'txt');
    expect(err).toContain('Wrote STRSAD.2106 (provisional).');
    expect(readdirSync(out).sort()).toEqual(['NONADV.TXT', 'STRSAD.2106', 'STRSAD.RPT', 'STRSAD.TXT']);
    const ssn = readFileSync(join(out, 'STRSAD.2106'), 'utf8').slice(20, 29);
    expect(readdirSync(out).filter((name) => readFileSync(join(out, name), 'utf8').includes(ssn))).toEqual([
      'STRSAD.2106',
    ]);
    expect(
      (
        await run(
          'strs-advance',
          'FY2021',
          '--out',
          out,
          '--set',
          'strs_retiree_flag=R',
          '--set',
          'strs_phone_type=1',
        )
      ).err,
    ).toContain('Wrote STRSAD.2106.');
  });

  it("writes a report's whole SSNs only when it is asked to, and then in a file of their own", async () => {
    const [ssn] = /\b\d{9}\b/.exec(readFileSync(join(books, 'employees.csv'), 'utf8'));
    const holders = async (...flags: string[]) => {
      const out = scratchFolder();
      const printed = await run('AFFORD', 'FY2021', '--out', out, '--format', 'csv', 'txt', ...flags);
      expect(printed.out + printed.err).not.toContain(ssn);
      expect(readdirSync(out).filter((name) => /^afford\.csv$/i.test(name))).toEqual(['AFFORD.CSV']);
      return readdirSync(out).filter((name) => readFileSync(join(out, name), 'utf8').includes(ssn));
    };
    expect(await Promise.all([holders(), holders('--whole-ssns')])).toEqual([[], ['AFFORD-SSN.CSV']]);
    expect(await run('AFFORD', 'FY2021', '--whole-ssns')).toMatchObject({
      status: 2,
      err: expect.stringContaining('needs --out'),
    });
  });

  it('gives a supplied file to a program that takes one, and to no other', async () => {
    const supplied = ['--supplied', join(books, 'district.csv')];
    const [wrong, unwanted, folder] = await Promise.all([
      run('W2MAINT', '2020', ...supplied),
      run('W2PROC', '2020', ...supplied),
      run('W2MAINT', '2020', '--supplied', books),
    ]);
    expect(wrong).toMatchObject({
      status: 1,
      out: expect.stringContaining("district.csv has no line of SSA's answer"),
    });
    expect(unwanted).toMatchObject({ status: 2, err: expect.stringContaining('takes no supplied file') });
    expect(folder).toMatchObject({ status: 2, err: expect.stringContaining('it is a folder') });
  });

  it("takes a program's options, and writes its projection in every form, with the change files", async () => {
    const out = scratchFolder();
    const { status } = await run(
      'pltosi',
      'FY2021',
      '--set',
      'method=half',
      '--set',
      'employees=E00001,E00002',
      '--out',
      out,
    );
    expect([status, readdirSync(out).sort()]).toEqual([
      0,
      [
        'PLTOSI-employees.csv',
        'PLTOSI.TXT',
        'PLTOSI.csv',
        'PLTOSI.pdf',
        'PLTOSI.xlsx',
        'attendance-added.csv',
        'leave-changed.csv',
      ],
    ]);
    expect(await pagesOf(readFileSync(join(out, 'PLTOSI.pdf')))).toEqual([
      expect.stringContaining('What converts: Half of the personal days'),
    ]);
    expect((await closebell(['programs', 'pltosi'])).out).toMatch(
      /^method +What converts +one of one-for-one, half/m,
    );
  });

  it('compares with earlier books for the audit report', async () => {
    const earlier = scratchFolder();
    await closebell(['sample', earlier, '--year', '2021', '--fault', 'blank-address']);
    const { changes } = JSON.parse(
      (await run('AUDRPT', 'FY2021', '--earlier', earlier, '--json')).out,
    ).tables;
    expect(changes).toMatchObject([{ employee_id: 'E00001', field: 'street', old: '' }]);
  });

  it('exits with 1 on an error finding, such as an unknown figure, which --set supplies', async () => {
    const unknown = await run('surchg', 'FY2022');
    expect([unknown.status, unknown.out]).toEqual([
      1,
      expect.stringContaining('--set sers_minimum_compensation=VALUE'),
    ]);
    expect((await run('surchg', 'FY2022', '--set', 'sers_minimum_compensation=25000')).status).toBe(0);
  });

  it('counts no pay after --as-of', async () => {
    expect(
      JSON.parse((await run('QRTRPT', '2021-Q2', '--as-of', '2021-03-31', '--json')).out).totals.qtd_gross,
    ).toBe('0.00');
  });

  it.each([
    [['NOSUCH', 'FY2021'], 'There is no program named "NOSUCH"'],
    [['QRTRPT', 'FY2021'], 'is not a quarter, such as 2021-Q2'],
    [['STRSAD', 'FY2021', '--as-of', '2021-02-30'], 'is not a day in the calendar'],
    [['STRSAD', 'FY2021', '--set', 'rate'], '--set takes KEY=VALUE'],
    [['STRSAD', 'FY2021', '--set', 'rate=14'], 'There is no figure or code named "rate"'],
    [['STRSAD', 'FY2021', '--set', 'strs_member_rate=0.14'], 'is not a percentage'],
    [['PLTOSI', 'FY2021', '--set', 'method=most'], '"most" is not one of one-for-one'],
    [['STRSAD', 'FY2021', '--fast'], "unknown option '--fast'"],
  ])('exits with 2 on the wrong call %j', async ([program, period, ...rest], message) => {
    expect(await run(program, period, ...rest)).toEqual({
      status: 2,
      out: '',
      err: expect.stringContaining(message),
    });
  });

  it('exits with 2 on books that cannot be read', async () => {
    const folder = scratchFolder();
    cpSync(books, folder, { recursive: true });
    rmSync(join(folder, 'employees.csv'));
    expect(await asAProcess(['run', 'LIFE', '--books', folder, '--period', '2021'])).toMatchObject({
      status: 2,
      err: expect.stringContaining('employees'),
    });
  });
});

it('writes blank templates, and never over a file that is there', async () => {
  const folder = scratchFolder();
  await closebell(['templates', folder, '--format', 'csv']);
  expect(readFileSync(join(folder, 'bank.csv'), 'utf8')).toBe('payment,date,amount\r\n');
  const { status, err } = await closebell(['templates', books, '--format', 'csv']);
  expect([status, err]).toEqual([
    2,
    expect.stringContaining('has district.csv already. Nothing was written'),
  ]);
});

describe('closebell rehearse', () => {
  it('tells of its progress on standard error if it is asked to, and keeps the answer clean', async () => {
    const call = ['rehearse', 'month', '--books', books, '--period', '2021-06', '--json'];
    const { out, err } = await closebell(call, { CLOSEBELL_PROGRESS: 'lines' });
    expect(err).toMatch(/^Opening .*^Reading earnings: \d+%.*^Reading withholdings: \d+%.*^Rehearsing: 0%/ms);
    expect(await closebell(call)).toMatchObject({ out, err: '' });
  });

  it('takes a checklist from a file, and a period and a date as people type them', async () => {
    const file = join(scratchFolder(), 'ours.yaml');
    writeFileSync(file, readFileSync('checklists/month.yaml', 'utf8').replace('name: month', 'name: ours'));
    const { out } = await closebell([
      'rehearse',
      file,
      '--books',
      books,
      '--period',
      'June 2021',
      '--as-of',
      '6/30/21',
      '--json',
    ]);
    expect(JSON.parse(out)).toMatchObject({ checklist: 'ours', period: '2021-06', as_of: '2021-06-30' });
  });

  const rehearse = async (folder: string) => {
    const { status, out } = await closebell([
      'rehearse',
      'fiscal-year',
      '--books',
      folder,
      '--period',
      'FY2021',
      '--json',
    ]);
    const { steps } = JSON.parse(out);
    return {
      status,
      numbers: (outcome: string) =>
        steps.filter((step) => step.outcome === outcome).map((step) => step.number),
    };
  };

  it('finds nothing to stop clean books', async () => {
    const { status, numbers } = await rehearse(books);
    expect([status, numbers('blocked'), numbers('not-applicable')]).toEqual([
      0,
      [],
      [17, 17, 17, 29, 29, 38, 45, 49],
    ]);
    expect(numbers('clear')).toEqual(
      expect.arrayContaining([1, 2, 3, 4, 5, 6, 8, 9, 16, 17, 18, 20, 21, 23, 24, 32, 34, 35, 37]),
    );
  });

  it('names the steps that faults would block', async () => {
    const { status, numbers } = await rehearse(faulty);
    expect([status, numbers('blocked')]).toEqual([1, [9, 21]]);
  });

  it("lists a quarter's steps and findings for a person to read", async () => {
    const { out } = await closebell(['rehearse', 'quarter', '--books', faulty, '--period', '2021-Q2']);
    expect(out).toMatch(/^ 6 {2}BLOCKED +Balance the quarter\n {6}Error: .*\(E00003\)/m);
    expect(out).toContain('Errors would stop the close at step 6.');
  });
});

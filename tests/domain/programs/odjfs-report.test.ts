import { describe, expect, it } from 'vitest';
import { at, recordsOf, run, weekdays } from '../../support/books.js';

/** 2021-Q2 has 13 Saturdays, from April 3 to June 26. */
function odjfs(books = {}, quarter = '2021-Q2') {
  const usual = {
    jobs: [{ calendar: 'OWN' }],
    calendars: weekdays('OWN', '2021-04-05', 10),
    earnings: [{ amount: '5000' }],
  };
  return run('ODJFSRPT', quarter, { ...usual, ...books });
}

const days = (type, ...dates) => dates.map((date) => ({ calendar: 'OWN', date, type }));
const weeksOf = (books) => odjfs(books).tables.employees[0].weeks;

describe('ODJFS wages', () => {
  it('are gross less section 125, HSA and dependent care, but not less retirement savings', () => {
    const withholdings = ['510', '511', '512', '501', '502', '591'].map((code, index) => ({
      code,
      employee_amount: 2 ** index,
      board_amount: '300',
    }));
    expect(odjfs({ withholdings }).totals).toMatchObject({ gross: '5000.00', wages: '4993.00' });
  });

  it('take in adoption assistance, but not life insurance', () => {
    const earnings = [
      { amount: '5000' },
      { pay_type: 'NC2', amount: '700' },
      { pay_type: 'NC1', amount: '55.80' },
    ];
    expect(odjfs({ earnings }).tables.employees).toMatchObject([{ gross: '5000.00', wages: '5700.00' }]);
  });

  it("are taxable up to what is left of the year's 9,000", () => {
    const earlier = (amount) => ({
      earnings: [
        { amount: '5000' },
        { amount, pay_date: '2021-01-08' },
        { amount: '9000', pay_date: '2020-12-25' },
      ],
    });
    expect(['1000', '6500', '9500'].map((amount) => odjfs(earlier(amount)).totals.taxable)).toEqual([
      '5000.00',
      '2500.00',
      '0.00',
    ]);
  });

  it('leave out a voided payment, and someone who was not paid', () => {
    const earnings = [{ amount: '5000' }, { employee_id: 'T2', payment: '7', amount: '80' }];
    const payments = [{ employee_id: 'T2', payment: '7', status: 'void', status_date: '2021-05-17' }];
    const { totals } = odjfs({ employees: [{}, { employee_id: 'T2' }], earnings, payments });
    expect(totals).toMatchObject({ wages: '5000.00', employees: '1' });
  });

  it('are reported without a file while the wage base is unknown', () => {
    const books = {
      earnings: [{ amount: '5000', pay_date: '2019-05-17' }],
      attendance: [{ date: '2019-05-01' }],
    };
    expect(odjfs(books, '2019-Q2')).toMatchObject({
      totals: { wages: '5000.00' },
      files: [],
      found: ['error legal-figure-unknown'],
    });
  });
});

describe('ODJFS weeks', () => {
  it('belong to the quarter that has their Saturday', () => {
    expect(weeksOf({ calendars: days('W', '2021-03-28') })).toBe('1');
    expect(weeksOf({ calendars: days('W', '2021-03-27', '2021-06-26', '2021-06-27', '2021-06-30') })).toBe(
      '1',
    );
  });

  it('need a work day, a make-up day or attendance, not a holiday or a calamity day', () => {
    const calendars = [...days('M', '2021-04-05'), ...days('H', '2021-04-12'), ...days('C', '2021-04-19')];
    const attendance = [{ date: '2021-04-06' }, { date: '2021-05-03' }, { date: '2021-05-10', type: 'AB' }];
    expect(weeksOf({ calendars, attendance })).toBe('2');
  });

  it("end with the job's calendar stop", () => {
    expect(weeksOf({ jobs: [{ calendar: 'OWN', calendar_stop: '2021-04-09' }] })).toBe('1');
  });

  it("add AD OB entries, up to the quarter's Saturdays", () => {
    const added = (length) =>
      weeksOf({ attendance: [{ date: '2021-06-01', type: 'AD', category: 'OB', length }] });
    expect(['3', '-1', '20', '-5'].map(added)).toEqual(['5', '1', '13', '0']);
  });

  it('can be 14 in a quarter with 14 Saturdays', () => {
    const books = {
      asOf: '2022-12-31',
      calendars: weekdays('OWN', '2022-09-01', 100),
      earnings: [{ amount: '1', pay_date: '2022-10-14' }],
    };
    expect(odjfs(books, '2022-Q4').tables.employees[0].weeks).toBe('14');
  });

  it('draw a warning when there are wages but none', () => {
    expect(odjfs({ jobs: [{}] }).found).toEqual(['warning no-weeks', 'warning layout-provisional']);
  });
});

describe('the ODJFS file', () => {
  const earnings = [{ amount: '5000.25' }, { amount: '6500', pay_date: '2021-01-08' }];
  const { files, found } = odjfs({ employees: [{ middle_name: 'Maumee' }], earnings });
  const records = recordsOf(files[0]);
  const district = [
    [2, '2021'],
    [6, '000990001'],
    [24, 'Heron Creek Local Schools'],
    [74, '1 Schoolhouse Lane'],
    [114, 'Heron Creek'],
  ];

  it('is always marked provisional', () => {
    expect(files).toMatchObject([
      { name: 'ODJFSRPT.SEQ', provisional: expect.stringContaining('Only part') },
    ]);
    expect(found).toEqual(['warning layout-provisional']);
    expect(records.map((record) => at(record, 1)).join('')).toBe('AESTF');
  });

  it.each([
    [
      'A',
      [...district, [15, 'UTAX'], [139, 'OH'], [154, '43000'], [164, 'Payroll Office'], [194, '7405550100']],
    ],
    [
      'E',
      [
        ...district,
        [139, '39'],
        [149, '43000'],
        [167, 'UTAX'],
        [171, '39'],
        [173, '0800990001'],
        [188, '06'],
        [190, '1'],
      ],
    ],
    [
      'S',
      [
        [2, '900000001'],
        [11, 'Birch'],
        [31, 'Ada'],
        [43, 'M'],
        [44, '39'],
        [64, '00000000500025'],
        [133, '02'],
      ],
    ],
    [
      'T',
      [
        [2, '0000001'],
        [27, '00000000500025'],
        [41, '00000000250025'],
        [55, '00000000250000'],
        [82, '06'],
      ],
    ],
    [
      'F',
      [
        [2, '0000000001'],
        [41, '000000000500025'],
      ],
    ],
  ])('has record %s in 275 bytes, blank but for its known fields', (id, fields) => {
    const expected = fields.reduce(
      (line, [from, text]) => line.slice(0, from - 1) + text + line.slice(from - 1 + text.length),
      id.padEnd(275),
    );
    expect(records.find((record) => record.startsWith(id))).toBe(expected);
  });

  it.each([
    [{ employees: [{ ssn: null }] }, 'Birch, Ada (T1): the SSN is blank'],
    [{ district: [{ odjfs_account: null }] }, 'The district: the ODJFS account number is blank'],
    [{ district: [{ ein: null }] }, 'The district: the EIN is blank'],
  ])('is not made with %j, and says so once', (books, words) => {
    const result = odjfs(books);
    expect([result.files, result.found]).toEqual([
      [],
      ['error file-field-unusable', 'warning layout-provisional'],
    ]);
    expect(result.findings[0].message).toContain(words);
  });

  it('is not made with negative wages', () => {
    const result = odjfs({ earnings: [{ amount: '-20' }] });
    expect([result.files, result.totals.wages]).toEqual([[], '-20.00']);
    expect(result.findings[0].message).toContain('(T1): the amount of wages is negative');
  });
});

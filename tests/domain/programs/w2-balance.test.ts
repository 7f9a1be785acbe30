import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Books } from '../../../src/domain/books/books.js';
import { Law } from '../../../src/domain/law/law.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { driftIn, reachesBack } from '../../../src/domain/postings/drift.js';
import { withPostings } from '../../../src/domain/postings/postings.js';
import { rowsOfReturn } from '../../../src/domain/programs/federal/filed-returns.js';
import { correctionsIn } from '../../../src/domain/programs/w2/corrections.js';
import { booksOf, lines, run } from '../../support/books.js';
import { CODES, entry, payment, plainPay, w2Books } from './w2-books.js';

const TWO = [{}, { last_name: 'Cedar' }];
const MARCH = plainPay('2026-03-13', { payment: '1' });
const STIPEND = payment(
  '2026-03-27',
  1000,
  { 1: [1000, 90], 2: [1000], 692: [1000, 14.5, 14.5] },
  { employee_id: 'T2', payment: '2' },
);
const MAY = plainPay('2026-05-15', { payment: '3' });
const VOID = { employee_id: 'T2', payment: '2', status: 'void', status_date: '2026-05-10' };

const typed = (line_2, line_3, line_5c_wages) => [
  { year: 2026, quarter: 'Q1', line_2, line_3, line_5c_wages },
];
const firstHalf = (books) => run('w2-balance', '2026-Q2', books, { parts: 'returns' });
const withStipend = (more) => w2Books([MARCH, STIPEND, MAY], { employees: TWO, ...more });

/** The later books, with the first quarter's return as Closebell filed it from the earlier ones. */
function filedFrom(earlier, later) {
  const period = parsePeriod('2026-Q1');
  const rows = rowsOfReturn(run('form-941', period.name, earlier).result, period);
  return new Books(withPostings(booksOf(later).tables, [{ period, rows }]), later.asOf);
}

describe('the way from the earnings register to the W-2s', () => {
  it('explains each legitimate difference, and leaves the rest by name', () => {
    const pay = payment(
      '2026-05-15',
      { REG: 10000, NC1: 50, NC2: 700 },
      { 1: [8650], 501: [0, 1000], 510: [0, 400], 692: [10350, 150.08] },
    );
    const adjustments = [
      entry('2026-06-01', 'vehicle', 300),
      entry('2026-06-01', 'life', 20),
      entry('2026-06-02', 'taxable_gross', 500, '001', 'Third-party sick pay'),
      entry('2026-06-03', 'taxable_gross', 75, '001', 'Keyed by hand'),
    ];
    const { tables, findings } = run('w2-balance', '2026-Q2', w2Books([pay], { adjustments }), {
      parts: 'gross',
    });
    expect(lines(tables.gross, 'box_1', 'box_5')).toEqual([
      '10000.00 10000.00',
      '750.00 750.00',
      '-1400.00 -400.00',
      '-700.00 0.00',
      '20.00 20.00',
      '300.00 0.00',
      '500.00 0.00',
      '75.00 0.00',
      '9545.00 10370.00',
    ]);
    expect(findings).toMatchObject([
      { employee_id: 'T1', message: expect.stringContaining('Jun 3, 2026 ("Keyed by hand"), by 75.00') },
    ]);
  });

  it("parts each code's withholding from what was changed by hand", () => {
    const books = w2Books([MARCH], {
      adjustments: [
        entry('2026-04-01', 'employee_amount', -20, '002'),
        entry('2026-04-01', 'employee_amount', -100, '501'),
      ],
    });
    const rows = lines(
      run('w2-balance', '2026-Q2', books, { parts: 'deductions' }).tables.deductions,
      'code',
      'box',
      'payrolls',
      'by_hand',
      'zeroed',
      'total',
    );
    expect(rows).toEqual(
      expect.arrayContaining(['002 17 250.00 -20.00 0.00 230.00', '501 12 E 0.00 -100.00 100.00 0.00']),
    );
  });

  it('holds up a close for a W-2 error only at the end of the year', () => {
    const books = w2Books([MARCH], { employees: [{ ssn: null }] });
    expect(
      ['2026-Q2', '2026-Q4'].map((period) => run('w2-balance', period, books, { parts: 'messages' }).found),
    ).toEqual([['warning ssn-blank'], ['error ssn-blank']]);
  });
});

describe('the W-2s against the returns', () => {
  it('agree with returns that have the same figures', () => {
    const { tables, found } = firstHalf(withStipend({ form_941: typed(11000, 990, 11000) }));
    expect([lines(tables.returns.slice(0, 2), 'q1', 'q2', 'w2', 'difference'), found]).toEqual([
      ['11000.00 10000.00 21000.00 0.00', '990.00 900.00 1890.00 0.00'],
      [],
    ]);
  });

  it('name a check that was voided after its quarter, until the return has been amended', () => {
    const voided = (form_941) => firstHalf(withStipend({ payments: [VOID], form_941 }));
    expect(voided(typed(11000, 990, 11000)).findings).toMatchObject([
      {
        employee_id: 'T2',
        message: expect.stringMatching(
          /payment 2 of Mar 27, 2026 was voided .* 2026-Q1 \(Wages, 1,000\.00 less; Federal tax, 90\.00 less.* 941-X/,
        ),
      },
    ]);
    expect(voided(typed(10000, 900, 10000)).found).toEqual([]);
  });

  it('find the payment that a return lacks from its totals alone, and do not guess where none fits', () => {
    expect(firstHalf(withStipend({ form_941: typed(10000, 900, 10000) })).findings).toMatchObject([
      { employee_id: 'T2', message: expect.stringContaining('seems to lack payment 2 of Mar 27, 2026') },
    ]);
    const [finding] = firstHalf(withStipend({ form_941: typed(10987, 990, 11000) })).findings;
    expect([finding.employee_id, finding.message]).toEqual([
      undefined,
      expect.stringMatching(/no one payment has that amount.*Wages, 13\.00 more/),
    ]);
  });

  it('name whoever changed since Closebell filed the return, though the changes cancel out', () => {
    const adjustments = [
      entry('2026-03-31', 'taxable_gross', 40),
      { ...entry('2026-03-31', 'taxable_gross', -40), employee_id: 'T2' },
    ];
    const { tables } = firstHalf(filedFrom(withStipend(), withStipend({ adjustments })));
    expect([
      tables.returns[0].difference,
      lines(tables.differences, 'quarter', 'employee_id', 'amount'),
    ]).toEqual(['0.00', ['2026-Q1 T1 40.00', '2026-Q1 T2 -40.00']]);
  });

  it("go by the district's own figures for a quarter before Closebell's", () => {
    const amended = withStipend({ payments: [VOID], form_941: typed(10000, 900, 10000) });
    expect(firstHalf(filedFrom(withStipend(), amended))).toMatchObject({
      tables: { returns: expect.arrayContaining([expect.objectContaining({ q1: '10000.00' })]) },
      found: [],
    });
  });

  it("say at the year's end which returns are not on record", () => {
    const { findings } = run('w2-balance', '2026', withStipend({ form_941: typed(11000, 990, 11000) }), {
      parts: 'returns',
    });
    expect(findings).toMatchObject([
      { code: 'return-not-on-record', message: expect.stringContaining('for 2026-Q2, so') },
    ]);
  });

  it('account for every cent, whatever was paid, voided, adjusted and filed', () => {
    const amount = fc.integer({ min: -50_000, max: 15_000_000 }).map((cents) => cents / 100);
    const day = fc.constantFrom('2026-02-13', '2026-03-31', '2026-04-01', '2026-08-14', '2026-12-31');
    const who = fc.constantFrom('T1', 'T2');
    const line = fc.tuple(amount, amount, amount);
    const pays = fc.array(
      fc.tuple(
        who,
        day,
        amount,
        fc.dictionary(fc.constantFrom('1', '512', '692', '693', '694'), line),
        fc.option(day),
      ),
      { maxLength: 5 },
    );
    const entries = fc.array(
      fc.record({
        employee_id: who,
        date: day,
        amount,
        code: fc.constantFrom('001', '692'),
        field: fc.constantFrom('taxable_gross', 'employee_amount', 'life', 'dependent_care'),
        reason: fc.constantFrom(null, 'third party'),
      }),
      { maxLength: 3 },
    );
    const cents = (text) => Math.round(Number(text) * 100);
    fc.assert(
      fc.property(pays, entries, fc.option(line), (paid, adjustments, filed) => {
        const books = w2Books(
          paid.map(([employee_id, date, pay, deductions], at) =>
            payment(date, pay, deductions, { employee_id, payment: String(at) }),
          ),
          {
            employees: TWO,
            adjustments,
            form_941: filed ? typed(...filed) : [],
            payments: paid.flatMap(([employee_id, date, , , voided], at) =>
              voided >= date
                ? { employee_id, payment: String(at), amount: at, status: 'void', status_date: voided }
                : [],
            ),
          },
        );
        const { tables, totals } = run('w2-balance', '2026', books);
        for (const { figure, difference } of tables.returns) {
          const causes = tables.differences.filter((row) => row.figure === figure);
          expect(causes.reduce((all, row) => all + cents(row.amount), 0)).toBe(cents(difference));
        }
        const boxes = [totals.box_1, totals.box_2, totals.box_3, totals.box_5];
        expect(tables.returns.slice(0, 4).map(({ w2 }) => w2)).toEqual(boxes);
        expect(tables.gross.at(-1)).toMatchObject({ box_1: totals.box_1, box_5: totals.box_5 });
      }),
      { seed: 941, numRuns: 150 },
    );
  });
});

describe('the W-2c list', () => {
  const fileOf = (books) => run('W2PROC', '2026', books, { bso_user_id: 'ABCD1234' }).files[0].bytes;
  const corrections = (later, file = fileOf(withStipend())) => {
    const found = correctionsIn(parsePeriod('2026'), new Law(), booksOf(withStipend()), file, booksOf(later));
    return (
      found &&
      found.tables[0].rows.map(({ employee_id, box, was, is }) => [employee_id, box, was, is].join(' | '))
    );
  };

  it("is empty after the next year's pay and a change of address", () => {
    expect(
      corrections(
        w2Books([MARCH, STIPEND, MAY, plainPay('2027-01-15')], {
          employees: [{ street: '9 New Road' }, TWO[1]],
        }),
      ),
    ).toBeNull();
  });

  it('has old beside new for each box that changed', () => {
    const employees = [{ last_name: 'Alder', ssn: '123459999' }, TWO[1]];
    expect(corrections(withStipend({ employees, adjustments: [entry('2026-12-31', 'life', 216)] }))).toEqual([
      'T1 | SSN | ***-**-6781 | ***-**-9999',
      'T1 | Name | Ada Birch | Ada Alder',
      'T1 | 1. Wages | 20,000.00 | 20,216.00',
      'T1 | 5. Medicare wages | 20,000.00 | 20,216.00',
      'T1 | 16. Wages, OH | 20,000.00 | 20,216.00',
      'T1 | 18. Wages, code 005 | 20,000.00 | 20,216.00',
      'T1 | 18. Wages, code 801 | 20,000.00 | 20,216.00',
      'T1 | 12 C: group life insurance | 0.00 | 216.00',
    ]);
  });

  it('says which changes may be for the new year alone, and takes no missing column for a change', () => {
    const notes = (later) =>
      lines(
        correctionsIn(parsePeriod('2026'), new Law(), booksOf(withStipend()), null, booksOf(later))?.tables[0]
          .rows ?? [],
        'box',
        'note',
      );
    expect(notes(withStipend({ employees: [{ ssn: '543216781', last_name: 'Alder' }, TWO[1]] }))).toEqual([
      'SSN The first five digits differ.',
      'Name Only if the name was wrong when it was filed.',
    ]);
    const deduction_codes = CODES.map((code) => (code.code === '004' ? { ...code, kind: 'other' } : code));
    expect(notes(withStipend({ deduction_codes }))).toEqual(
      Array(2).fill(expect.stringContaining("code 004 A deduction code's set-up changed")),
    );
    expect(notes(withStipend({ employees: TWO.map((one) => ({ ...one, ssn: null })) }))).toEqual([]);
  });

  it('is not made from books that lack the adjustments, while an entry is drift in its quarter', () => {
    const [year, entered] = [
      parsePeriod('2026'),
      booksOf(withStipend({ adjustments: [entry('2026-12-31', 'fringe', 900)] })),
    ];
    expect([booksOf(withStipend()), entered].map((later) => reachesBack(year, entered, later))).toEqual([
      false,
      true,
    ]);
    expect(
      lines(driftIn(parsePeriod('2026-Q4'), booksOf(withStipend()), entered).tables[0].rows, 'what', 'now'),
    ).toEqual(['Entered as fringe 900.00']);
  });

  it('takes back a check that was voided after the year', () => {
    expect(corrections(withStipend({ payments: [{ ...VOID, status_date: '2027-02-10' }] }))).toContain(
      'T2 | 1. Wages | 1,000.00 | 0.00',
    );
  });

  it("goes by what SSA was sent, where that was the payroll system's own file", () => {
    const theirs = fileOf(
      w2Books([MARCH, MAY], { adjustments: [entry('2026-12-31', 'employee_amount', 5)] }),
    );
    expect(corrections(withStipend(), theirs)).toEqual(
      expect.arrayContaining([
        'T1 | 2. Federal tax | 1,805.00 | 1,800.00',
        'T2 | 1. Wages (no W-2 was filed) | 0.00 | 1,000.00',
      ]),
    );
  });
});

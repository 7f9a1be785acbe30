import { describe, expect, it } from 'vitest';
import { BUILT_IN } from '../../../src/domain/layouts/supplied.js';
import { W2_AGENCIES } from '../../../src/domain/own-files/w2-agencies.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { ssaRejections } from '../../../src/domain/programs/w2/files/ssa-rules.js';
import { edited, filesOf, put, record } from './w2-forms.js';

const paid = (employee_id, code, employee_amount) => ({
  employee_id,
  code,
  employee_amount,
  pay_date: '2026-05-15',
});

const MADE = filesOf(
  [
    { box_1: 100_00, box_2: 10_00, box_5: 100_00, box_6: 1_45, localities: [['004', 100_00, 1_50, 'C']] },
    {
      box_1: 200_00,
      box_2: 20_00,
      box_5: 200_00,
      box_6: 2_90,
      box_12: { T: 5_00 },
      employee: { last_name: 'Elm' },
    },
  ],
  {
    withholdings: [
      ...[paid('T1', '001', 10), paid('T1', '002', 2), paid('T1', '004', 1.5)],
      ...[paid('T2', '001', 20), paid('T2', '002', 2)],
    ],
  },
);
const GOOD = MADE.records('ssa');
const [RA, RE, RW, SECOND, RO, RT, RU, RF] = GOOD.keys();

const said = (bytes, certain = true) =>
  ssaRejections(bytes).flatMap((one) => (one.certain === certain ? `${one.line}: ${one.cause}` : []));
const encoded = (text) => new TextEncoder().encode(text);

describe("SSA's rules", () => {
  it('refuse a total of 310.00 over wages of 100.00 and 200.00, and take 300.00', () => {
    expect(said(edited(GOOD, { [RT]: { 10: '000000000031000' } }))).toEqual([
      '6: the total of box 1 is 310.00 in RT, but the RW records add up to 300.00',
    ]);
    expect(ssaRejections(edited(GOOD, { [RT]: { 10: '000000000030000' } }))).toEqual([]);
  });

  // prettier-ignore
  it.each([
    [{ [RW]: { 1: 'RX' } }, '3: the record identifier is not one that EFW2 has'],
    [{ [RW]: { 513: ' ' } }, '3: the record is 513 characters long, not 512'],
    [{ [RW]: { 12: 'É' } }, '3: the record has a character that is not plain ASCII'],
    [{ [RA]: { 3: '89' } }, "1: the EIN starts with 89, as no employer's does"],
    [{ [RE]: { 8: '00' } }, "2: the EIN starts with 00, as no employer's does"],
    [{ [RE]: { 8: '31-' } }, '2: the EIN is not 9 digits'],
    [{ [RE]: { 3: '26  ' } }, '2: the tax year is not 4 digits'],
    [{ [RE]: { 219: 'Z' } }, '2: the employment code is not one of R, Q, F, A, H, M, X'],
    [{ [RE]: { 174: ' ' } }, '2: the kind of employer is blank'],
    [{ [RE]: { 249: '740-555-0100' } }, "2: the contact's phone number is not all digits"],
    [{ [RA]: { 19: ' ' } }, '1: the BSO user ID is not 8 characters'],
    [{ [RA]: { 29: '1' } }, '1: a resubmission has no WFID'],
    [{ [RA]: { 30: 'KV12AB' } }, '1: there is a WFID, but no resubmission mark'],
    [{ [RW]: { 3: '666' } }, '3: the SSN starts with 666 or 9'],
    [{ [RW]: { 3: '9' } }, '3: the SSN starts with 666 or 9'],
    [{ [RW]: { 188: '-' } }, '3: box 1 is negative or not a number'],
    [{ [RW]: { 188: '      ' } }, '3: box 1 is not filled with zeros'],
    [{ [RW]: { 210: '00000009000', 254: '00000001001' } }, '3: Medicare wages of 100.00 are below Social Security wages and tips of 100.01'],
    [{ [RW]: { 221: '00000000620' } }, '3: Social Security tax of 6.20 has no Social Security wages or tips'],
    [{ [RW]: { 232: '00000000000' } }, '3: Medicare tax of 1.45 has no Medicare wages'],
    [{ [RW]: { 210: '00000010000' } }, '3: there are Social Security amounts under employment code Q'],
    [{ [RW]: { 489: '1' } }, "3: third-party sick pay is marked, but not in the employer's RE record"],
    [{ [RT]: { 9: '3' } }, '6: RT counts 3 RW records, but there are 2'],
    [{ [RU]: { 84: '1' } }, '7: the total of box 12 code T is 5.01 in RU, but the RO records add up to 5.00'],
    [{ [RF]: { 16: '1' } }, '8: RF counts 1 RW records, but there are 2'],
  ])('refuse %j', (edits, cause) => {
    expect(said(edited(GOOD, edits))).toContain(cause);
  });

  it.each([
    [[RE, RW, SECOND, RO, RT, RU, RF], '1: RE comes first, where RA must'],
    [[RA, RE, RT, RF], '3: RT comes after RE, where RW must'],
    [[RA, RE, RW, RF], '4: RF comes after RW, where RW or RO or RS or RT must'],
    [[RA, RE, RW, SECOND, RO, RT, RU], '7: the file does not end with RF'],
    [[RA, RE, RW, SECOND, RO, RT, RU, RF, RF], '9: RF comes after RF, where nothing must'],
    [[RA, RE, RW, SECOND, RO, RT, RF], '5: RO has no RU after it'],
    [[RA, RE, RW, SECOND, RT, RU, RF], '6: RU has no RO before it'],
    [[], '1: the file does not end with RF'],
  ])('refuse the records %j in that order', (order, cause) => {
    expect(said(edited(order.map((at) => GOOD[at])))).toEqual([cause]);
  });

  it('refuse an RV with no RS, and two tax years in one file', () => {
    expect(said(edited(GOOD.toSpliced(RF, 0, record({ 1: 'RV' }))))).toEqual(['8: RV has no RS before it']);
    const twice = [...GOOD.slice(RA, RF), put(GOOD[RE], { 3: '2027' }), ...GOOD.slice(RW)];
    expect(said(edited(twice, { 13: { 16: '4' } }))).toEqual([
      "8: the tax year is not the first RE record's",
    ]);
  });

  it.each([
    'a@b@example.org',
    'a b@example.org',
    'a..b@example.org',
    '.a@example.org',
    'a.@example.org',
    'a@.example.org',
    'a@-example.org',
    'a@example-.org',
    'a@example.org.',
    'a@exa_mple.org',
    'a@example',
  ])('refuse the address %s', (email) => {
    expect(said(edited(GOOD, { [RE]: { 279: email.padEnd(40) } }))).toEqual([
      "2: the contact's e-mail address is not well formed",
    ]);
  });

  it('take an address with dots and hyphens, an unknown SSN, and the RS records that SSA does not read', () => {
    const edits = { [RE]: { 279: "Pay.O'Roll@heron-creek.k12.example.org" }, [RW]: { 3: '000000000' } };
    expect([...ssaRejections(edited(GOOD, edits)), ...ssaRejections(MADE.file('rita').bytes)]).toEqual([]);
  });

  it.each([
    [encoded(GOOD.join('\n')), '1: the records do not each end with one CR LF'],
    [encoded(GOOD.join('')), '1: the records do not each end with one CR LF'],
    [edited(GOOD, { [RW]: { 12: 'Ada' } }), '3: the first name is not in upper case'],
    [edited(GOOD, { [RW]: { 12: ' ADA' } }), '3: the first name starts with a space'],
    [edited(GOOD, { [RW]: { 265: '0' } }), '3: position 265 is reserved, and is not blank'],
    [edited(GOOD, { [RW]: { 486: ' ' } }), '3: the mark of a statutory employee is blank, not 0 or 1'],
    [edited(GOOD, { [RO]: { 64: '0' }, [RU]: { 82: '0' } }), '5: RO has no amount'],
  ])('only doubt a matter of form (%#)', (bytes, cause) => {
    expect([said(bytes), said(bytes, false)]).toEqual([[], [cause]]);
  });

  it('refuse a byte-order mark', () => {
    expect(said(encoded(`\ufeff${GOOD.join('\r\n')}\r\n`))).toEqual([
      '1: the file is not saved as plain ASCII',
    ]);
  });

  it('only doubt a blank field in a year whose layout is not known', () => {
    const bytes = edited(GOOD, { [RE]: { 3: '2027', 279: ' '.repeat(40) } });
    expect([said(bytes), said(bytes, false)]).toEqual([[], ["2: the contact's e-mail address is blank"]]);
  });
});

describe("the payroll system's own W-2 file", () => {
  function inspect(agency, bytes, books = MADE.books) {
    const { totals, findings } = W2_AGENCIES[agency].inspect(
      { name: 'OWN.SEQ', bytes },
      parsePeriod('2026'),
      books,
      BUILT_IN,
    );
    return {
      totals: Object.fromEntries(totals.map(({ key, value }) => [key, value])),
      said: findings.map(({ severity, message }) => `${severity}: ${message}`),
    };
  }

  it.each([
    ['ssa', { forms: '2', box_1: '300.00', box_2: '30.00', box_5: '300.00', box_6: '4.35' }],
    ['ohio', { records: '2', box_16: '200.00', box_17: '4.00' }],
    ['rita', { records: '1', box_18: '100.00', box_19: '1.50' }],
  ])('passes for %s when it agrees with the books', (agency, totals) => {
    expect(inspect(agency, MADE.file(agency).bytes)).toMatchObject({ totals, said: [] });
  });

  it.each([
    ['ssa', edited(GOOD, { [RE]: { 3: '2025' } }), 'OWN.SEQ is for tax year 2025, not 2026.'],
    [
      'ssa',
      edited(GOOD, { [RE]: { 16: '2' } }),
      "OWN.SEQ has W-2s of EIN 310990002, but this district's is 310990001.",
    ],
    [
      'ssa',
      edited(GOOD, { [RT]: { 21: '1' } }),
      'SSA would refuse OWN.SEQ, for line 6: the total of box 1 is 310.00',
    ],
    ['ssa', encoded('%PDF-1.7'), 'OWN.SEQ is a PDF.'],
    ['ssa', encoded('employee_id,ssn\n'), 'OWN.SEQ has no RE record for SSA.'],
    ['rita', edited(GOOD), 'OWN.SEQ has no RS record for RITA.'],
    ['kentucky', MADE.file('ohio').bytes, 'OWN.SEQ has no RS record for Kentucky.'],
  ])('is refused for %s when it is plainly wrong (%#)', (agency, bytes, start) => {
    expect(inspect(agency, bytes).said).toEqual([expect.stringContaining(`error: ${start}`)]);
  });

  it("takes an agent's file by the EIN that it acts for", () => {
    expect(inspect('ssa', edited(GOOD, { [RE]: { 7: '1310990999310990001' } })).said).toEqual([]);
  });

  it('has its people and its tax compared with the books, without an SSN', () => {
    const other = filesOf([{ box_2: 10_00 }, { box_2: 25_00, employee: { ssn: '123459999' } }]);
    expect(inspect('ssa', other.file('ssa').bytes).said).toEqual(
      [
        'OWN.SEQ lacks people whom the books call for: Elm, Ada (T2).',
        'OWN.SEQ has 1 SSN of nobody in the books.',
        'OWN.SEQ has federal tax of 35.00, but the books have 30.00.',
      ].map((text) => `warning: ${text} Find out why before it is filed.`),
    );
  });

  it("is only doubted for a state's layout, or where there are no books", () => {
    const ohio = MADE.records('ohio');
    expect(inspect('ohio', edited(ohio.slice(0, -1))).said).toEqual([
      'warning: OWN.SEQ, line 9: the file does not end with RF. Make sure that this is the right file.',
    ]);
    expect(inspect('ssa', edited(GOOD), null).said).toEqual([
      expect.stringContaining('warning: OWN.SEQ: its EIN is not checked'),
      expect.stringContaining('warning: OWN.SEQ is not compared with the books'),
    ]);
  });
});

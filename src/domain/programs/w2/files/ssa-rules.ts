import { joinRecords } from '../../../layouts/record.js';
import { plus, readable } from '../../../money.js';
import type { Finding } from '../../../result.js';
import { isRefusedSsn } from '../../../ssn.js';
import { findingAbout } from '../../agency-file.js';
import type { Subject } from '../../findings.js';
import { damageIn, employersIn, type Flaw } from './damage.js';
import { amountIn, only, readEfw2, type Efw2Record } from './reading.js';
import { DISTRICT } from './records.js';
import { ITC } from './submitter.js';

/** SSA's rules for a wage file, from Publication 42-007. */

export interface Rejection extends Flaw {
  /** False where SSA only prefers otherwise, or where the tax year's own layout is not known. */
  readonly certain: boolean;
}

type Causes = readonly (string | false)[];

const REFUSED_EIN = /^(0[789]|1[789]|2[89]|[468]9|7[089])/;

/** Whether the last part is a real top-level domain is not checked. */
const EMAIL = /^[^@\s.]+(\.[^@\s.]+)*@([a-z\d]+(-+[a-z\d]+)*\.)+[a-z]{2,}$/i;

function senderRules({ id, values }: Efw2Record): Causes {
  const { ein = '', agentFor = '', otherEin = '', email = '', phone = '' } = values;
  return [
    ...[ein, agentFor, otherEin].map(
      (one) =>
        (REFUSED_EIN.test(one) || (id === 'RE' && one.startsWith('00'))) &&
        `the EIN starts with ${one.slice(0, 2)}, as no employer's does`,
    ),
    email !== '' && !EMAIL.test(email) && "the contact's e-mail address is not well formed",
    /\D/.test(phone) && "the contact's phone number is not all digits",
  ];
}

function submitterRules({ values: { userId = '', resubmitted, wfid } }: Efw2Record): Causes {
  return [
    userId !== '' && userId.length !== 8 && 'the BSO user ID is not 8 characters',
    resubmitted === '1' && wfid === '' && 'a resubmission has no WFID',
    resubmitted === '0' && wfid !== '' && 'there is a WFID, but no resubmission mark',
  ];
}

function wageRules(record: Efw2Record, employer: Efw2Record): Causes {
  const covered = plus(amountIn(record, 'box_3'), amountIn(record, 'box_7'));
  const tax = amountIn(record, 'box_4');
  const [medicare, medicareTax] = [amountIn(record, 'box_5'), amountIn(record, 'box_6')];
  return [
    isRefusedSsn(record.values.ssn ?? '') && 'the SSN starts with 666 or 9',
    medicare < covered &&
      `Medicare wages of ${readable(medicare)} are below Social Security wages and tips of ${readable(covered)}`,
    tax > 0 &&
      covered === 0 &&
      `Social Security tax of ${readable(tax)} has no Social Security wages or tips`,
    medicareTax > 0 && medicare === 0 && `Medicare tax of ${readable(medicareTax)} has no Medicare wages`,
    employer.values.employment === 'Q' &&
      (covered > 0 || tax > 0) &&
      'there are Social Security amounts under employment code Q',
    record.values.sickPay === '1' &&
      employer.values.sickPay !== '1' &&
      "third-party sick pay is marked, but not in the employer's RE record",
  ];
}

function rulesOf(record: Efw2Record, group: readonly Efw2Record[]): Causes {
  switch (record.id) {
    case 'RA':
      return [...senderRules(record), ...submitterRules(record)];
    case 'RE':
      return senderRules(record);
    case 'RW':
      return wageRules(record, group[0] ?? record);
    case 'RV':
      return [only('RS', group).length === 0 && 'RV has no RS before it'];
    default:
      return [];
  }
}

/** What `readRecord` forgives, since it trims each field. */
function paddingOf({ line, layout }: Efw2Record): Causes {
  return Object.values(layout.fields).map(
    ({ label, from, to, form }) =>
      form === 'amount' &&
      /^[\d ]* [\d ]*$/.test(line.slice(from - 1, to)) &&
      `${label} is not filled with zeros`,
  );
}

function styleOf(record: Efw2Record): Causes {
  const { id, line, layout, layouts } = record;
  const fields = Object.values(layout.fields);
  const stray = fields
    .reduce((rest, { from, to }) => rest.slice(0, from - 1).padEnd(to) + rest.slice(to), line)
    .search(/\S/);
  return [
    ...fields.flatMap(({ label, from, to, form, keepsCase, toTheRight, choices }) => {
      const text = line.slice(from - 1, to);
      return [
        !keepsCase && /[a-z]/.test(text) && `${label} is not in upper case`,
        (form === 'text' || form === 'exact') &&
          !toTheRight &&
          /^ +\S/.test(text) &&
          `${label} starts with a space`,
        choices?.includes('0') === true && text === ' ' && `${label} is blank, not 0 or 1`,
      ];
    }),
    stray >= 0 && `position ${stray + 1} is reserved, and is not blank`,
    id === 'RO' && layouts.amounts.RO.every((name) => amountIn(record, name) === 0) && 'RO has no amount',
  ];
}

function rejections(line: number, certain: boolean, causes: Causes): Rejection[] {
  return causes.flatMap((cause) => (cause ? { line, cause, certain } : []));
}

function bytesOf(bytes: Uint8Array, records: readonly Efw2Record[]): Rejection[] {
  if (bytes.subarray(0, 2).some((byte) => byte === 0 || byte > 0x7f))
    return rejections(1, true, ['the file is not saved as plain ASCII']);
  if (records.some(({ line }) => /[^ -~]/.test(line))) return [];
  const wanted = joinRecords(records.map(({ line }) => line));
  const isAsWanted = wanted.length === bytes.length && wanted.every((byte, at) => byte === bytes[at]);
  return rejections(1, false, [!isAsWanted && 'the records do not each end with one CR LF']);
}

/** All that SSA would refuse a whole file for, in order of line. */
export function ssaRejections(
  bytes: Uint8Array,
  records: readonly Efw2Record[] = readEfw2(bytes),
): Rejection[] {
  const [first] = only('RE', records);
  const isKnownYear = first?.values.year === String(first?.layouts.year);
  const ofRecords = [only('RA', records), ...employersIn(records)].flatMap((group) =>
    group.flatMap((record) => {
      const { id, number, line, values, causes } = record;
      if (id === null || line.length !== record.layout.length) return [];
      const broken = rejections(number, true, [
        ...rulesOf(record, group),
        id === 'RE' && values.year !== first?.values.year && "the tax year is not the first RE record's",
      ]);
      // SSA does not read the states' records.
      if (id === 'RS' || id === 'RV') return broken;
      return [
        ...broken,
        // Which fields may be blank changes with the years.
        ...causes.map((cause) => ({
          line: number,
          cause,
          certain: isKnownYear || !cause.endsWith('is blank'),
        })),
        ...rejections(number, isKnownYear, paddingOf(record)),
        ...rejections(number, false, styleOf(record)),
      ];
    }),
  );
  return [
    ...bytesOf(bytes, records),
    ...ofRecords,
    ...damageIn(records, true).map((flaw) => ({ ...flaw, certain: true })),
  ].sort((one, other) => one.line - other.line);
}

/** For a record that Closebell wrote. */
export function rejectionFinding({ cause }: Flaw, about: Subject | string = DISTRICT): Finding {
  const where = about === ITC ? 'under Legal figures' : 'in the payroll system';
  const text = `${cause}. SSA would refuse the file, so none is made for it. Correct that ${where}.`;
  return findingAbout(about, 'error', 'ssa-would-refuse', text);
}

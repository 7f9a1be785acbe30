import type { Row } from '../../../books/tables.js';
import { FILE_CODE_KEYS, FILE_CODES, type FileCodeKey } from '../../../law/file-codes.js';
import type { Law } from '../../../law/law.js';
import { asCompany, SUBMITTER } from '../../../layouts/efw2.js';
import type { Finding } from '../../../result.js';
import { phoneDigits } from '../../agency-file.js';
import { addressOf, DISTRICT, written, type Written } from './records.js';
import { tableFor, type Addressed } from './tables.js';

// prettier-ignore
type Sender = Pick<
  Row<'district'>,
  'ein' | 'name' | 'street' | 'city' | 'state' | 'zip' | 'contact_name' | 'contact_phone' | 'contact_email'
>;

export const ITC = 'The ITC, as submitter';

export const SUBMITTER_CODES = FILE_CODE_KEYS.filter((key) => key.startsWith('submitter_'));

/** Asks the ITC for a code. */
export function question(
  severity: Finding['severity'],
  code: string,
  setting: FileCodeKey,
  outcome: string,
): Finding {
  const message =
    `${FILE_CODES[setting].label} is not entered, so ${outcome}. The ITC enters it once for all its districts, ` +
    `under Legal figures, or with --set ${setting}=VALUE.`;
  return { code, severity, message, setting };
}

export function contactOf(
  sender: Sender,
): Record<'contact' | 'phone' | 'extension' | 'email', string | null> {
  const [phone = '', extension = ''] = (sender.contact_phone ?? '').split(/ext|x|#/i);
  return {
    contact: sender.contact_name,
    phone: phoneDigits(phone) ?? phone.replace(/\D/g, ''),
    extension: extension.replace(/\D/g, ''),
    email: sender.contact_email,
  };
}

function itcIn(law: Law): Sender {
  return {
    ein: law.code('submitter_ein')?.replace('-', '') ?? null,
    name: law.code('submitter_name'),
    street: law.code('submitter_street'),
    city: law.code('submitter_city'),
    state: 'OH',
    zip: law.code('submitter_zip'),
    contact_name: law.code('submitter_contact'),
    contact_phone: law.code('submitter_phone'),
    contact_email: law.code('submitter_email'),
  };
}

/** The RA record: the ITC's once it has entered all its details, and until then the district's. */
export function submitterRecord(to: Addressed, law: Law, wfid: string | null, district?: Sender): Written {
  const isItc = !district || SUBMITTER_CODES.every((key) => law.code(key) !== null);
  const sender = isItc ? itcIn(law) : district;
  const place = { name: sender.name, ...addressOf(sender) };
  const values = {
    id: 'RA',
    ein: sender.ein,
    userId: law.code('bso_user_id'),
    resubmitted: wfid === null ? 0 : 1,
    wfid,
    software: '98',
    ...asCompany(place),
    ...place,
    ...contactOf(sender),
    preparer: isItc ? 'S' : 'L',
  };
  return written(tableFor(to, 'RA', SUBMITTER), values, isItc ? ITC : DISTRICT);
}

import type { Books } from '../../books/books.js';
import { yearOf } from '../../day.js';
import { extended } from '../../extended.js';
import { FILE_CODES, type FileCodeKey } from '../../law/file-codes.js';
import type { Law } from '../../law/law.js';
import { holds, type Layout } from '../../layouts/record.js';
import { offer, offered, type Values } from '../../layouts/values.js';
import { minus, plus, times, ZERO, type Cents, Decimal } from '../../money.js';
import type { Period } from '../../period.js';
import type { Finding, ResultFile } from '../../result.js';
import { AgencyFile, phoneDigits } from '../agency-file.js';
import { hundredths, MEMBER_VALUES, type InFile } from '../file-values.js';
import { annualLayoutIn } from './annual-records.js';
import { depositOf } from './contributions.js';
import type { Member } from './members.js';

const UNPUBLISHED_CODES = [
  ['strs_retiree_flag', 'retireeFlag'],
  ['strs_phone_type', 'phoneType'],
] as const;

export const CODES_BLANK =
  'The ITC has not entered all of its codes (retiree flag, phone type); those are blank.';

/** The codes that a record has a field for, and that the ITC has not entered. */
export function codesWanted(layout: Layout, law: Law): FileCodeKey[] {
  return UNPUBLISHED_CODES.flatMap(([key, value]) =>
    holds(layout, value) && law.code(key) === null ? key : [],
  );
}

/** What a layout of the ITC's can add to a member's record. */
export const ANNUAL_VALUES: Values<InFile & Member> = {
  earnings: offer.amount("the year's amount of earnings", ({ service }) => service.earnings),
  contribution: offer.amount("the year's whole contribution", ({ deposit, advanced }) =>
    plus(deposit, advanced),
  ),
  service_days: offer.amount('the number of service days', ({ service }) => hundredths(service.days)),
  ...MEMBER_VALUES,
  retiree: offer.code("the mark of a retiree's record (Y or N)", ({ retiree }) => retiree),
};

/** Summer contributions will be taxed or deferred as those of the member's latest pay were. */
function taxedPartOfAdvance({ advanced, latest }: Member): Cents {
  const whole = depositOf(latest);
  return whole <= 0 || latest.taxed <= 0
    ? ZERO
    : times(advanced, new Decimal(latest.taxed).div(whole).clamp(0, 1));
}

/**
 * The report covers contributions on all that was earned in the year. So the taxed and tax-deferred amounts
 * include the advance, which the accrued field then states by itself.
 */
export function annualFile(
  books: Books,
  members: readonly Member[],
  year: Period,
  law: Law,
): { files: ResultFile[]; findings: Finding[] } {
  const employer = books.district.strs_employer_id;
  if (employer === null || employer.length > 4) {
    const message =
      'The district needs its four-character STRS employer number (strs_employer_id), or the STRS file cannot be made. Correct it in the district table.';
    return { files: [], findings: [{ code: 'file-field-unusable', severity: 'error', message }] };
  }

  const layouts = law.layoutsOn(year.to);
  const layout = annualLayoutIn(layouts);
  const file = new AgencyFile('STRS');
  for (const member of members) {
    const { employee } = member;
    const taxed = plus(member.reported.taxed, taxedPartOfAdvance(member));
    const [zip, zip4] = employee.zip?.split('-') ?? [];
    const phone = phoneDigits(employee.phone);
    const values = extended(offered(layout, ANNUAL_VALUES, extended(member, { books, period: year })), {
      employer: employer.padStart(4, '0'),
      year: yearOf(year.from),
      credit: member.credit.mul(100).toNumber(),
      retireeFlag: law.code(member.retiree ? 'strs_retiree_flag' : 'strs_active_flag'),
      taxed,
      taxDeferred: minus(plus(member.deposit, member.advanced), taxed),
      accrued: member.advanced,
      ssn: employee.ssn,
      lastName: employee.last_name,
      firstName: employee.first_name,
      address1: employee.street,
      city: employee.city,
      state: employee.state,
      zip,
      zip4,
      email: employee.email,
      phone,
      phoneType: phone === null ? null : law.code('strs_phone_type'),
    });
    file.add(layout, values, member);
  }

  const unset = codesWanted(layout, law);
  const { files, findings } = file.finish(
    `STRSAD.${year.to.slice(2, 4)}06`,
    unset.length > 0 ? CODES_BLANK : layouts.doubts('strs-annual'),
    layouts.stamp(),
  );
  const questions = unset.map((key): Finding => ({
    code: 'file-code-unknown',
    severity: 'warning',
    setting: key,
    message: `The ${FILE_CODES[key].label} is not known, so it is blank and the file is provisional. The ITC gets it from STRS and enters it under Legal figures, or with --set ${key}=VALUE.`,
  }));
  return { files, findings: [...findings, ...questions] };
}

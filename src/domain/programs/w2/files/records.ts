import type { DeductionCode } from '../../../books/tables.js';
import { extended } from '../../../extended.js';
import { lettersOfState } from '../../../layouts/efw2-state.js';
import type { PersonPart } from '../../../layouts/efw2.js';
import { writeFields, type FieldProblem, type FieldValues, type Layout } from '../../../layouts/record.js';
import { roundedIn } from '../../../layouts/rounding.js';
import { isRefusedSsn } from '../../../ssn.js';
import type { Address } from '../../addresses.js';
import { codeName } from '../../deductions/by-code.js';
import type { Subject } from '../../findings.js';

export const DISTRICT = 'The district';

export interface Fault extends FieldProblem {
  readonly about: Subject | string;
}

/** A record that is fit to send unless one of its faults is an error. */
export interface Written {
  readonly line: string;
  /** Its amounts are rounded as the line has them. */
  readonly values: FieldValues<string>;
  readonly about: Subject | string;
  readonly faults: readonly Fault[];
}

/** These come from the district or from a deduction code, and recur in everyone's records. */
const OF_DISTRICT = new Set(['account', 'taxpayerId', 'taxpayerLocation']);
const OF_CODE = new Set(['entity', 'cityName', 'cityNameInSecond']);

export function written<Name extends string>(
  layout: Layout<Name>,
  values: FieldValues<NoInfer<Name>>,
  about: Subject | string = DISTRICT,
  deduction?: DeductionCode,
): Written {
  const { line, problems } = writeFields(layout, values);
  const faults = [...problems].map(([name, problem]) => ({
    ...problem,
    about: OF_DISTRICT.has(name) ? DISTRICT : deduction && OF_CODE.has(name) ? codeName(deduction) : about,
  }));
  return { line, values: extended(values, roundedIn(layout, values)), about, faults };
}

const STREET_LENGTH = 22;
const STREET_AND_UNIT = /^(.+?)[, ]+((?:(?:apt|apartment|ste|suite|unit|lot|rm|room|bldg)\b|#).*)$/i;

/** A street that is too long gives up its apartment or suite to the field for that. */
export function addressOf({
  street,
  city,
  state,
  zip,
}: Address): Record<keyof Address | 'location' | 'zipExtension', string | null> {
  const parts = street !== null && street.length > STREET_LENGTH ? STREET_AND_UNIT.exec(street) : null;
  return {
    location: parts?.[2] ?? null,
    street: parts?.[1] ?? street,
    city,
    state: state && lettersOfState(state),
    zip: zip?.slice(0, 5) ?? null,
    zipExtension: zip?.slice(6) ?? null,
  };
}

/** A record that starts with someone's SSN, name and address. */
export function personal<Name extends string>(
  layout: Layout<Name | PersonPart>,
  { employee }: Subject,
  values: FieldValues<NoInfer<Name>>,
  deduction?: DeductionCode,
): Written {
  const { ssn, first_name: firstName, middle_name: middleName, last_name: lastName } = employee;
  const suffix = employee.suffix?.replace(/[., ]/g, '');
  const all = extended(values, { ssn, firstName, middleName, lastName, suffix, ...addressOf(employee) });
  const record = written<string>(layout, all, { employee }, deduction);
  if (ssn === null || !isRefusedSsn(ssn)) return record;
  const cause = 'the SSN starts with 666 or 9, as none that SSA issues does';
  return { ...record, faults: [...record.faults, { severity: 'error', cause, about: record.about }] };
}

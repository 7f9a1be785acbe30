import type { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import {
  blankDistrictList,
  readDistrictList,
  type ListColumn,
  type ListRow,
} from '../../formats/district-list.js';
import { quoted, type Place, type Problems } from '../../formats/problems.js';
import { insertDistricts, listDistricts, type District } from '../../store/districts.js';
import { listPeople, rolesIn } from '../../store/people/people.js';
import { isAdmin, must, runsTheItc } from '../access.js';
import { emailField, irnField, lineField } from '../fields.js';
import type { Person, Services } from '../services.js';
import { invite, mustBeInvitableByToken, type Invited } from './invitations.js';

const STAFF = ['treasurer', 'payroll', 'emis', 'superintendent'] as const;

interface Listed extends District {
  readonly place: Place;
  readonly staff: readonly { role: (typeof STAFF)[number]; email: string; name?: string }[];
}

export const BLANK_LIST: SuppliedFile = { name: 'districts.csv', bytes: Buffer.from(blankDistrictList()) };

function listedIn({ place, cells }: ListRow, problems: Problems): Listed[] {
  const read = (column: ListColumn, field: z.ZodType<string, string>): string | undefined => {
    const cell = cells[column] ?? '';
    const { data, error } = field.safeParse(cell);
    const why = error?.issues[0]?.message ?? '';
    if (error) problems.add(place, `${column} is ${cell ? quoted(cell) : 'blank'}. ${why}`, column + why);
    return data;
  };
  const [irn, name] = [read('irn', irnField), read('name', lineField("the district's name"))];
  const staff = STAFF.flatMap((role) => {
    if (!cells[`${role}_email`] && !cells[`${role}_name`]) return [];
    const email = read(`${role}_email`, emailField);
    return email
      ? { role, email, name: cells[`${role}_name`] && read(`${role}_name`, lineField('a name')) }
      : [];
  });
  return irn && name ? [{ place, irn, name, staff }] : [];
}

export interface ListImported {
  readonly added: number;
  readonly had: number;
  readonly invited: readonly Invited[];
  /** People with an account who are listed for a district that was there, and lack the role. It may have been taken away. */
  readonly passedOver: readonly string[];
}

/** Nothing is added unless the whole list is good. Importing it again adds only what is new. */
export async function importDistricts(
  services: Services,
  person: Person,
  file: SuppliedFile | undefined,
  { isByToken = false } = {},
): Promise<ListImported> {
  must(runsTheItc(person), 'Only the ITC can add a district.');
  if (!file) throw new BadInput('Choose the file.');
  const { store } = services;
  const { rows, problems } = await readDistrictList(file);
  const listed = rows.flatMap((row) => listedIn(row, problems));
  const before = new Map((await listDistricts(store, 'all')).map(({ irn, name }) => [irn, name]));
  const names = new Map(before);
  for (const { place, irn, name } of listed) {
    const known = names.get(irn) ?? name;
    if (known !== name) problems.add(place, `IRN ${irn} belongs to ${known}. Correct the IRN or the name.`);
    names.set(irn, known);
  }
  problems.refuseIfAny();
  const staff = listed.flatMap(({ irn, staff: theirs }) => theirs.map((one) => ({ ...one, irn })));
  must(
    staff.length === 0 || isAdmin(person),
    'The list names people, and only an administrator can invite them. Nothing was added.',
  );
  if (isByToken) for (const one of staff) await mustBeInvitableByToken(services, person, one);

  const added = await insertDistricts(store, listed);
  const people = await listPeople(store);
  const [invited, passedOver]: [Invited[], string[]] = [[], []];
  for (const one of new Map(staff.map((each) => [`${each.email} ${each.role} ${each.irn}`, each])).values()) {
    const known = people.find(({ email }) => email === one.email);
    if (known && rolesIn(known, one.irn).includes(one.role)) continue;
    if (known && before.has(one.irn))
      passedOver.push(`${one.email} (${ROLE_NAMES[one.role]}, ${before.get(one.irn) ?? ''})`);
    else invited.push(await invite(services, person, one));
  }
  return { added, had: new Set(listed.map(({ irn }) => irn)).size - added, invited, passedOver };
}

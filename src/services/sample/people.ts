import type { Role } from '../../domain/checklist/roles.js';
import { SAMPLE_DISTRICTS, VISITED, type SampleDistrict } from '../../domain/sample/itc.js';
import { appoint, randomPassword } from '../people.js';
import type { Directory, Person } from '../services.js';

export interface SignIn {
  readonly role: Role;
  readonly email: string;
  readonly password: string;
}

const NAMES: Record<Role, string> = {
  treasurer: 'Tamsin Teal',
  payroll: 'Perry Plover',
  itc: 'Imogen Ibis',
  admin: 'Arlo Avocet',
  emis: 'Emmett Eider',
  superintendent: 'Sylvie Swift',
  auditor: 'Audra Auk',
};

const FIRST_NAMES = { payroll: 'Pat', treasurer: 'Terry' };

export function newSignIns(): SignIn[] {
  return (Object.keys(NAMES) as Role[]).map((role) => ({
    role,
    email: `${role}@example.org`,
    password: randomPassword(),
  }));
}

async function appointFor(
  directory: Directory,
  signIns: readonly SignIn[],
  role: Role,
  irn?: string,
): Promise<Person> {
  const { email = '', password } = signIns.find((signIn) => signIn.role === role) ?? {};
  return (await appoint(directory, { email, password, role, irn, name: NAMES[role] })).person;
}

export async function staffTheItc(
  directory: Directory,
  signIns: readonly SignIn[],
): Promise<{ admin: Person; itc: Person }> {
  return {
    admin: await appointFor(directory, signIns, 'admin'),
    itc: await appointFor(directory, signIns, 'itc'),
  };
}

export async function staffDistrict(
  directory: Directory,
  signIns: readonly SignIn[],
  district: SampleDistrict,
): Promise<{ payroll: Person; treasurer: Person }> {
  const { irn } = district;
  if (SAMPLE_DISTRICTS.indexOf(district) < VISITED) {
    for (const role of ['emis', 'superintendent', 'auditor'] as const)
      await appointFor(directory, signIns, role, irn);
    return {
      payroll: await appointFor(directory, signIns, 'payroll', irn),
      treasurer: await appointFor(directory, signIns, 'treasurer', irn),
    };
  }
  const [place = ''] = district.name.split(' ');
  const local = async (role: keyof typeof FIRST_NAMES): Promise<Person> =>
    (
      await appoint(directory, {
        role,
        irn,
        email: `${role}.${place}@example.org`,
        name: `${FIRST_NAMES[role]} ${place}`,
      })
    ).person;
  return { payroll: await local('payroll'), treasurer: await local('treasurer') };
}

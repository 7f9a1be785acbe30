export const ROLES = ['admin', 'itc', 'superintendent', 'treasurer', 'payroll', 'emis', 'auditor'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that can own a step. */
export const OWNERS = ['itc', 'superintendent', 'treasurer', 'payroll', 'emis'] as const;
export type Owner = (typeof OWNERS)[number];

export const ROLE_NAMES: Record<Role, string> = {
  admin: 'Administrator',
  itc: 'ITC',
  superintendent: 'Superintendent',
  treasurer: 'Treasurer',
  payroll: 'Payroll',
  emis: 'EMIS coordinator',
  auditor: 'Auditor',
};

/** Who may do an owner's work, the nearest first. No other role does that of a role that signs. */
export const MAY_ACT_AS: Record<Owner, readonly Role[]> = {
  itc: ['itc', 'admin'],
  superintendent: ['superintendent'],
  treasurer: ['treasurer'],
  payroll: ['payroll', 'treasurer'],
  emis: ['emis', 'payroll', 'treasurer'],
};

/** A person, with the roles that they hold in one district. */
export interface Actor {
  readonly id: string;
  readonly roles: readonly Role[];
  /** By role: the signer who has lent it to them for the day. */
  readonly standsInFor?: Readonly<Partial<Record<Role, string>>>;
}

export function actsAs(actor: Pick<Actor, 'roles'>, ...owners: Owner[]): boolean {
  return owners.some((owner) => MAY_ACT_AS[owner].some((role) => actor.roles.includes(role)));
}

/** The roles that sign, and so may name a stand-in. */
export const SIGNERS = ['treasurer', 'superintendent'] as const satisfies Owner[];
export type Signer = (typeof SIGNERS)[number];

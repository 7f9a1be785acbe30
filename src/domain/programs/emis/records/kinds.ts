import { BadInput } from '../../../bad-input.js';
import { contacts } from './contacts.js';
import { contractorStaff } from './contractor-staff.js';
import { contracts } from './contracts.js';
import type { RecordKind } from './kind.js';
import { overrides } from './overrides.js';
import { summerSeparations } from './summer-separations.js';

export const RECORD_KINDS: readonly RecordKind[] = [
  contracts,
  contractorStaff,
  summerSeparations,
  overrides,
  contacts,
];

export function recordKindOf(type: string): RecordKind {
  const kind = RECORD_KINDS.find((known) => known.type === type.toUpperCase());
  if (kind) return kind;
  throw new BadInput(
    `There is no record "${type}". There are: ${RECORD_KINDS.map((known) => known.type).join(', ')}.`,
  );
}

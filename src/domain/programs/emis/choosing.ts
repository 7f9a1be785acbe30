import type { Employee } from '../../books/tables.js';
import { option, type Option } from '../options.js';
import { isFlagged } from './positions.js';

/** The options by which EMIS's reports choose their people. */

export type Reportable = 'Y' | 'N' | 'B';

export function reportableOption(usual: Reportable): Option<Reportable> {
  return option.choice('People', { Y: 'Reported to EMIS', N: 'Not reported', B: 'Both' }, usual);
}

export const CONCEALED = option.flag('Include concealed people', true);

export function isChosen(
  employee: Employee,
  { reportable, concealed }: { reportable: Reportable; concealed: boolean },
): boolean {
  return (
    (reportable === 'B' || isFlagged(employee) === (reportable === 'Y')) && (concealed || !employee.concealed)
  );
}

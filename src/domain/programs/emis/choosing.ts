import { option, type Option } from '../options.js';

/** The options by which EMIS's reports choose their people. */

export type Reportable = 'Y' | 'N' | 'B';

export function reportableOption(usual: Reportable): Option<Reportable> {
  return option.choice('People', { Y: 'Reported to EMIS', N: 'Not reported', B: 'Both' }, usual);
}

export const CONCEALED = option.flag('Include concealed people', true);

export function isChosen(isFlagged: boolean, reportable: Reportable): boolean {
  return reportable === 'B' || isFlagged === (reportable === 'Y');
}

/** An empty list takes everything. */
export function isListed(value: string | null, list: readonly string[]): boolean {
  return list.length === 0 || list.some((wanted) => wanted.toUpperCase() === value?.toUpperCase());
}

import { yearOf } from '../../day.js';
import { readRecord, splitRecords, type Layout } from '../../layouts/record.js';
import { STRS_ANNUAL } from '../../layouts/strs-annual.js';
import type { Layouts } from '../../layouts/supplied.js';
import { cents, sum, type Cents } from '../../money.js';
import type { Period } from '../../period.js';
import { countTotal, moneyTotal, type Total } from '../../result.js';

type Name = keyof typeof STRS_ANNUAL.fields;
export type AnnualLayout = Layout<Name>;

export function annualLayoutIn(layouts: Layouts): AnnualLayout {
  return layouts.corrected('strs-annual', 'member', STRS_ANNUAL);
}

export type AnnualRecord = Record<Name, string> & {
  readonly number: number;
  readonly line: string;
};

export interface ControlTotals {
  readonly records: number;
  readonly taxed: Cents;
  readonly taxDeferred: Cents;
  readonly accrued: Cents;
}

/**
 * Reads a file in the annual layout. Each problem names its line and never quotes it.
 * @param employer the employer number that every record must carry, if it is known
 */
export function readAnnualRecords(
  layout: AnnualLayout,
  bytes: Uint8Array,
  year: Period,
  employer: string | null,
  split = splitRecords,
): { records: AnnualRecord[]; problems: string[] } {
  const records: AnnualRecord[] = [];
  const problems: string[] = [];
  for (const { number, line } of split(bytes)) {
    const { values, causes } = readRecord(layout, line);
    if (causes.length === 0) {
      records.push({ ...values, number, line });
      if (/[^ -~]/.test(line)) causes.push('it has a character that the file cannot carry');
      if (employer !== null && values.employer !== employer) {
        causes.push(`it is for employer ${values.employer}, not ${employer}`);
      }
      if (Number(values.year) !== yearOf(year.from)) {
        causes.push(`its year is ${values.year}, but STRS calls ${year.name} ${yearOf(year.from)}`);
      }
      if (Number(values.credit) > 100) causes.push('its service credit is more than one year');
    }
    problems.push(...causes.map((cause) => `line ${number}: ${cause}`));
  }
  return { records, problems: records.length + problems.length === 0 ? ['it has no records'] : problems };
}

export function controlTotals(records: readonly AnnualRecord[]): ControlTotals {
  const total = (name: 'taxed' | 'taxDeferred' | 'accrued'): Cents =>
    sum(records, (record) => cents(Number(record[name])));
  return {
    records: records.length,
    taxed: total('taxed'),
    taxDeferred: total('taxDeferred'),
    accrued: total('accrued'),
  };
}

export function totalsOf(control: ControlTotals): Total[] {
  return [
    countTotal('records', 'Records', control.records),
    moneyTotal('taxed', 'Taxed contributions', control.taxed),
    moneyTotal('tax_deferred', 'Tax-deferred contributions', control.taxDeferred),
    moneyTotal('accrued', 'Of those, accrued', control.accrued),
  ];
}

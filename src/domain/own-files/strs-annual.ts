import { plus } from '../money.js';
import {
  annualLayoutIn,
  controlTotals,
  readAnnualRecords,
  totalsOf,
} from '../programs/strs/annual-records.js';
import { moneyTotal } from '../result.js';
import { employerFindings, ifPdf, unexpected, type Inspection } from './inspection.js';

export const inspectStrsFile: Inspection = (file, period, books, layouts) => {
  const { records, problems } = readAnnualRecords(annualLayoutIn(layouts), file.bytes, period, null);
  const control = controlTotals(records);
  const employers = records.map(({ employer }) => employer);
  return {
    totals: [
      moneyTotal('total', 'Total contributions', plus(control.taxed, control.taxDeferred)),
      ...totalsOf(control),
    ],
    findings: [
      ...ifPdf(file),
      ...employerFindings(file, 'STRS', employers, books),
      ...unexpected(file, problems),
    ],
  };
};

import { splitRecords } from '../layouts/record.js';
import { readAnnualRecords } from '../programs/strs/annual-records.js';
import { countTotal } from '../result.js';
import { ifPdf, unchecked, wrong, type Inspection } from './inspection.js';

/** ODJFS takes several formats, and none is known well enough to read. */
export const inspectOdjfsFile: Inspection = (file, period) => {
  const isForStrs = readAnnualRecords(file.bytes, period, null).records.length > 0;
  return {
    totals: [countTotal('lines', 'Lines', splitRecords(file.bytes).length)],
    findings: [
      ...ifPdf(file),
      ...(isForStrs ? [wrong(`${file.name} is an STRS annual file. Supply the wage file for ODJFS.`)] : []),
      unchecked(
        `Closebell cannot read ODJFS's formats. Open ${file.name}, and make sure that it holds this district's wages for ${period.name}.`,
      ),
    ],
  };
};

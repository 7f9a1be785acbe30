import { mainJob } from '../../books/staff.js';
import type { Layouts } from '../../layouts/supplied.js';
import { ofDistrict, offer, type Values } from '../../layouts/values.js';
import { AgencyFile, type Made } from '../agency-file.js';
import { FILE_VALUES, hundredths, MEMBER_VALUES, type InFile } from '../file-values.js';
import type { NewHire } from './new-hires.js';

/** The files of new hires that Closebell writes only in a layout that the ITC has supplied. */

const FILES = {
  'sers-new-hire': { agency: 'SERS new hire', name: 'SERSHIRE.SEQ' },
  'odjfs-new-hire': { agency: 'ODJFS new hire', name: 'NEWHIRE.SEQ' },
};

const EMPLOYER: Values<InFile> = ofDistrict({
  sers_employer_id: offer.code('the SERS employer number', ({ books }) => books.district.sers_employer_id, {
    required: true,
  }),
  odjfs_account: offer.code('the ODJFS account number', ({ books }) => books.district.odjfs_account, {
    required: true,
  }),
});

export const NEW_HIRE_VALUES: Values<InFile & NewHire> = {
  first_day: offer.date('the first day', ({ firstDay }) => firstDay),
  job_title: offer.text("the main job's title", ({ books, employee }) => mainJob(books, employee)?.title),
  position_code: offer.code(
    "the main job's EMIS position code",
    ({ books, employee }) => mainJob(books, employee)?.position_code,
  ),
  hours_per_day: offer.amount("the main job's number of hours a day", ({ books, employee }) =>
    hundredths(mainJob(books, employee)?.hours_per_day),
  ),
  ...MEMBER_VALUES,
  ...EMPLOYER,
};

export const NEW_HIRES_VALUES: Values<InFile & { count: number }> = {
  count: offer.count('the number of new hires', ({ count }) => count),
  ...EMPLOYER,
  ...FILE_VALUES,
};

export function newHireFile(
  key: keyof typeof FILES,
  hires: readonly NewHire[],
  layouts: Layouts,
  inFile: InFile,
): Made {
  if (hires.length === 0 || !layouts.of(key)) return { files: [], findings: [] };
  const [file, all] = [new AgencyFile(FILES[key].agency), { ...inFile, count: hires.length }];
  file.addSupplied(layouts.record(key, 'header'), NEW_HIRES_VALUES, all);
  for (const hire of hires)
    file.addSupplied(layouts.record(key, 'employee'), NEW_HIRE_VALUES, { ...inFile, ...hire }, hire);
  file.addSupplied(layouts.record(key, 'totals'), NEW_HIRES_VALUES, all);
  return file.finish(FILES[key].name, layouts.doubts(key), { agency: key });
}

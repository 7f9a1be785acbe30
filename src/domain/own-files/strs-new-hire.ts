import { readRecord, splitRecords } from '../layouts/record.js';
import { STRS_NEW_HIRE } from '../layouts/strs-new-hire.js';
import { newMembersIn } from '../programs/retirement/new-hires.js';
import { STRS } from '../programs/retirement/systems.js';
import { countTotal } from '../result.js';
import {
  employerFindings,
  peopleFindings,
  unexpected,
  withoutBooks,
  wrong,
  type Inspection,
} from './inspection.js';

export const inspectNewHireFile: Inspection = (file, period, books, layouts) => {
  const layout = layouts.corrected('strs-new-hire', 'member', STRS_NEW_HIRE);
  const type = 'type' in layout.fields ? (layout.fields.type.constant ?? 'NM') : '';
  const records = splitRecords(file.bytes).map(({ number, line }) => ({
    number,
    ...readRecord(layout, line),
  }));
  const members = records.filter(({ values }) => values.type === type).map(({ values }) => values);
  const totals = [countTotal('members', 'New members', members.length)];
  if (members.length === 0)
    return {
      totals,
      findings: [
        wrong(`${file.name} has no ${type || "member's"} record. Supply the new hire file for STRS.`),
      ],
    };
  const expected = books ? newMembersIn(STRS, books, period).map(({ employee }) => employee) : [];
  return {
    totals,
    findings: [
      ...employerFindings(
        file,
        'STRS',
        members.map(({ employer }) => employer),
        books,
      ),
      ...unexpected(
        file,
        records.flatMap(({ number, causes }) => causes.map((cause) => `line ${number}: ${cause}`)),
      ),
      ...(books
        ? peopleFindings(file.name, books, expected, new Set(members.map(({ ssn }) => ssn)))
        : [withoutBooks(file)]),
    ],
  };
};

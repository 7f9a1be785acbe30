import type { State } from '../../../layouts/efw2-state.js';
import { joinRecords } from '../../../layouts/record.js';
import type { Finding, ResultFile } from '../../../result.js';
import { general } from '../../findings.js';
import { federalTables, layoutKeyOf, type Addressed } from './tables.js';

interface Recipient {
  readonly name: string;
  readonly file: string;
  /** The state whose income tax it collects. */
  readonly state: State | null;
  /** What is unknown of its layout, or in conflict. */
  readonly doubts: string | null;
}

/** Everyone who may be owed a district's W-2s. */
export const RECIPIENTS = {
  ssa: { name: 'SSA', file: 'W2TAPE.SEQ', state: null, doubts: null },
  ohio: {
    name: 'Ohio Department of Taxation',
    file: 'W2OH.SEQ',
    state: 'OH',
    doubts:
      "What Ohio wants in RS 5-9 and 298-307 is not known, so they are blank. The school district's number at " +
      '331-337 rests on one old source. Nor is it known whether Ohio wants an RV record, or state wages repeated ' +
      'for a second school district: neither is written.',
  },
  rita: {
    name: 'RITA',
    file: 'W2RITA.SEQ',
    state: null,
    doubts:
      "RITA's city code (RS 5-9), tax letter (308) and names (338-487) rest on one vendor. Vendors differ on the " +
      "state account and code, which are filled. State wages and tax are on each person's first RS only.",
  },
  cca: {
    name: 'CCA',
    file: 'W2CCA.SEQ',
    state: null,
    doubts:
      "CCA's specification, rewritten for 2022, was not to be had. The form of its city code (RS 5-9) is not " +
      "known, so cca_code is written as it is. Its tax letters and the place of the city's name are the ITC's entries.",
  },
  pennsylvania: {
    name: 'Pennsylvania',
    file: 'W2PA.SEQ',
    state: 'PA',
    doubts: "Pennsylvania's RS record after the SSN, its RV record and its blank RF rest on one vendor.",
  },
  'west-virginia': {
    name: 'West Virginia',
    file: 'W2WV.SEQ',
    state: 'WV',
    doubts:
      'West Virginia requires an RV record with the IT-103 reconciliation. Its positions are not known, so it is ' +
      'blank, and the file is likely to be refused.',
  },
  kentucky: {
    name: 'Kentucky',
    file: 'W2KY.SEQ',
    state: 'KY',
    doubts:
      "That Kentucky takes SSA's standard RS record rests on one vendor. The form of its account number is not " +
      'known, so it is written as the books have it.',
  },
  michigan: {
    name: 'Michigan',
    file: 'W2MI.SEQ',
    state: 'MI',
    doubts: 'Vendors differ on whether Michigan wants the state code in RS 274-275. It is filled.',
  },
  indiana: {
    name: 'Indiana',
    file: 'W2IN.SEQ',
    state: 'IN',
    doubts:
      "Vendors differ on Indiana's county code, which is at RS 306-307 with D after it, and not at 307-308. They " +
      'also differ on whether an RV record is required: its positions are not known, and none is written.',
  },
} as const satisfies Record<string, Recipient>;

export type RecipientKey = keyof typeof RECIPIENTS;
export const RECIPIENT_KEYS = Object.keys(RECIPIENTS) as RecipientKey[];

const WAY_OUT = "The payroll system's own file can be filed in its place.";

/** The file, with a warning for each thing that makes it provisional. */
export function fileFor(
  to: Addressed,
  year: number,
  lines: readonly string[],
): { file: ResultFile; findings: Finding[] } {
  const { agency, layouts } = to;
  const [{ file: name, doubts: own }, key] = [RECIPIENTS[agency], layoutKeyOf(agency)];
  const doubts = layouts.doubts(key, own) ?? layouts.doubts('w2-ssa');
  const nearest = federalTables(to, year).year;
  const ofYear =
    nearest === year
      ? null
      : `SSA's layout for tax year ${year} is not known, so that of ${nearest} is used.`;
  const provisional = [ofYear, doubts].filter(Boolean).join(' ') || null;
  return {
    file: { name, purpose: 'agency', agency, provisional, ...layouts.stamp(), bytes: joinRecords(lines) },
    findings: [ofYear, doubts && `${name}: ${doubts}`].flatMap((text) =>
      text ? general('warning', 'layout-provisional', `${text} ${WAY_OUT}`) : [],
    ),
  };
}

import type { Books } from '../../../books/books.js';
import { dayOf } from '../../../day.js';
import { groupBy } from '../../../grouping.js';
import type { Law } from '../../../law/law.js';
import type { Finding, ResultFile } from '../../../result.js';
import { fieldFinding } from '../../agency-file.js';
import { eachOnce } from '../../findings.js';
import { option, orNone, type Chosen } from '../../options.js';
import type { W2 } from '../form.js';
import { ccaFile, ritaFile } from './city-files.js';
import { employerRecords, type Draft, type Source } from './employer.js';
import { readEfw2 } from './reading.js';
import { fileFor, RECIPIENT_KEYS, RECIPIENTS, type RecipientKey } from './recipients.js';
import type { Fault, Written } from './records.js';
import { rejectionFinding, ssaRejections } from './ssa-rules.js';
import { indianaFile, ohioFile, otherStates, pennsylvaniaFile, standardFile } from './state-files.js';
import { question, submitterRecord } from './submitter.js';
import type { Addressed } from './tables.js';

const KINDS_OF_EMPLOYER = {
  S: 'State or local government, not 501(c)',
  Y: 'State or local government, 501(c)',
  T: '501(c), not a government',
  F: 'Federal government',
  N: 'None of these',
};

export const W2_FILE_OPTIONS = {
  kind_of_employer: option.choice('Kind of employer', KINDS_OF_EMPLOYER, 'S'),
  resubmission_wfid: orNone(
    'WFID of the file that SSA asked to have again',
    'six letters and digits',
    (typed) => /^[A-Z\d]{6}$/.exec(typed.toUpperCase())?.[0],
  ),
};

/** Each gives null if its agency is owed nothing. */
const DRAFTS: Record<RecipientKey, (source: Source) => Draft | null> = {
  ssa: (source) => ({
    records: employerRecords(
      source,
      source.forms.map((form) => ({ form, states: [] })),
    ),
    findings: [],
  }),
  ohio: ohioFile,
  rita: ritaFile,
  cca: ccaFile,
  pennsylvania: pennsylvaniaFile,
  'west-virginia': (source) => standardFile('WV', source),
  kentucky: (source) => standardFile('KY', source),
  michigan: (source) => standardFile('MI', source),
  indiana: indianaFile,
};

interface Outcome {
  readonly file?: ResultFile;
  readonly faults: readonly (Fault & { file: string })[];
  readonly findings: readonly Finding[];
}

function finish(to: Addressed, year: number, records: readonly Written[]): Outcome {
  const { agency } = to;
  const faults = records.flatMap((record) =>
    record.faults.map((one) => ({ ...one, file: RECIPIENTS[agency].file })),
  );
  if (faults.some(({ severity }) => severity === 'error')) return { faults, findings: [] };
  const lines = records.map(({ line }) => line);
  const { file, findings } = fileFor(to, year, lines);
  const rejections = agency === 'ssa' ? ssaRejections(file.bytes, readEfw2(file.bytes, to)) : [];
  if (rejections.length === 0) return { file, faults, findings };
  return { faults, findings: rejections.map((one) => rejectionFinding(one, records[one.line - 1]?.about)) };
}

const LIST = new Intl.ListFormat('en-US');

/** One finding for each fault, which names all the files that have it. */
function faultFindings(faults: Outcome['faults']): Finding[] {
  const alike = groupBy(faults, (fault) => fieldFinding(fault, '', fault.about).message);
  return [...alike.values()].flatMap((group) => {
    const files = LIST.format(new Set(group.map(({ file }) => file)));
    return group.slice(0, 1).map((fault) => fieldFinding(fault, files, fault.about));
  });
}

/** `agencies` are those that are owed a file, whether or not it could be made. */
export function w2Files(input: {
  books: Books;
  year: number;
  law: Law;
  forms: readonly W2[];
  options: Chosen<typeof W2_FILE_OPTIONS>;
}): { files: ResultFile[]; findings: Finding[]; agencies: string[] } {
  const { books, year, law, forms, options } = input;
  if (forms.length === 0) return { files: [], findings: [], agencies: [] };
  const layouts = law.layoutsOn(dayOf(year, 12, 31));
  const source = { ...input, layouts, kindOfEmployer: options.kind_of_employer };
  const drafts = RECIPIENT_KEYS.flatMap((agency) => {
    const draft = DRAFTS[agency]({ ...source, agency });
    return draft ? { agency, ...draft } : [];
  });
  const agencies = drafts.map(({ agency }) => agency);
  if (law.code('bso_user_id') === null) {
    const missing = question('warning', 'bso-user-id-missing', 'bso_user_id', 'no W-2 file is made');
    return { files: [], findings: [missing], agencies };
  }

  const outcomes = drafts.flatMap(({ agency, records }) => {
    // A WFID is SSA's own number for a file.
    const wfid = agency === 'ssa' ? options.resubmission_wfid : null;
    const to = { agency, layouts };
    return records.length > 0
      ? finish(to, year, [submitterRecord(to, law, wfid, books.district), ...records])
      : [];
  });
  const findings = [
    ...faultFindings(outcomes.flatMap(({ faults }) => faults)),
    ...[...drafts, ...outcomes].flatMap((part) => part.findings),
    ...otherStates(forms),
  ];
  return {
    files: outcomes.flatMap(({ file }) => file ?? []),
    findings: eachOnce(findings),
    agencies,
  };
}

import type { Law } from '../../../law/law.js';
import { countTotal, type Finding, type ResultFile, type Total } from '../../../result.js';
import { fieldFinding } from '../../agency-file.js';
import { aFew, general } from '../../findings.js';
import { damageInStateFile, inWords } from './damage.js';
import { finalRecord } from './employer.js';
import { einsIn, only, otherYearIn, readEfw2, totalsFor, wagesFor, type Efw2Record } from './reading.js';
import { fileFor, RECIPIENT_KEYS, RECIPIENTS, type RecipientKey } from './recipients.js';
import { rejectionFinding, ssaRejections } from './ssa-rules.js';
import { ITC, question, SUBMITTER_CODES, submitterRecord } from './submitter.js';
import { layoutKeyOf } from './tables.js';

/** One district's approved file. */
interface Part extends Pick<ResultFile, 'layouts'> {
  readonly district: string;
  readonly bytes: Uint8Array;
}

interface ReadPart extends Part {
  readonly records: readonly Efw2Record[];
}

interface Combined {
  file: ResultFile | null;
  findings: Finding[];
  totals: Total[];
}

const refused = (findings: Finding[]): Combined => ({ file: null, findings, totals: [] });

function partFindings(agency: RecipientKey, year: number, { district, bytes, records }: ReadPart): Finding[] {
  const unfit = (code: string, text: string): Finding[] => [
    general(
      'error',
      code,
      `${district}: its file ${text}. Leave the district out, or have the right file approved.`,
    ),
  ];
  const flaws =
    agency === 'ssa'
      ? ssaRejections(bytes, records).filter(({ certain }) => certain)
      : damageInStateFile(records);
  if (flaws.length > 0) return unfit('part-damaged', `is damaged, at ${aFew(flaws.map(inWords))}`);
  if (wagesFor(agency, records).length === 0)
    return unfit('part-damaged', `has no wages for ${RECIPIENTS[agency].name}`);
  const otherYear = otherYearIn(records, year);
  return otherYear ? unfit('part-of-another-year', otherYear) : [];
}

function repeatedEins(parts: readonly ReadPart[]): Finding[] {
  const owners = new Map<string, string>();
  return parts.flatMap(({ district, records }) =>
    einsIn(records).flatMap((ein) => {
      const owner = owners.get(ein);
      if (owner === undefined) {
        owners.set(ein, district);
        return [];
      }
      const message = `${district}: its file has EIN ${ein}, as that of ${owner} does. Leave one out, or correct its EIN.`;
      return general('error', 'ein-repeated', message);
    }),
  );
}

function wfidOf({ records: [submitter] }: ReadPart): string | null {
  return submitter?.values.resubmitted === '1' ? (submitter.values.wfid ?? '') : null;
}

/** A file has one RA record, and so is an original or the resubmission of one WFID. */
function mixedSubmissions([first, ...rest]: readonly [ReadPart, ...ReadPart[]]): Finding[] {
  const kindOf = (part: ReadPart): string =>
    wfidOf(part) === null ? 'an original' : `a resubmission of WFID ${wfidOf(part) ?? ''}`;
  return rest
    .filter((part) => wfidOf(part) !== wfidOf(first))
    .map((part) => {
      const message = `${part.district}: its file is ${kindOf(part)}, but that of ${first.district} is ${kindOf(first)}. Send them apart.`;
      return general('error', 'resubmission-mixed', message);
    });
}

/** A district's records go in as they were approved, so all must have been made with the same tables. */
function mixedLayouts(
  law: Law,
  agency: RecipientKey,
  [first, ...rest]: readonly [Part, ...Part[]],
): Finding[] {
  const tablesOf = (part: Part): string =>
    JSON.stringify(
      ['w2-ssa' as const, layoutKeyOf(agency)].map((key) => law.layoutsOf(part).of(key)?.records ?? {}),
    );
  return rest
    .filter((part) => tablesOf(part) !== tablesOf(first))
    .map(({ district }) => {
      const message = `${district}: its file was made or checked with another record layout than that of ${first.district}. Send them apart.`;
      return general('error', 'layout-changed', message);
    });
}

/** One submission by the ITC: its own RA, each district's records as they were approved, and a new RF. */
export function combineW2Files(input: {
  agency: string;
  year: number;
  law: Law;
  parts: readonly Part[];
}): Combined {
  const { year, law } = input;
  const agency = RECIPIENT_KEYS.find((key) => key === input.agency);
  if (!agency) {
    const message = `"${input.agency}" takes no W-2 file. These do: ${RECIPIENT_KEYS.join(', ')}.`;
    return refused([general('error', 'nothing-to-combine', message)]);
  }
  const parts = input.parts.map((part) => ({
    ...part,
    records: readEfw2(part.bytes, { agency, layouts: law.layoutsOf(part) }),
  }));
  const [first, ...rest] = parts;
  if (!first) {
    const message = `No district has an approved ${year} file for ${RECIPIENTS[agency].name}. Combine them once they have.`;
    return refused([general('error', 'nothing-to-combine', message)]);
  }
  const ofParts = parts.flatMap((part) => partFindings(agency, year, part));
  const errors = [
    ...(['bso_user_id', ...SUBMITTER_CODES] as const)
      .filter((key) => law.code(key) === null)
      .map((key) => question('error', 'submitter-code-missing', key, 'the files cannot be combined')),
    ...(ofParts.length > 0
      ? ofParts
      : [
          ...repeatedEins(parts),
          ...mixedSubmissions([first, ...rest]),
          ...mixedLayouts(law, agency, [first, ...rest]),
        ]),
  ];
  if (errors.length > 0) return refused(errors);

  const to = { agency, layouts: law.layoutsOf(first) };
  const submitter = submitterRecord(to, law, wfidOf(first));
  if (submitter.faults.length > 0)
    return refused(submitter.faults.map((fault) => fieldFinding(fault, RECIPIENTS[agency].file, ITC)));
  const records = parts.flatMap((part) => part.records.slice(1, -1));
  const lines = [submitter, ...records, finalRecord(to, only('RW', records).length)].map(({ line }) => line);
  const { file, findings } = fileFor(to, year, lines);
  // Each part has passed, so what is left to fail is the ITC's own record.
  const rejections =
    agency === 'ssa'
      ? ssaRejections(file.bytes, readEfw2(file.bytes, to)).filter(({ certain }) => certain)
      : [];
  if (rejections.length > 0) return refused(rejections.map((one) => rejectionFinding(one, ITC)));
  const totals = [
    countTotal('districts', 'Districts', parts.length),
    ...totalsFor(agency, wagesFor(agency, records)),
  ];
  return { file, findings, totals };
}

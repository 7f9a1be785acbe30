import type { Employee } from '../../books/tables.js';
import { groupBy } from '../../grouping.js';
import { readRecord, splitFixedRecords, type Layout } from '../../layouts/record.js';
import { SSNVS_ANSWER, SSNVS_CODES, SSNVS_REQUEST } from '../../layouts/ssnvs.js';
import type { Layouts } from '../../layouts/supplied.js';
import { isPdf } from '../../reading/pdf.js';
import type { Finding } from '../../result.js';
import { aFew, general, warning } from '../findings.js';
import type { ProgramInput } from '../program.js';
import { lettersOf, type Request } from './ssn-request.js';
import { verdictOn, type Answer, type Outcome } from './ssn-verdict.js';

type Supplied = NonNullable<ProgramInput['supplied']>;

interface Line extends Answer {
  readonly number: number;
  readonly isAnswer: boolean;
  readonly isRequest: boolean;
  readonly causes: readonly string[];
}

const MOST_LINES = 20;

function linesOf(bytes: Uint8Array, layouts: Layouts): Line[] {
  const answer = layouts.corrected('ssnvs', 'answer', SSNVS_ANSWER);
  const request: Layout = layouts.corrected('ssnvs', 'request', SSNVS_REQUEST);
  const codeOf = (name: keyof typeof SSNVS_CODES): string =>
    request.fields[name]?.constant ?? SSNVS_CODES[name];
  const { processing, requester } = answer.fields;
  const places = `${Math.min(processing.from, requester.from)} to ${Math.max(processing.to, requester.to)}`;
  return splitFixedRecords(bytes, answer.length).map(({ number, line: saved }) => {
    // An editor may trim the spaces at a line's end, or put an end-of-file mark there.
    const line = saved.replaceAll('\x1a', '').trimEnd().padEnd(answer.length);
    const { values, causes } = readRecord(answer, line);
    const asRequest = readRecord(request, line).values;
    const isAnswer = values.processing === codeOf('processing') && values.requester === codeOf('requester');
    const ofSsn = /^(\d{5}|X{5})\d{4}$/i.test(values.ssn) ? [] : ['the SSN is not nine digits'];
    return {
      ...values,
      lastName: lettersOf(values.lastName),
      firstName: lettersOf(values.firstName),
      middleName: lettersOf(values.middleName),
      number,
      isAnswer,
      isRequest: asRequest.entry === codeOf('entry') && asRequest.processing === codeOf('processing'),
      causes: isAnswer
        ? causes.length > 0
          ? causes
          : ofSsn
        : [`SSA's codes are not at positions ${places}`],
    };
  });
}

function whatElse({ bytes }: Supplied, lines: readonly Line[]): string {
  if (isPdf(bytes)) return "is a PDF, not SSA's answer";
  if (lines.some(({ isRequest }) => isRequest)) return "is the request, not SSA's answer";
  return lines.length === 0 ? 'is empty' : "has no line of SSA's answer";
}

function wrongFile(name: string, what: string): Finding {
  const message = `${name} ${what}. Download the results of this district's request from Business Services Online as a text file, and supply that.`;
  return general('error', 'ssn-answer-wrong-file', message);
}

/** Finds whom a line is about: by its reference, or else by the end of its SSN and its name. */
function finder(people: readonly Request[]): (line: Line) => Request | undefined {
  const keyOf = ({ ssn, lastName, firstName }: Request | Line): string =>
    `${ssn.slice(-4)} ${lastName} ${firstName}`;
  const byReference = groupBy(people, ({ reference }) => reference.toUpperCase());
  const byName = groupBy(people, keyOf);
  return (line) => {
    // Districts use the same IDs, so a reference alone does not show that the answer is this district's.
    const referred = byReference
      .get(line.reference.toUpperCase())
      ?.find(({ ssn, lastName }) => ssn.slice(-4) === line.ssn.slice(-4) || lastName === line.lastName);
    const named = byName.get(keyOf(line)) ?? [];
    if (line.reference !== '' && referred) return referred;
    return (
      named.find(({ ssn }) => ssn === line.ssn) ?? named.find(({ born }) => born === line.born) ?? named[0]
    );
  };
}

/**
 * SSA's answer, as findings about each person. `outcomes` is null if the file is something else.
 * @param people everyone in the books, since some may have left since the request was made
 * @param sent those in today's request
 */
export function readSsaAnswer(
  supplied: Supplied,
  people: readonly Request[],
  sent: readonly Request[],
  layouts: Layouts,
): { outcomes: Map<Employee, Outcome> | null; findings: Finding[] } {
  const { name } = supplied;
  const lines = linesOf(supplied.bytes, layouts);
  if (!lines.some(({ isAnswer }) => isAnswer))
    return { outcomes: null, findings: [wrongFile(name, whatElse(supplied, lines))] };

  const find = finder(people);
  const whole = lines
    .filter(({ causes }) => causes.length === 0)
    .map((line) => ({ line, person: find(line) }));
  const verdicts = whole.flatMap(({ line, person }) => (person ? verdictOn(person, line) : []));
  const strangers = whole.filter(({ person }) => !person).map(({ line }) => `line ${line.number}`);
  if (verdicts.length === 0 && strangers.length > 0)
    return { outcomes: null, findings: [wrongFile(name, "is about nobody in this district's books")] };

  const outcomes = new Map(verdicts.map(({ employee, outcome }) => [employee, outcome]));
  const damaged = lines.flatMap(({ number, causes }) =>
    causes.slice(0, 1).map((cause) => `line ${number}: ${cause}`),
  );
  const ofDamage = `${name} is damaged, at ${aFew(damaged, MOST_LINES)}. Download it again, and supply it unchanged.`;
  const ofStrangers = `${name} is about people who are not in the books, at ${aFew(strangers, MOST_LINES)}. Make sure that it answers this district's request.`;
  const unanswered = `${name} has no answer for this person. Send SSA the new request, or verify the number online.`;
  return {
    outcomes,
    findings: [
      ...(damaged.length > 0 ? [general('error', 'ssn-answer-damaged', ofDamage)] : []),
      ...verdicts.flatMap(({ findings }) => findings),
      ...(strangers.length > 0 ? [general('warning', 'ssn-answer-stranger', ofStrangers)] : []),
      ...sent
        .filter(({ employee }) => !outcomes.has(employee))
        .map((person) => warning('ssn-not-answered', person, unanswered)),
    ],
  };
}

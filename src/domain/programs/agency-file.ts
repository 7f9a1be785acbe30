import {
  headingsOf,
  joinRecords,
  writeRecord,
  type FieldProblem,
  type FieldValues,
  type Layout,
} from '../layouts/record.js';
import { offered, type Values } from '../layouts/values.js';
import { countOf, type Finding, type ResultFile } from '../result.js';
import { eachOnce, error, general, warning, type Subject } from './findings.js';

/** A finding about a person, or about something that is named in words. */
export function findingAbout(
  about: Subject | string,
  severity: Finding['severity'],
  code: string,
  text: string,
): Finding {
  if (typeof about === 'string') return general(severity, code, `${about}: ${text}`);
  return { error, warning }[severity](code, about, text);
}

export const ASK_TO_CORRECT = 'If the value is right, ask the ITC to correct its record layout.';

/** Whom a problem in someone's record is about. */
export function whoseIs({ ofDistrict }: FieldProblem, about: Subject | string): Subject | string {
  return ofDistrict && typeof about !== 'string' ? 'The district' : about;
}

/** @param files those that it spoils, in words */
export function fieldFinding(
  problem: FieldProblem,
  files: string,
  subject: Subject | string = 'The district',
): Finding {
  const [{ severity, cause, ofLayout }, about] = [problem, whoseIs(problem, subject)];
  if (severity === 'warning') return findingAbout(about, severity, 'file-field-cut', `${cause} in ${files}.`);
  const text = `${cause}, so ${files} cannot be made.`;
  return ofLayout
    ? findingAbout(about, severity, 'layout-unfit', `${text} ${ASK_TO_CORRECT}`)
    : findingAbout(about, severity, 'file-field-unusable', `${text} Correct it in the payroll system.`);
}

/** Files for an agency, and what was found in making them. */
export interface Made {
  files: ResultFile[];
  findings: Finding[];
}

/** A filing is never made of some of its files. */
export function allOrNone(parts: readonly Made[]): Made {
  const files = parts.every((part) => part.files.length > 0) ? parts.flatMap((part) => part.files) : [];
  return { files, findings: eachOnce(parts.flatMap((part) => part.findings)) };
}

/** Gathers an agency's records, and gives a file only if every one of them could be written. */
export class AgencyFile {
  readonly #lines: string[] = [];
  /** By message, since a fault in the district's details recurs in every record. */
  readonly #findings = new Map<string, Finding>();

  constructor(private readonly agency: string) {}

  /** A record with no subject is about the district. */
  add<Name extends string>(
    layout: Layout<Name>,
    values: FieldValues<NoInfer<Name>>,
    subject?: Subject,
  ): void {
    const { line, problems } = writeRecord(layout, values);
    this.#lines.push(...(this.#lines.length === 0 ? headingsOf(layout) : []), line);
    for (const problem of problems) {
      const finding = fieldFinding(problem, `the ${this.agency} file`, subject);
      this.#findings.set(finding.message, finding);
    }
  }

  /** A record that is written only if the ITC has supplied its layout. */
  addSupplied<Item>(
    layout: Layout | null | undefined,
    values: Values<Item>,
    item: NoInfer<Item>,
    subject?: Subject,
  ): void {
    if (layout) this.add(layout, offered(layout, values, item), subject);
  }

  finish(name: string, provisional: string | null, facts: Pick<ResultFile, 'agency' | 'layouts'> = {}): Made {
    const findings = [...this.#findings.values()];
    if (countOf(findings, 'error') > 0) return { files: [], findings };
    const bytes = joinRecords(this.#lines);
    return { files: [{ name, purpose: 'agency', provisional, ...facts, bytes }], findings };
  }
}

/** For a program whose file has a layout that Closebell does not know. */
export const ASK_FOR_LAYOUT = 'The ITC can supply the layout, under Record layouts.';

/** The ten digits of a US phone number, or null if it has none such. */
export function phoneDigits(phone: string | null): string | null {
  return /^1?(\d{10})$/.exec(phone?.replace(/\D/g, '') ?? '')?.[1] ?? null;
}

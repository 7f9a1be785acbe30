import { numberOf } from '../../../domain/checklist/definition.js';
import { spokenTime, timeInOhio } from '../../../domain/day.js';
import type { Chapter } from '../../../formats/binder/outline.js';
import { toCsv } from '../../../formats/csv.js';
import { UTF8_MARK } from '../../../formats/text.js';
import type { TrailLine } from '../../closes/trail.js';
import type { Sources } from '../sources.js';
import { clipped, nameOf, rolesOf } from '../words.js';

const COLUMNS = { When: 94, Who: 72, Step: 140, What: 170 };

/** The parts of a step share its number, so the title is needed too. */
function stepAt({ steps }: Sources, line: TrailLine): string {
  const step = steps.find(({ id }) => id === line.step);
  return step ? `${numberOf(step)}. ${step.title}` : '';
}

function cellOf({ words, remark }: TrailLine): string {
  const parts = [
    words,
    remark?.note && `“${remark.note}”`,
    remark?.confirmation && `Confirmation: ${remark.confirmation}`,
    remark?.evidence && `Attached: ${remark.evidence.name}`,
  ];
  return parts.flatMap((part) => (part ? clipped(part) : [])).join('\n');
}

export function trailChapter(sources: Sources): Chapter {
  const rows = sources.lines
    .filter(({ routine }) => !routine)
    .map((line) => [spokenTime(line.at), nameOf(line), stepAt(sources, line), cellOf(line)]);
  return {
    title: 'Audit trail',
    lead: "All that was done or refused, oldest first, but for Closebell's routine starting and rechecking of steps. In the ZIP, trail.csv has those too, and long notes in full.",
    blocks: rows.length > 0 ? [{ kind: 'table', columns: COLUMNS, rows }] : [],
  };
}

function digestIn({ what }: TrailLine): string | null {
  if ('report' in what) return what.report.digest;
  return 'digest' in what ? what.digest : null;
}

export function csvOfTrail(sources: Sources): Buffer {
  const columns: Record<string, (line: TrailLine) => string | null | undefined> = {
    at: ({ at }) => timeInOhio(at),
    who: nameOf,
    email: ({ person }) => person?.email,
    roles: ({ what }) => rolesOf(what.by),
    step: ({ step }) => step,
    title: (line) => stepAt(sources, line),
    type: ({ what }) => what.type,
    what: ({ words }) => words,
    digest: digestIn,
    note: ({ remark }) => remark?.note,
    confirmation: ({ remark }) => remark?.confirmation,
    evidence: (line) => sources.enclosures.evidenceOf(line)?.path,
    evidence_digest: ({ remark }) => remark?.evidence?.digest,
  };
  const rows = sources.lines.map((line) => Object.values(columns).map((cell) => cell(line) ?? ''));
  return Buffer.from(UTF8_MARK + toCsv([Object.keys(columns), ...rows]));
}

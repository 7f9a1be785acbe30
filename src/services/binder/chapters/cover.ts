import { countSteps } from '../../../domain/checklist/step-lines.js';
import { spoken, spokenTime } from '../../../domain/day.js';
import { parsePeriod } from '../../../domain/period.js';
import { counted } from '../../../domain/shown.js';
import type { Cover } from '../../../formats/binder/outline.js';
import type { Person } from '../../services.js';
import { hasLapsed, type Decision } from '../decisions.js';
import type { Sources } from '../sources.js';
import { nameOf, rolesOf } from '../words.js';

const STATUSES = { new: 'Open', open: 'Open', closed: 'Closed', cancelled: 'Cancelled' };

function standingOf({ close, steps, lines }: Sources): string {
  const { status } = close.state;
  const last = lines.findLast(({ what }) => what.type === `close-${status}`);
  const { finished, of } = countSteps(steps);
  const left = counted(of - finished, 'step');
  if (!last)
    return `This is an interim binder. The close is still open, with ${left} to do, so its figures and sign-offs may change.`;
  return status === 'closed'
    ? `The close was finished on ${spokenTime(last.at)}. Every step is done or skipped.`
    : `The close was cancelled by ${nameOf(last)} on ${spokenTime(last.at)}, with ${left} not done. What had been posted or filed stands.`;
}

/** `2 standing, 1 lapsed`, without the parts that have none. */
function tally(counts: Record<string, number>): string {
  const parts = Object.entries(counts).flatMap(([words, count]) => (count > 0 ? `${count} ${words}` : []));
  return parts.join(', ') || 'None';
}

function versionInWords({
  isOverlay,
  irn,
  version,
  by,
  publishedAt,
}: Sources['checklistFiles'][number]): string {
  const what = !isOverlay
    ? "The ITC's own"
    : irn === null
      ? "With the ITC's overlay"
      : "With the district's overlay";
  return `${what}: version ${version}, published by ${by} on ${spokenTime(publishedAt)}`;
}

export function coverOf(sources: Sources, maker: Person, at: Date): Cover {
  const { close, actor, steps, decisions, drift, enclosures } = sources;
  const { from, to } = parsePeriod(close.period);
  const status = STATUSES[close.state.status];
  const having = (wanted: string): number => steps.filter((step) => step.status === wanted).length;
  const fates = (kind: Decision['kind']): Record<string, number> => {
    const all = decisions.filter((one) => one.kind === kind);
    return {
      standing: all.filter(({ end }) => !end).length,
      lapsed: all.filter(hasLapsed).length,
      superseded: all.filter((one) => one.end && !hasLapsed(one)).length,
    };
  };
  const [done, skipped] = [having('done'), having('skipped')];
  const leftOut = enclosures.all.filter(({ read }) => !read).length;
  return {
    title: status === 'Open' ? 'Interim audit binder' : 'Audit binder',
    district: close.district.name,
    subject: `${close.frozen.title}, ${close.period}`,
    standing: standingOf(sources),
    facts: [
      ['IRN', close.irn],
      ['Checklist', [close.frozen.title, ...sources.checklistFiles.map(versionInWords)].join('\n')],
      ['Period', `${close.period}: ${spoken(from)} to ${spoken(to)}`],
      ['Status', status],
      ['Made', `${spokenTime(at)}. All times are Ohio's.`],
      ['Made by', `${maker.name} (${rolesOf(actor)}), ${maker.email}`],
    ],
    inBrief: [
      ['Steps and their parts', tally({ done, skipped, 'not done': steps.length - done - skipped })],
      [
        'Sign-offs',
        tally({
          ...fates('approval'),
          rejected: decisions.filter(({ kind }) => kind === 'rejection').length,
        }),
      ],
      ['Waivers', tally(fates('waiver'))],
      ['Accepted warnings', tally(fates('acceptance'))],
      ['Drift', drift.map(({ result }) => result.title).join('\n') || 'None'],
      ['Files', tally({ enclosed: enclosures.all.length - leftOut, 'left out for their SSNs': leftOut })],
    ],
  };
}

import { pathOf } from '../../domain/checklist/paths.js';
import { ROLE_NAMES, type Owner } from '../../domain/checklist/roles.js';
import { needsBooks, type StepLine } from '../../domain/checklist/step-lines.js';
import { by, groupBy } from '../../domain/grouping.js';
import { counted } from '../../domain/shown.js';
import type { Item, Message } from '../../formats/mail/message.js';
import { closeName, dueInWords, stepName } from '../../formats/mail/wording.js';
import type { Close } from '../../store/closes/closes.js';
import type { Person } from '../../store/people/people.js';

/** Each part's heading, its words in the subject, and the page that has all of it. */
const PARTS = {
  overdue: ['Overdue', 'overdue', '/work'],
  soon: ['Due soon', 'due soon', '/work'],
  escalated: ['Escalated to you', 'escalated to you', '/board'],
  later: ['Also waiting for you', 'for later', '/work'],
} as const;

const MOST_LISTED = 20;

/** One step in one person's digest. */
export interface Entry {
  readonly person: Person;
  readonly part: keyof typeof PARTS;
  readonly close: Close;
  readonly step: StepLine;
  /** Who is being waited for. */
  readonly owner: Owner;
  readonly doers: readonly Person[];
}

function itemOf({ part, close, step, owner, doers }: Entry, more: number): Item {
  const who = doers.map(({ name }) => name).join(' or ') || `${ROLE_NAMES[owner]}, a role that nobody has`;
  const details = [
    `${closeName(close)}.`,
    dueInWords(step),
    needsBooks(step) && 'The books must be imported first.',
    part === 'escalated' && `Waiting for ${who}.`,
    more > 0 && `They have ${counted(more, 'more step')} overdue.`,
  ];
  return { words: stepName(step), detail: details.filter(Boolean).join(' '), path: pathOf(close, step.id) };
}

/** A person's morning, the most pressing first. */
export function digestOf(entries: readonly Entry[]): Message {
  const parts = Object.entries(PARTS).flatMap(([part, [heading, words, path]]) => {
    const inOrder = entries.filter((entry) => entry.part === part).sort(by(({ step }) => step.due));
    // What others have let slip is one line for each close and person, however many steps they are behind.
    const alike = groupBy(inOrder, (entry) =>
      part === 'escalated' ? [entry.close.id, ...entry.doers.map(({ id }) => id)].join() : entry,
    );
    const items = [...alike.values()].map(([first, ...more]) => itemOf(first, more.length));
    const rest =
      items.length > MOST_LISTED ? [{ words: `And ${items.length - MOST_LISTED} more`, path }] : [];
    return items.length === 0
      ? []
      : { heading, count: `${items.length} ${words}`, items: [...items.slice(0, MOST_LISTED), ...rest] };
  });
  return { subject: `Reminder: ${parts.map(({ count }) => count).join(', ')}`, lists: parts };
}

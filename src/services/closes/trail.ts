import type { Owner } from '../../domain/checklist/roles.js';
import { spoken, spokenTime } from '../../domain/day.js';
import { counted } from '../../domain/shown.js';
import type { Close } from '../../store/closes/closes.js';
import { getOptions, getRemark, type Remark } from '../../store/closes/remarks.js';
import { getResult } from '../../store/closes/results.js';
import { trailOf, type TrailEntry } from '../../store/closes/trail.js';
import { peopleWithIds, type Person } from '../../store/people/people.js';
import type { Store } from '../../store/store.js';
import { closeFor } from '../access.js';
import type { Services } from '../services.js';

export interface TrailLine extends TrailEntry {
  readonly step: string | null;
  /** Null when Closebell acted by itself. */
  readonly person: Person | null;
  readonly words: string;
  readonly remark: Remark | null;
  /** Closebell's own starting and rechecking, which pages leave out unless asked. */
  readonly routine: boolean;
}

type What = TrailEntry['what'];

const PLAIN = {
  'close-started': 'Started the close',
  'close-closed': 'Finished the close',
  'close-reopened': 'Reopened the close',
  'close-cancelled': 'Cancelled the close',
  'close-resumed': 'Resumed the close',
  'run-unchanged': 'Checked again: nothing changed',
  'run-failed': 'The run failed',
  'step-completed': 'Completed',
  'step-waived': 'Waived the errors',
  'step-approved': 'Approved',
  'step-rejected': 'Rejected',
  'step-returned': 'Sent the work back',
  'step-skipped': 'Skipped',
  'step-reopened': 'Reopened',
  'step-reset': 'Set back, since what it works from changed',
  'filing-confirmed': "Recorded the agency's confirmation",
  'changes-dropped': 'Stopped counting the changes that the books lack',
  nudged: 'Nudged those whom the close was waiting for',
  'last-year-entered': "Entered last year's figures, to compare",
  'hold-lifted': 'Said that all filings made since the backup are accounted for',
  commented: 'Commented',
  'evidence-attached': 'Attached evidence',
  'file-approved': 'Approved the supplied file',
  'file-rejected': 'Rejected the supplied file',
  'file-withdrawn': 'Withdrew the supplied file',
} satisfies Partial<Record<What['type'], string>>;

const AFTER_A_RUN = {
  approval: 'Asked for approval',
  confirmation: "Asked for the agency's confirmation",
  wait: 'Began to wait',
  done: 'Carried out',
  'not-applicable': 'Found that it does not apply',
};

interface Known {
  readonly nameOf: (id: string) => string;
  /** The close's snapshot before the entry. */
  readonly books: number | null;
  readonly fileName: string | undefined;
  readonly chosen: string;
}

function wordsOf(what: What, { nameOf, books, fileName = 'a file', chosen }: Known): string {
  switch (what.type) {
    case 'inputs-changed':
      return what.books === books ? 'Brought in new legal figures or EMIS entries' : 'Brought in new books';
    case 'file-supplied':
      return `Supplied ${fileName}`;
    case 'options-set':
      return `Set the options${chosen ? `: ${chosen}` : ' as usual'}`;
    case 'run-started':
      return what.resend ? 'Sent the file again' : 'Ran the step';
    case 'run-finished': {
      const { next, errors, warnings } = what.report;
      return next === 'review'
        ? `Computed the result: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`
        : AFTER_A_RUN[next];
    }
    case 'approval-lapsed':
      return `The approval by ${nameOf(what.signer)} lapsed`;
    case 'step-reassigned':
      return what.to === null ? 'Gave the step back to its owner' : `Assigned the step to ${nameOf(what.to)}`;
    case 'stand-in-named':
      return `Named ${nameOf(what.to)} as stand-in from ${spoken(what.days.from)} to ${spoken(what.days.to)}`;
    case 'stand-in-ended':
      return `Ended the stand-in by ${nameOf(what.to)}`;
    case 'command-refused':
      return `Tried to ${what.action}, and was refused: ${what.message}`;
    case 'file-downloaded':
      return `Downloaded ${what.name}`;
    case 'restored':
      return `Restored from a backup of ${spokenTime(new Date(what.takenAt))}. Whatever was done after that is not in this trail`;
    case 'drift-found':
      return `Found that pay in ${what.period} has changed since this was done`;
    default:
      return PLAIN[what.type];
  }
}

/** The signer in whose place it was done, if it took a role that was only lent. */
function standingInFor({ frozen }: Close, what: What): string | undefined {
  const owner = 'step' in what ? frozen.steps.find(({ id }) => id === what.step)?.owner : undefined;
  const isOfGate = what.type === 'step-approved' || what.type === 'step-rejected';
  const isTreasurers = /^(file-(approved|rejected)|close-(cancelled|resumed))$/.test(what.type);
  const role: Owner | undefined = isOfGate ? owner : isTreasurers ? 'treasurer' : undefined;
  return role && what.by?.standsInFor?.[role];
}

function peopleIn(what: What): (string | null | undefined)[] {
  return [
    what.by?.id,
    ...Object.values(what.by?.standsInFor ?? {}),
    'signer' in what ? what.signer : null,
    'to' in what ? what.to : null,
  ];
}

function booksIn(what: What): number | null {
  return what.type === 'close-started' || what.type === 'inputs-changed' ? what.books : null;
}

/** @param from the first entry to put into words */
async function linesOf(
  store: Store,
  close: Close,
  entries: readonly TrailEntry[],
  from = 0,
): Promise<TrailLine[]> {
  const people = await peopleWithIds(
    store,
    entries.flatMap(({ what }) => peopleIn(what).flatMap((id) => id ?? [])),
  );
  const nameOf = (id: string): string => people.get(id)?.name ?? 'someone';
  let latest = entries
    .slice(0, from)
    .reduce<number | null>((books, { what }) => booksIn(what) ?? books, null);
  return Promise.all(
    entries.slice(from).map(async ({ what, ...entry }) => {
      const books = latest;
      latest = booksIn(what) ?? latest;
      const supplied = what.type === 'file-supplied' ? await getResult(store, what.result) : null;
      const options = what.type === 'options-set' ? await getOptions(store, what.options) : null;
      const chosen = Object.entries(options ?? {})
        .map(([key, value]) => `${key}=${value ?? ''}`)
        .join(', ');
      const signer = standingInFor(close, what);
      return {
        ...entry,
        what,
        step: ('step' in what ? what.step : null) ?? null,
        person: (what.by && people.get(what.by.id)) ?? null,
        words:
          wordsOf(what, { nameOf, books, fileName: supplied?.files[0]?.name, chosen }) +
          (signer ? `, standing in for ${nameOf(signer)}` : ''),
        remark: what.said === null ? null : await getRemark(store, what.said),
        routine: what.type === 'run-unchanged' || (what.type === 'run-started' && what.by === null),
      };
    }),
  );
}

export async function linesOfTrail(
  store: Store,
  close: Close,
  steps?: readonly string[],
): Promise<TrailLine[]> {
  return linesOf(store, close, await trailOf(store, close.id, steps));
}

/** The last few things that people did in a close that the caller has been let into, the latest first. */
export async function latestInTrail({ store }: Services, close: Close, most: number): Promise<TrailLine[]> {
  const entries = (await trailOf(store, close.id)).filter(
    ({ what }) =>
      (what.by !== null || booksIn(what) !== null || what.type === 'close-started') &&
      what.type !== 'command-refused',
  );
  return (await linesOf(store, close, entries, Math.max(0, entries.length - most))).reverse();
}

/** The audit trail, oldest first. */
export async function viewTrail(
  { store }: Services,
  person: Person,
  closeId: string,
): Promise<{ close: Close; lines: TrailLine[] }> {
  const { close } = await closeFor(store, person, closeId);
  return { close, lines: await linesOfTrail(store, close) };
}

import type { Action, Refusal, SideAction, StepCommand } from './commands.js';
import type { Happening } from './events.js';
import { actsAs, ROLE_NAMES, type Actor, type Owner } from './roles.js';
import { awaitsPosting, type CloseState, type PlannedStep } from './state.js';
import {
  awaitsFileApproval,
  digestOf,
  isFinished,
  isStalled,
  preparersOf,
  type Standing,
  type Survey,
} from './survey.js';

/** One rule for each thing that a person can do at a step: who, then when, then what they must give. */

interface Situation extends Standing {
  readonly state: CloseState;
  readonly all: Survey;
  readonly command: StepCommand;
}

type Guard = (at: Situation) => Refusal | null;

export interface Rule {
  readonly guards: readonly Guard[];
  readonly happens: (at: Situation) => Happening[];
}

const guard =
  (refused: Refusal['refused']) =>
  (holds: (at: Situation) => boolean, message: string | ((at: Situation) => string)): Guard =>
  (at) =>
    holds(at) ? null : { refused, message: typeof message === 'string' ? message : message(at) };
const [who, when, given] = [guard('person'), guard('moment'), guard('input')];

function owns({ command, planned, step }: Situation): boolean {
  return (
    actsAs(command.by, planned.owner) ||
    (step.assignee === command.by.id && mayBeAssigned(planned, command.by))
  );
}

/** Work can move within a district or within the ITC. A signature stays with its role. */
export function mayBeAssigned(planned: PlannedStep, person: Actor): boolean {
  if (planned.signs !== null || planned.owner === 'itc') return actsAs(person, planned.owner);
  return actsAs(person, 'emis', 'superintendent');
}

/** The treasurer signs a replacement file, whoever owns the filing. */
function signerOf({ planned }: Situation): Owner {
  return planned.signs === null ? 'treasurer' : planned.owner;
}

/** Running a finished step again is how its figures pass from the signer's hands into someone else's. */
function barsItsSigner({ all, planned, step, status, pinned }: Situation): boolean {
  if (status !== 'done' || pinned || !planned.runs) return false;
  return [...all.values()].some(
    (gate) =>
      gate.planned.signs === planned.id &&
      !isFinished(gate.status) &&
      step.preparedBy.some((person) => actsAs(person, gate.planned.owner)),
  );
}

function shownAt(at: Situation): string | null {
  return digestOf(at.state, at);
}

function isInDoubt({ status, step }: Situation): boolean {
  return status === 'needs-confirmation' && step.report?.inDoubt === true;
}

const NOT_NOW: Record<Standing['status'], string> = {
  pending: 'This step still waits for earlier ones.',
  waiting: 'This step is waiting, and will go on by itself.',
  ready: 'This step is ready, but not for that.',
  running: 'This step is running. Try again in a moment.',
  'needs-review': 'This step has a result to review.',
  blocked: 'This step has errors. Import corrected books, or ask the ITC to waive them.',
  'needs-approval': 'This step is waiting for an approval.',
  'needs-confirmation': 'This step is waiting for its confirmation.',
  failed: 'This step failed, and must be run again.',
  done: 'This step is done.',
  skipped: 'This step was skipped.',
};

const itsOwner = who(owns, ({ planned }) => `This step belongs to: ${ROLE_NAMES[planned.owner]}.`);
/** The ITC can make a submission for a district that has missed its cut-off, and retry what an outage stopped. */
const itsRunner: Guard = (at) =>
  (at.planned.repeatable || isStalled(at)) && actsAs(at.command.by, 'itc') ? null : itsOwner(at);
const itsSigner = who(
  (at) => actsAs(at.command.by, signerOf(at)),
  (at) => `Only the ${ROLE_NAMES[signerOf(at)].toLowerCase()} signs this.`,
);
const ownerOrOverseer = who(
  (at) => owns(at) || actsAs(at.command.by, 'treasurer', 'itc'),
  "Only the step's owner, the treasurer or the ITC can do that.",
);
const ownerOrPayroll = who(
  (at) => owns(at) || actsAs(at.command.by, 'payroll'),
  "Only the step's owner or the payroll office can do that.",
);
const anyWorker = who(
  ({ command }) => command.by.roles.some((role) => role !== 'auditor'),
  'An auditor reads a close, and adds nothing to it.',
);

const open = when(
  ({ state }) => state.status === 'open',
  ({ state }) => `The close is ${state.status === 'new' ? 'not started' : state.status}.`,
);
const now = (holds: (at: Situation) => boolean): Guard => when(holds, ({ status }) => NOT_NOW[status]);
const afterItsSteps = when(({ clear }) => clear, NOT_NOW.pending);
const unpinned = when(
  ({ pinned }) => !pinned,
  'This step led to something that cannot be undone, so it stays as it is.',
);
const uncommitted = when(
  ({ step }) => !step.committed,
  'This step has been carried out, and cannot be undone.',
);

const STALE = 'The figures are not the ones that you were shown. Look at them again.';
const sameFigures = when((at) => at.command.digest === shownAt(at), STALE);
const sameFiguresIfNamed = when(
  (at) => !at.command.digest || shownAt(at) === null || at.command.digest === shownAt(at),
  STALE,
);

const reason = (message: string, needed: (at: Situation) => boolean = () => true): Guard =>
  given((at) => !needed(at) || at.command.said?.note === true, message);

const fileGuards = [
  ownerOrPayroll,
  open,
  when(({ planned }) => planned.takesFile !== null, 'This step takes no file.'),
  unpinned,
  uncommitted,
];

export const RULES: Record<Action | SideAction, Rule> = {
  complete: {
    guards: [
      itsOwner,
      open,
      now(({ status, planned }) => status === 'needs-review' || (status === 'ready' && !planned.runs)),
      sameFiguresIfNamed,
      reason('Say why the warnings can be accepted.', ({ step }) => (step.report?.warnings ?? 0) > 0),
    ],
    happens: (at) => [
      { type: 'step-completed', step: at.planned.id, digest: shownAt(at) },
      ...(at.step.report?.posts
        ? [{ type: 'run-started', step: at.planned.id, resend: false } as const]
        : []),
    ],
  },
  run: {
    guards: [
      itsRunner,
      open,
      now(
        (at) =>
          (at.status === 'ready' && at.planned.runs) || isStalled(at) || isInDoubt(at) || barsItsSigner(at),
      ),
      when((at) => at.clear || (at.status === 'failed' && !at.planned.irreversible), NOT_NOW.pending),
      sameFiguresIfNamed,
      reason('Say how you know that the file did not arrive.', isInDoubt),
      // A request to file that is only repeated must not be taken for that word.
      (at) => (isInDoubt(at) ? sameFigures(at) : null),
    ],
    happens: (at) => [
      ...(barsItsSigner(at) ? [{ type: 'step-reopened', step: at.planned.id } as const] : []),
      { type: 'run-started', step: at.planned.id, resend: isInDoubt(at) },
    ],
  },
  approve: {
    guards: [
      itsSigner,
      open,
      now(({ status }) => status === 'needs-approval'),
      who(
        (at) => !preparersOf(at.state, at).some((person) => person.id === at.command.by.id),
        (at) =>
          `You prepared these figures, so you cannot approve them. Another person must run the step or supply the file again, or another ${ROLE_NAMES[signerOf(at)].toLowerCase()} must approve.`,
      ),
      sameFigures,
    ],
    happens: (at) => [
      {
        type: awaitsFileApproval(at) ? 'file-approved' : 'step-approved',
        step: at.planned.id,
        digest: shownAt(at) ?? '',
      },
    ],
  },
  reject: {
    guards: [
      itsSigner,
      open,
      now(({ status }) => status === 'needs-approval'),
      sameFiguresIfNamed,
      reason('Say what must be put right.'),
    ],
    happens: (at) => {
      const { id: step, signs } = at.planned;
      const digest = shownAt(at) ?? '';
      if (awaitsFileApproval(at)) return [{ type: 'file-rejected', step, digest }];
      // Figures that are pinned cannot be reworked, but the gate can still be asked again.
      const returned = signs !== null && at.all.get(signs)?.pinned === false;
      return [
        { type: 'step-rejected', step, digest },
        ...(returned ? [{ type: 'step-returned', step: signs } as const] : []),
      ];
    },
  },
  confirm: {
    guards: [
      itsOwner,
      open,
      now(({ status }) => status === 'needs-confirmation'),
      sameFiguresIfNamed,
      given(({ command }) => command.said?.confirmation === true, "Enter the agency's confirmation."),
    ],
    happens: ({ planned }) => [{ type: 'filing-confirmed', step: planned.id }],
  },
  skip: {
    guards: [
      itsOwner,
      open,
      when(({ planned }) => planned.optional, 'This step cannot be skipped.'),
      when(
        ({ step }) => !awaitsPosting(step),
        'These changes may have been posted. Run the step again to find out.',
      ),
      now(({ status }) => ['ready', 'needs-review', 'blocked', 'waiting', 'failed'].includes(status)),
      afterItsSteps,
      reason('Say why the step does not apply.'),
    ],
    happens: ({ planned }) => [{ type: 'step-skipped', step: planned.id }],
  },
  waive: {
    guards: [
      who(({ command }) => actsAs(command.by, 'itc'), 'Only the ITC can waive a check.'),
      open,
      now(({ status }) => status === 'blocked'),
      when(
        ({ state, planned, step }) =>
          !step.report?.incomplete || !state.plan.some((gate) => gate.signs === planned.id),
        'There are no figures here to sign, so a waiver would lead nowhere. Supply what the errors ask for.',
      ),
      sameFiguresIfNamed,
      reason('Say why the errors can be waived.'),
    ],
    happens: (at) => [{ type: 'step-waived', step: at.planned.id, digest: shownAt(at) }],
  },
  reopen: {
    guards: [
      ownerOrOverseer,
      when(({ state }) => state.status === 'open' || state.status === 'closed', 'The close is not open.'),
      // A filing without its confirmation can be taken back: the agency may have refused the file.
      now(({ status }) => isFinished(status) || status === 'needs-confirmation'),
      when(
        ({ status, planned, step }) =>
          status === 'needs-confirmation' || planned.repeatable === true || !step.committed,
        'This step has been carried out, and cannot be undone.',
      ),
      unpinned,
      reason('Say why the step is reopened.'),
    ],
    happens: ({ state, planned }) => [
      ...(state.status === 'closed' ? [{ type: 'close-reopened' } as const] : []),
      { type: 'step-reopened', step: planned.id },
    ],
  },
  comment: {
    guards: [anyWorker, reason('Write the comment.')],
    happens: ({ planned }) => [{ type: 'commented', step: planned.id }],
  },
  attach: {
    guards: [
      anyWorker,
      given(({ command }) => command.said?.evidence === true, 'Choose the file to attach.'),
    ],
    happens: ({ planned }) => [{ type: 'evidence-attached', step: planned.id }],
  },
  reassign: {
    guards: [
      ownerOrOverseer,
      open,
      now(({ status }) => !isFinished(status)),
      given(
        ({ command, planned }) => !command.to || mayBeAssigned(planned, command.to),
        'That person cannot take this step.',
      ),
    ],
    happens: ({ planned, command }) => [
      { type: 'step-reassigned', step: planned.id, to: command.to?.id ?? null },
    ],
  },
  supply: {
    guards: [...fileGuards, given(({ command }) => command.file !== undefined, 'Choose the file.')],
    happens: ({ planned, command }) =>
      command.file ? [{ type: 'file-supplied', step: planned.id, ...command.file }] : [],
  },
  configure: {
    guards: [
      itsOwner,
      open,
      when(({ planned }) => planned.takesOptions, 'This step has no options.'),
      now(({ status }) => status === 'needs-review' || status === 'blocked'),
      given(({ command }) => command.options !== undefined, 'Give the options.'),
    ],
    happens: ({ planned: { id: step }, command: { options = '' } }) => [
      { type: 'options-set', step, options },
      { type: 'run-started', step, resend: false },
    ],
  },
  withdraw: {
    guards: [...fileGuards, when(({ step }) => step.supplied !== null, 'No file has been supplied.')],
    happens: ({ planned }) => [{ type: 'file-withdrawn', step: planned.id }],
  },
};

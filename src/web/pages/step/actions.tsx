import type { ComponentChildren, VNode } from 'preact';
import { isLeftToPerson, placeOf } from '../../../domain/agencies.js';
import type { Action, SideAction } from '../../../domain/checklist/commands.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { oursToFile } from '../../../domain/own-files/ours.js';
import type { StepView } from '../../../services/closes/view-step.js';
import type { Form } from '../../http.js';
import { ActionForm } from '../parts/action-form.js';
import { Choice, Field } from '../parts/forms.js';
import { OptionFields, optionsAmong } from '../parts/options.js';

/** The form that was just refused, if any. */
export interface Refused {
  readonly action: string;
  readonly typed: Form['fields'];
}

interface ActionsProps {
  readonly view: StepView;
  readonly refused: Refused;
  /** Only commenting and attaching, which are otherwise left out. */
  readonly remarks?: boolean;
  /** For a signer: what their approval does. */
  readonly consequences?: ComponentChildren;
}

interface Wording {
  /** For an action that is folded away until it is wanted. */
  readonly folded?: string;
  readonly button: string;
  readonly says?: string;
  readonly note?: readonly [label: string, required: boolean];
  readonly file?: readonly [label: string, required: boolean];
  readonly fields?: ComponentChildren;
}

const ANY_NOTE = ['Note (optional)', false] as const;

function runWording({ step, delivery, supplied, approved, elsewhere, restored }: StepView): Wording {
  if (elsewhere) return { button: 'Record it here', says: 'Nothing is sent or posted again.' };
  if (step.status === 'needs-confirmation') {
    return {
      folded: 'The agency does not have it, and it can go as it is',
      button: 'Send it again',
      note: ['How do you know that it did not arrive?', true],
    };
  }
  if (restored && step.standing.planned.agency)
    return {
      button: 'Begin the filing',
      says: 'Nothing is sent until you then say that the agency does not have it.',
    };
  if (step.kind === 'emis-submission') {
    if (!delivery)
      return {
        button: 'Freeze the extract',
        says: 'Nothing is sent. To freeze a later one, reopen this step.',
      };
    const goes =
      delivery.channel !== 'hand-off' && approved?.files.length
        ? `Its files go to ${placeOf(delivery)}.`
        : 'You will then collect it in the Data Collector, with any files from here, and record the confirmation.';
    return { button: 'Freeze and submit', says: `Closebell keeps this extract as it is. ${goes}` };
  }
  if (step.kind === 'filing' && !delivery)
    return {
      button: 'File with these figures',
      says: 'From then on they stay as they are. You will file the return yourself, and record its confirmation here.',
    };
  if (
    (step.with.own_file || isLeftToPerson(approved)) &&
    !supplied &&
    oursToFile(step.with, approved).length === 0
  ) {
    return {
      button: 'File it without Closebell',
      says: "To have the payroll system's file checked against the books, supply it below first. Otherwise file it yourself, and record the agency's confirmation here.",
    };
  }
  if (delivery?.channel === 'hand-off') {
    return {
      button: 'Hand over the file',
      says: "You will download the file, upload it at the agency yourself, and record the agency's confirmation here.",
    };
  }
  if (delivery)
    return { button: 'File it now', says: `The file goes to ${placeOf(delivery)}. This cannot be undone.` };
  if (step.standing.planned.irreversible)
    return { button: 'Make it final', says: 'This happens once, and cannot be undone.' };
  return { button: 'Run again' };
}

function howToFile({ result, delivery, acts, step }: StepView): string {
  if (acts.some((act) => act.step === step.id && act.combined))
    return "This file is in the ITC's combined submission, so do not upload it alone. Upload that, under W-2 filing";
  if (step.kind === 'emis-submission')
    return `${result?.files.length ? 'Upload the files above to the Data Collector. Collect' : 'In the Data Collector, collect'} the staff data, read its validations and certify it`;
  if (result?.files.length) return 'Download the file above and upload it at the agency';
  return delivery ? 'File it from the payroll system' : 'File the return';
}

function wordingOf(action: Action | SideAction, view: StepView, typed: Form['fields']): Wording {
  const { step, assignee, assignable, supplied } = view;
  const replaces = step.standing.planned.takesFile === 'replacement';
  switch (action) {
    case 'complete': {
      const file = ['Evidence (optional)', false] as const;
      const { warnings = 0, posts = false } = step.standing.step.report ?? {};
      const says = posts
        ? 'This is the actual run: it posts exactly the changes above, once, and writes the change files.'
        : step.kind === 'change'
          ? 'Nothing is projected, so nothing will be posted. To post something, set the options above first.'
          : undefined;
      return warnings > 0
        ? {
            button: `Accept the warnings and ${posts ? 'post' : 'complete'}`,
            says,
            note: ['Why can the warnings be accepted?', true],
            file,
          }
        : { button: posts ? 'Post these changes' : 'Complete this step', says, note: ANY_NOTE, file };
    }
    case 'run':
      return runWording(view);
    case 'approve':
      return { button: 'Approve', note: ANY_NOTE };
    case 'reject':
      return { folded: 'Reject', button: 'Reject and send back', note: ['What must be put right?', true] };
    case 'confirm':
      return {
        button: 'Record the confirmation',
        says: step.standing.step.report?.inDoubt
          ? undefined
          : `${howToFile(view)}. Then record what the agency gave you.`,
        fields: <Field label="Confirmation number" name="confirmation" value={typed.confirmation} />,
        file: ['Receipt (optional)', false],
      };
    case 'waive':
      return {
        button: 'Waive the errors',
        says: 'The waiver goes on the record, and the treasurer is told.',
        note: ['Why can the errors be waived?', true],
      };
    case 'skip':
      return { folded: 'Skip this step', button: 'Skip', note: ['Why does it not apply?', true] };
    case 'reopen':
      if (step.status === 'done' && step.standing.planned.repeatable)
        return {
          folded: view.delivery ? 'Correct it and submit again' : 'Freeze a later extract',
          button: 'Reopen',
          says: 'What was frozen is kept. The steps before this one go by the latest books again, and what changes is reviewed anew.',
          note: ['What must be corrected?', true],
        };
      return step.status === 'needs-confirmation'
        ? {
            folded: step.standing.step.report?.inDoubt
              ? 'The agency does not have it, and it must be corrected first'
              : 'The file was not uploaded, or the agency refused it',
            button: 'Take the filing back',
            note: ['What happened?', true],
          }
        : {
            folded: 'Reopen this step',
            button: 'Reopen',
            says: 'An approval that rests on it will lapse.',
            note: ['Why?', true],
          };
    case 'comment':
      return { folded: 'Add a comment', button: 'Add the comment', note: ['Comment', true] };
    case 'attach':
      return { folded: 'Attach evidence', button: 'Attach', note: ANY_NOTE, file: ['File', true] };
    case 'reassign': {
      const options = [
        ['', 'Whoever owns the step'] as const,
        ...assignable.map(({ email, name }) => [email, name] as const),
      ];
      return {
        folded: 'Give this step to someone',
        button: 'Reassign',
        fields: <Choice label="To" name="to" value={assignee?.email} options={options} />,
      };
    }
    case 'supply': {
      const own =
        step.with.own_file && oursToFile(step.with, view.approved).length === 0
          ? "Supply the payroll system's file"
          : "File the payroll system's own file instead";
      const first = replaces
        ? own
        : step.kind === 'strs-merge'
          ? "Supply a third party's file"
          : "Supply the agency's answer";
      return {
        folded: supplied ? 'Supply another file' : first,
        button: 'Supply the file',
        file: ['File', true],
      };
    }
    case 'configure':
      return {
        folded: 'Options',
        button: step.kind === 'change' ? 'Project with these options' : 'Run with these options',
        fields: (
          <OptionFields
            options={view.options.offered}
            chosen={{ ...view.options.chosen, ...optionsAmong(typed) }}
          />
        ),
      };
    case 'withdraw':
      return { folded: 'Withdraw the supplied file', button: 'Withdraw', note: ANY_NOTE };
  }
}

function formsOf({
  view,
  refused,
  remarks = false,
  consequences,
}: ActionsProps): { action: string; folded?: string; form: VNode }[] {
  const { close, step } = view;
  const wanted = [...step.actions, ...step.sideActions].filter(
    (action) => (action === 'comment' || action === 'attach') === remarks,
  );
  return wanted.map((action) => {
    const typed = refused.action === action ? refused.typed : {};
    const { folded, button, says, note, file, fields } = wordingOf(action, view, typed);
    const form = (
      <ActionForm
        path={`${pathOf(close, step.id)}/${action}`}
        button={button}
        digest={step.digest}
        note={note && { label: note[0], required: note[1], typed: typed.note }}
        file={file && { label: file[0], required: file[1] }}
      >
        {says && <p>{says}</p>}
        {action === 'approve' && consequences}
        {fields}
      </ActionForm>
    );
    return { action, folded, form };
  });
}

/** After the options comes what moves the step along, and the rest is folded away below it. */
export function Actions(props: ActionsProps): VNode {
  const { step, options } = props.view;
  const rank = ({ action, folded }: { action: string; folded?: string }): number =>
    action === 'configure' ? 0 : folded ? 2 : 1;
  // A projection with nothing in it is waiting to be told what to do.
  const wantsOptions =
    (step.kind === 'change' && !step.standing.step.report?.posts) || Object.keys(options.chosen).length > 0;
  return (
    <>
      {formsOf(props)
        .sort((one, other) => rank(one) - rank(other))
        .map(({ action, folded, form }) =>
          folded ? (
            <details
              class="more"
              id={`do-${action}`}
              open={props.refused.action === action || (action === 'configure' && wantsOptions)}
            >
              <summary>{folded}</summary>
              {form}
            </details>
          ) : (
            <div class="card main" id={`do-${action}`}>
              {form}
            </div>
          ),
        )}
    </>
  );
}

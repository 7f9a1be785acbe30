import type { ComponentChildren, VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { Day } from '../../../domain/day.js';
import type { Ticked } from '../../../services/queue/batches.js';
import type { Batch, QueueItem } from '../../../services/queue/queue.js';
import { W2_CHECKLIST } from '../../../services/w2-filing/filings.js';
import type { Form as Sent } from '../../http.js';
import { Table } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import { Since } from '../parts/pace.js';
import { Classic, Due, StepBadge } from '../parts/steps.js';

const TICK = 'tick/';

/** Its value is the digest of what the queue showed, so that a batch never acts on figures that have changed. */
export function Tick({
  close,
  step,
  digest,
  children,
}: {
  close: { id: string };
  step?: string;
  digest?: string | null;
  children: ComponentChildren;
}): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={`${TICK}${close.id}/${step ?? ''}`} value={digest ?? ''} /> {children}
    </label>
  );
}

export function tickedIn(fields: Sent['fields']): Ticked[] {
  return Object.entries(fields).flatMap(([name, digest]) => {
    const [, closeId = '', step = ''] = name.split('/');
    return name.startsWith(TICK)
      ? { closeId, step, digest, confirmation: fields[`confirmation/${closeId}`] }
      : [];
  });
}

/** The row of buttons under a list that can be ticked. */
export function ForTheTicked({ children, withFiles }: { children: string; withFiles?: boolean }): VNode {
  return (
    <p class="buttons">
      <label class="check scripted">
        <input type="checkbox" data-ticks-all /> Tick all
      </label>
      <button>{children}</button>
      {withFiles && (
        <button class="second" formAction="/queue/files" data-downloads>
          Download their files
        </button>
      )}
    </p>
  );
}

function wordingOf({ action, step }: Batch): { button: string; says: string } {
  if (action === 'confirm')
    return {
      button: 'Record the confirmations',
      says: 'Download the files, upload them at the agency, and enter what the agency gave you.',
    };
  if (action === 'complete')
    return step.kind === 'archive'
      ? {
          button: 'Record the backups as made',
          says: "Closebell has packed each district's books. Download them, put them with your backup, and record that.",
        }
      : { button: 'Complete for the ticked districts', says: 'Tick the districts for which this is done.' };
  if (step.kind === 'filing')
    return {
      button: 'File for the ticked districts',
      says: 'Each approved file goes the way that is set under Delivery. This cannot be undone.',
    };
  return step.with.posting === 'close-period'
    ? {
        button: 'Close for the ticked districts',
        says: 'Each district has signed. A period is closed once, and this cannot be undone.',
      }
    : {
        button: 'Run for the ticked districts',
        says: step.standing.planned.irreversible ? 'This cannot be undone.' : '',
      };
}

function rowOf({ close, step, digest, since }: QueueItem, { action }: Batch, today: Day): VNode {
  return (
    <tr>
      <th scope="row">
        {action ? (
          <Tick close={close} step={step.id} digest={digest}>
            {close.district.name}
          </Tick>
        ) : (
          close.district.name
        )}
      </th>
      <td>
        <StepBadge step={step} />
      </td>
      <td>
        <Since day={since} today={today} />
      </td>
      <td>
        <Due step={step} />
      </td>
      <td>
        <a href={pathOf(close, step.id)} aria-label={`Open the step for ${close.district.name}`}>
          Open the step
        </a>
        {action === 'confirm' && (
          <Field label="Confirmation number" name={`confirmation/${close.id}`} optional />
        )}
      </td>
    </tr>
  );
}

export function BatchCard({ batch, today }: { batch: Batch; today: Day }): VNode {
  const { close, step, action, items, isCombined } = batch;
  const { button, says } = wordingOf(batch);
  return (
    <Form action={`/queue/steps/${action ?? ''}`} class="card" working="Working through the districts…">
      <h3>
        {numberOf(step)}. {step.title} <Classic step={step} />
        <small>
          {close.frozen.title}, {close.period}
        </small>
      </h3>
      <p>
        {action
          ? says
          : isCombined
            ? 'These are in a combined file, so do not upload them alone.'
            : 'Each of these has something to read first.'}{' '}
        {close.checklist === W2_CHECKLIST && step.kind === 'filing' && (isCombined || action === 'run') && (
          <a href={`/w2/${close.period}`}>
            {isCombined ? 'Upload and confirm that file' : 'Or combine them into one file'}
          </a>
        )}
      </p>
      <Table heads={['District', 'Status', 'Yours since', 'Due', 'Step']} kind="queue">
        {items.map((item) => rowOf(item, batch, today))}
      </Table>
      {action && (
        <ForTheTicked withFiles={action === 'confirm' || step.kind === 'archive'}>{button}</ForTheTicked>
      )}
    </Form>
  );
}

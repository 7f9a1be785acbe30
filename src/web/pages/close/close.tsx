import type { VNode } from 'preact';
import { z } from 'zod';
import { CLOSE_ACTIONS } from '../../../domain/checklist/commands.js';
import { numberOf } from '../../../domain/checklist/definition.js';
import type { PhaseLine } from '../../../domain/checklist/pace.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { isOpen, type StepLine } from '../../../domain/checklist/step-lines.js';
import { isFinished } from '../../../domain/checklist/survey.js';
import { deadlineOf } from '../../../domain/checklist/timeline.js';
import { spoken } from '../../../domain/day.js';
import { counted } from '../../../domain/shown.js';
import { worksIn } from '../../../services/access.js';
import { hasChangedSince } from '../../../services/checklists/view.js';
import { act } from '../../../services/closes/commands.js';
import { latestInTrail } from '../../../services/closes/trail.js';
import { viewClose, type CloseView } from '../../../services/closes/view-close.js';
import { checked } from '../../../services/fields.js';
import { rendered } from '../../../services/showing/renderings.js';
import { sendFile } from '../../http.js';
import { pathOfChecklist } from '../checklists/checklists.js';
import { ActionForm } from '../parts/action-form.js';
import { Badge, Table, Working } from '../parts/basics.js';
import { NotLoaded } from '../parts/closes.js';
import { History } from '../parts/history.js';
import { idOfPhase, PaceBadge, PHASE_STATES, Track } from '../parts/pace.js';
import { ReadinessLink } from '../parts/readiness.js';
import { Drift } from '../parts/result.js';
import { Classic, crumbsOf, Due, ownerOf, StepBadge, StepNumbers } from '../parts/steps.js';
import type { Page, Site } from '../site.js';

const LATEST_SHOWN = 5;

/** For a step whose turn has not come, what it waits for. For an open one, what waits for it. */
function Ties({ view: { close, steps }, step }: { view: CloseView; step: StepLine }): VNode | null {
  if (isFinished(step.status)) return null;
  const left = steps.filter(({ status }) => !isFinished(status));
  const tied = left.filter((other) =>
    isOpen(step) ? other.after.includes(step.id) : step.after.includes(other.id),
  );
  return tied.length === 0 ? null : (
    <small>
      {isOpen(step) ? 'Holds up' : 'Waits for'} <StepNumbers close={close} steps={tied} beside={step} />
    </small>
  );
}

function Phase({ view, phase }: { view: CloseView; phase: PhaseLine }): VNode {
  const { title, steps, finished, of, state } = phase;
  const [words, tone] = PHASE_STATES[state];
  return (
    <details class="phase" open={steps.some(isOpen)} id={idOfPhase(title)}>
      <summary>
        <h2>{title}</h2> <Badge tone={tone}>{words}</Badge>
        <span class="muted">
          {finished} of {counted(of, 'step')}
          {state !== 'done' && `, by ${spoken(phase.due)}`}
        </span>
      </summary>
      <Table heads={['Step', 'Who', 'Due', 'Status']} kind="steps">
        {steps.map((step) => (
          <tr class={isOpen(step) ? 'open' : undefined}>
            <th scope="row">
              <span class="no">{numberOf(step)}</span>
              <a href={pathOf(view.close, step.id)}>{step.title}</a> <Classic step={step} />
              <Ties view={view} step={step} />
            </th>
            <td>{ownerOf(step)}</td>
            <td>
              <Due step={step} />
            </td>
            <td>
              <StepBadge step={step} />
            </td>
          </tr>
        ))}
      </Table>
    </details>
  );
}

/** New books set every check that has run going again. */
function Checking({ steps }: CloseView): VNode {
  const checks = steps.filter(({ standing }) => standing.planned.runs && standing.step.runs > 0);
  const done = checks.filter(({ status }) => status !== 'running').length;
  return (
    <Working
      done={done}
      of={checks.length}
    >{`Closebell is running the checks: ${done} of ${checks.length} are done.`}</Working>
  );
}

const closePage: Page = async ({ services, person, param, typed }) => {
  const view = await viewClose(services, person, param('id'));
  const { close, actor, steps, actions, booksAsOf, drift, notLoaded, summary } = view;
  const path = pathOf(close);
  const isRunning = close.state.status === 'open' && steps.some((step) => step.status === 'running');
  const hasChanged = await hasChangedSince(services, close);
  return {
    title: `${close.frozen.title}, ${close.period}`,
    crumbs: crumbsOf(close).slice(0, 1),
    live: isRunning ? 'running' : undefined,
    body: (
      <>
        <p class="facts">
          <span>
            <PaceBadge {...summary} /> {summary.why}
          </span>
          <span>{`${summary.finished} of ${summary.of} steps finished`}</span>
          <span>
            {close.frozen.deadline ? "The ITC's deadline" : 'Last filing or closing'}:{' '}
            {spoken(deadlineOf(close))}
          </span>
          <span>{booksAsOf ? `Books as of ${spoken(booksAsOf)}` : 'No books yet'}</span>
          {summary.readiness && <ReadinessLink readiness={summary.readiness} />}
        </p>
        <p class="buttons">
          <a class="button second" href={`/districts/${close.irn}#import`}>
            {worksIn(actor) ? 'Import books' : 'Imports'}
          </a>
          <a class="button second" href={`/districts/${close.irn}/reports`}>
            Reports
          </a>
          {!hasChanged && (
            <a
              class="button second"
              href={pathOfChecklist(
                { name: close.checklist, irn: close.irn, period: close.period },
                '/checklist.pdf',
              )}
              download
            >
              Blank checklist (PDF)
            </a>
          )}
          <a class="button second" href={`${path}/trail`}>
            Audit trail
          </a>
          <a class="button second" href={`${path}/binder.pdf`} download>
            Audit binder (PDF)
          </a>
          <a class="button second" href={`${path}/binder.zip`} download>
            Binder with its files (ZIP)
          </a>
        </p>
        {isRunning && <Checking {...view} />}
        <Drift found={drift} path={path} />
        <NotLoaded close={close} steps={notLoaded} />
        {actions.includes('resume') && (
          <div class="card main">
            <ActionForm path={`${path}/resume`} button="Resume the close">
              <p>This close was cancelled. It can go on from where it stood.</p>
            </ActionForm>
          </div>
        )}
        {hasChanged && close.state.status === 'open' && (
          <p>
            The ITC has changed the checklist since this close began. This close keeps the steps that it began
            with.
          </p>
        )}
        <Track summary={summary} />
        {summary.phases.map((phase) => (
          <Phase view={view} phase={phase} />
        ))}
        <h2>Lately</h2>
        <History close={close} lines={await latestInTrail(services, close, LATEST_SHOWN)} withSteps />
        {actions.includes('cancel') && (
          <details class="more" id="cancel" open={typed.note !== undefined}>
            <summary>Cancel this close</summary>
            <ActionForm
              path={`${path}/cancel`}
              button="Cancel the close"
              note={{ label: 'Why?', required: true, typed: typed.note }}
            >
              <p>Work and reminders stop. What has been posted or filed stays so.</p>
            </ActionForm>
          </details>
        )}
      </>
    ),
  };
};

export function closeRoutes(site: Site): void {
  site.page('/closes/:id', closePage);
  site.route('GET', '/closes/:id/files/:name', async ({ services, person, param }, _, reply) => {
    const { close, drift } = await viewClose(services, person, param('id'));
    return sendFile(reply, await rendered(services, drift, close.district.name, param('name')));
  });
  site.form(
    '/closes/:id/:action',
    closePage,
    async ({ services, person, param }, { fields: { once, note } }) => {
      await act(services, person, param('id'), {
        action: checked(z.enum(CLOSE_ACTIONS), param('action')),
        key: once,
        note,
      });
      return { goTo: pathOf({ id: param('id') }) };
    },
  );
}

import type { VNode } from 'preact';
import { z } from 'zod';
import { ACTIONS, SIDE_ACTIONS } from '../../../domain/checklist/commands.js';
import { numberOf } from '../../../domain/checklist/definition.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { isFinished, isStalled } from '../../../domain/checklist/survey.js';
import { viewApproval } from '../../../services/approval/approval.js';
import { enterLastYear } from '../../../services/approval/last-year.js';
import { settle } from '../../../services/closes/catch-up.js';
import { act } from '../../../services/closes/commands.js';
import { download } from '../../../services/closes/downloads.js';
import { dropChanges } from '../../../services/closes/drop-changes.js';
import { viewStep, type StepView } from '../../../services/closes/view-step.js';
import { checked } from '../../../services/fields.js';
import { largestMbFor, sendFile } from '../../http.js';
import { optionsAmong } from '../parts/options.js';
import { Classic, crumbsOf, Due, ownerOf, StepBadge, StepNumbers } from '../parts/steps.js';
import { PATIENCE_MS, type Page, type Site } from '../site.js';
import { Actions } from './actions.js';
import { Consequences, ToSign } from './approval.js';
import { AllFigures, StepFigures } from './figures.js';
import { lastYearAmong } from './key-figures.js';
import { DropChanges, EarlierBatches } from './postings.js';
import { Remarks } from './remarks.js';
import { Situation } from './situation.js';
import { EarlierSubmissions } from './submissions.js';

/** Not the work that they could do for someone else: a treasurer who did payroll's could not then sign it. */
function NextForYou({ close, step, steps, actor }: StepView): VNode | null {
  const mine = steps.filter(
    ({ waitingFor, standing, actions }) =>
      waitingFor !== null &&
      (actor.roles.includes(waitingFor) || standing.step.assignee === actor.id) &&
      actions.some((action) => action !== 'reopen'),
  );
  const next = mine.find((other) => steps.indexOf(other) > steps.indexOf(step)) ?? mine[0];
  if (!isFinished(step.status) || actor.roles.every((role) => role === 'auditor')) return null;
  return (
    <p class="next">
      {next ? (
        <a class="button" href={pathOf(close, next.id)}>{`Next for you: ${numberOf(next)}. ${next.title}`}</a>
      ) : (
        <>
          {close.state.status === 'closed'
            ? 'The whole close is finished.'
            : 'Nothing else in this close is waiting for you.'}{' '}
          <a href="/">See what is next</a>
        </>
      )}
    </p>
  );
}

/** The figures come before the button, and can be long, so the top of the page says whose turn it is. */
function WhoseTurn({ close, step, result }: StepView): VNode | null {
  if (step.status === 'waiting' && isStalled(step.standing))
    return (
      <p class="muted">Closebell looks again by itself, at least once an hour, and goes on when it can.</p>
    );
  if (step.waitingFor === null || close.state.status !== 'open' || step.status === 'blocked') return null;
  if (!step.actions.some((action) => action !== 'skip' && action !== 'reopen'))
    return <p class="muted">This is waiting for: {ownerOf(step)}.</p>;
  return step.status === 'needs-review' && result && result.tables.length > 0 ? (
    <p>
      Read the result, and then <a href="#do-complete">complete the step</a> below it.
    </p>
  ) : null;
}

const ON_RECORDS: readonly unknown[] = ['emis-records', 'emis-extract', 'missing-staff'];

/** The steps that check EMIS's records lead to the page on which those are typed. */
function RecordsLink({ close, step }: StepView): VNode | null {
  const which = close.checklist === 'emis-initial' ? 'initial' : 'final';
  return [step.with.program].flat().some((name) => ON_RECORDS.includes(name)) ? (
    <a href={`/districts/${close.irn}/emis/${close.period}?collection=${which}`}>EMIS records</a>
  ) : null;
}

function Facts(view: StepView): VNode {
  const { close, step, steps, assignee } = view;
  const heldUp = isFinished(step.status) ? [] : steps.filter(({ after }) => after.includes(step.id));
  return (
    <p class="facts">
      <StepBadge step={step} />
      <span>{assignee ? `${assignee.name}, for ${ownerOf(step)}` : ownerOf(step)}</span>
      <span>
        Due <Due step={step} />
      </span>
      {heldUp.length > 0 && (
        <span>
          Holds up <StepNumbers close={close} steps={heldUp} beside={step} />
        </span>
      )}
      {step.classic && (
        <span>
          Classic: <Classic step={step} />
        </span>
      )}
      <RecordsLink {...view} />
    </p>
  );
}

const stepPage: Page = async ({ services, person, param, typed }) => {
  const view = await viewStep(services, person, param('id'), param('step'));
  const { close, step } = view;
  const approval = await viewApproval(services, view);
  const refused = { action: param('action'), typed };
  return {
    title: `${numberOf(step)}. ${step.title}`,
    crumbs: crumbsOf(close),
    live: step.status === 'running' && close.state.status === 'open' ? 'running' : undefined,
    body: (
      <>
        <Facts {...view} />
        <NextForYou {...view} />
        <div class="guidance">
          {step.guidance.split('\n\n').map((paragraph) => (
            <p>{paragraph}</p>
          ))}
        </div>
        <WhoseTurn {...view} />
        <Situation view={view} />
        {approval ? (
          <>
            <div class="reading">
              <ToSign view={view} approval={approval} typed={typed} />
              <Actions
                view={view}
                refused={refused}
                consequences={<Consequences view={view} approval={approval} />}
              />
            </div>
            <StepFigures view={view} result={approval.signed} heading="In detail" isDetail />
          </>
        ) : (
          <>
            <AllFigures view={view} />
            <Actions view={view} refused={refused} />
          </>
        )}
        <DropChanges view={view} />
        <EarlierBatches view={view} />
        <EarlierSubmissions view={view} />
        <Remarks view={view} refused={refused} />
      </>
    ),
  };
};

const anAction = z.enum([...ACTIONS, ...SIDE_ACTIONS], 'There is no such action.');

export function stepRoutes(site: Site): void {
  site.page('/closes/:id/steps/:step', stepPage);
  site.form(
    '/closes/:id/steps/:step/:action',
    stepPage,
    async ({ services, person, param }, { fields, files }) => {
      const [id, step, action] = [param('id'), param('step'), checked(anAction, param('action'))];
      const { once: key, note, confirmation, digest, to } = fields;
      await act(services, person, id, {
        step,
        action,
        key,
        note,
        confirmation,
        digest,
        to,
        file: files[0],
        options: optionsAmong(fields),
      });
      await settle(services, id, PATIENCE_MS);
      return { goTo: pathOf({ id }, step) };
    },
    { largestMb: ({ param }) => largestMbFor(param('action')) },
  );
  site.form(
    '/closes/:id/steps/:step/postings/drop',
    stepPage,
    async ({ services, person, param }, { fields }) => {
      await dropChanges(services, person, param('id'), param('step'), fields.note);
      return { goTo: pathOf({ id: param('id') }, param('step')) };
    },
  );
  site.form(
    '/closes/:id/steps/:step/last-year',
    stepPage,
    async ({ services, person, param }, { fields }) => {
      await enterLastYear(services, person, param('id'), param('step'), lastYearAmong(fields));
      return { goTo: pathOf({ id: param('id') }, param('step')) };
    },
  );
  site.route('GET', '/closes/:id/steps/:step/files/:key', async ({ services, person, param }, _, reply) =>
    sendFile(reply, await download(services, person, param('id'), param('step'), param('key'))),
  );
}

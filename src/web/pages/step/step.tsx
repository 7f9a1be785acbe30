import type { VNode } from 'preact';
import { z } from 'zod';
import { ACTIONS, SIDE_ACTIONS } from '../../../domain/checklist/commands.js';
import { numberOf } from '../../../domain/checklist/definition.js';
import { isFinished } from '../../../domain/checklist/survey.js';
import { spoken } from '../../../domain/day.js';
import type { StoredResult } from '../../../domain/result.js';
import { settle } from '../../../services/catch-up.js';
import { act } from '../../../services/commands.js';
import { download } from '../../../services/downloads.js';
import { dropChanges } from '../../../services/drop-changes.js';
import { checked } from '../../../services/fields.js';
import { resultsAt, viewStep, type StepView } from '../../../services/view-step.js';
import { maySeeSsns } from '../../../services/whole-ssns.js';
import { sendFile } from '../../http.js';
import { History } from '../parts/history.js';
import { optionsAmong } from '../parts/options.js';
import { Figures, Totals } from '../parts/result.js';
import { CloseLink, Due, ownerOf, pathOf, StepBadge, StepLink } from '../parts/steps.js';
import { PATIENCE_MS, type Page, type Site } from '../site.js';
import { Actions } from './actions.js';
import { Files } from './files.js';
import { DropChanges, EarlierBatches } from './postings.js';
import { SignOffs, Situation } from './situation.js';
import { EarlierSubmissions } from './submissions.js';

function StepFigures({
  view,
  result,
  heading,
}: {
  view: StepView;
  result: StoredResult;
  heading?: string;
}): VNode {
  const isOwn = result === view.result;
  return (
    <Figures
      result={result}
      stem={resultsAt(view).find((one) => one.result === result)?.stem ?? ''}
      path={pathOf(view.close, view.step.id)}
      period={view.close.period}
      heading={heading}
      offersSsns={maySeeSsns(view.actor)}
      isReviewed={isOwn && view.step.kind !== 'filing'}
      withoutFindings={result === view.approved}
      source={isOwn && view.resultAsOf ? `From the books as of ${spoken(view.resultAsOf)}.` : undefined}
    >
      <Files view={view} result={result} />
    </Figures>
  );
}

/** Not the work that they could do for someone else: a treasurer who did payroll's could not then sign it. */
function NextForYou({ close, step, steps, actor }: StepView): VNode | null {
  const mine = steps.filter(
    ({ waitingFor, standing, actions }) =>
      waitingFor !== null &&
      (actor.roles.includes(waitingFor) || standing.step.assignee === actor.id) &&
      actions.some((action) => action !== 'reopen'),
  );
  const next = mine.find((other) => steps.indexOf(other) > steps.indexOf(step)) ?? mine[0];
  return isFinished(step.status) && next ? (
    <p class="next">
      Next for you: <StepLink close={close} step={next} />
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

const stepPage: Page = async ({ services, person, param, typed }) => {
  const view = await viewStep(services, person, param('id'), param('step'));
  const { close, step, result, approved, supplied, assignee } = view;
  const isReplaced = step.standing.planned.takesFile === 'replacement' && supplied !== null;
  const history = view.history.filter((line) => !line.routine && line.step === step.id);
  const refused = { action: param('action'), typed };
  return {
    title: `${numberOf(step)}. ${step.title}`,
    busy: step.status === 'running' && close.state.status === 'open',
    body: (
      <>
        <p class="facts">
          <StepBadge step={step} />
          <CloseLink close={close} />
          <span>{assignee ? `${assignee.name}, for ${ownerOf(step)}` : ownerOf(step)}</span>
          <span>
            Due <Due step={step} />
          </span>
          {step.classic && <span>Classic: {step.classic}</span>}
          <RecordsLink {...view} />
        </p>
        <NextForYou {...view} />
        <div class="guidance">
          {step.guidance.split('\n\n').map((paragraph) => (
            <p>{paragraph}</p>
          ))}
        </div>
        <Situation view={view} />
        {result && <StepFigures view={view} result={result} />}
        {approved && !isReplaced && (
          <StepFigures
            view={view}
            result={approved}
            heading={
              step.with.own_file && view.delivery
                ? "Closebell's figures, to compare"
                : step.with.own_file
                  ? 'The figures to file'
                  : step.with.send === false
                    ? 'The extract to freeze'
                    : 'What was approved'
            }
          />
        )}
        {supplied && !(isReplaced && result) && <StepFigures view={view} result={supplied} />}
        {approved && isReplaced && (
          <section>
            <h2>Closebell's own figures, to compare</h2>
            <Totals result={approved} />
          </section>
        )}
        <SignOffs view={view} />
        <Actions view={view} refused={refused} />
        <DropChanges view={view} />
        <EarlierBatches view={view} />
        <EarlierSubmissions view={view} />
        {history.length > 0 && (
          <>
            <h2>History</h2>
            <History close={close} lines={history} withSteps={false} />
          </>
        )}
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
      const { key, note, confirmation, digest, to } = fields;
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
  );
  site.form(
    '/closes/:id/steps/:step/postings/drop',
    stepPage,
    async ({ services, person, param }, { fields }) => {
      await dropChanges(services, person, param('id'), param('step'), fields.note);
      return { goTo: pathOf({ id: param('id') }, param('step')) };
    },
  );
  site.route('GET', '/closes/:id/steps/:step/files/:key', async ({ services, person, param }, _, reply) =>
    sendFile(reply, await download(services, person, param('id'), param('step'), param('key'))),
  );
}

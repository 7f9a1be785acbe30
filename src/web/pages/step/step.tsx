import type { VNode } from 'preact';
import { z } from 'zod';
import { ACTIONS, SIDE_ACTIONS } from '../../../domain/checklist/commands.js';
import { isFinished } from '../../../domain/checklist/survey.js';
import { spoken } from '../../../domain/day.js';
import type { StoredResult } from '../../../domain/result.js';
import { settle } from '../../../services/catch-up.js';
import { act } from '../../../services/commands.js';
import { download, mayDownloadAgencyFiles } from '../../../services/downloads.js';
import { checked } from '../../../services/fields.js';
import { viewStep, type StepView } from '../../../services/view-step.js';
import { sendFile } from '../../http.js';
import { History } from '../parts/history.js';
import { Files, Findings, Rows, Totals } from '../parts/result.js';
import { CloseLink, Due, ownerOf, pathOf, StepBadge, StepLink } from '../parts/steps.js';
import { PATIENCE_MS, type Page, type Site } from '../site.js';
import { Actions } from './actions.js';
import { SignOffs, Situation } from './situation.js';

const SHORT_TABLE = 15;

function Figures({
  view,
  result,
  heading,
}: {
  view: StepView;
  result: StoredResult;
  heading?: string;
}): VNode {
  const isOwn = result === view.result;
  const isClean = isOwn && view.step.standing.step.report?.next === 'review' && result.findings.length === 0;
  return (
    <section>
      <h2>{heading ?? result.title}</h2>
      {isOwn && view.resultAsOf && result.totals.length > 0 && (
        <p class="muted">From the books as of {spoken(view.resultAsOf)}.</p>
      )}
      {isOwn && result.summary && <p class="summary">{result.summary}</p>}
      <Totals result={result} />
      {result !== view.approved && <Findings result={result} period={view.close.period} />}
      {isClean && <p>No errors or warnings.</p>}
      {result.tables.map((table) => (
        <Rows table={table} open={isOwn && table.rows.length <= SHORT_TABLE} />
      ))}
      <Files
        result={result}
        path={pathOf(view.close, view.step.id)}
        withSsns={mayDownloadAgencyFiles(view.actor)}
      />
    </section>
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

const stepPage: Page = async ({ services, person, param, typed }) => {
  const view = await viewStep(services, person, param('id'), param('step'));
  const { close, step, result, approved, supplied, assignee } = view;
  const isReplaced = step.standing.planned.takesFile === 'replacement' && supplied !== null;
  const history = view.history.filter((line) => !line.routine && line.step === step.id);
  const refused = { action: param('action'), typed };
  return {
    title: `${step.number}. ${step.title}`,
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
        </p>
        <NextForYou {...view} />
        <div class="guidance">
          {step.guidance.split('\n\n').map((paragraph) => (
            <p>{paragraph}</p>
          ))}
        </div>
        <Situation view={view} />
        {result && <Figures view={view} result={result} />}
        {approved && !isReplaced && <Figures view={view} result={approved} heading="What was approved" />}
        {supplied && !(isReplaced && result) && <Figures view={view} result={supplied} />}
        {approved && isReplaced && (
          <section>
            <h2>Closebell's own figures, to compare</h2>
            <Totals result={approved} />
          </section>
        )}
        <SignOffs view={view} />
        <Actions view={view} refused={refused} />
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
      await act(services, person, id, { step, action, key, note, confirmation, digest, to, file: files[0] });
      await settle(services, id, PATIENCE_MS);
      return { goTo: pathOf({ id }, step) };
    },
  );
  site.route('GET', '/closes/:id/steps/:step/files/:key', async ({ services, person, param }, _, reply) =>
    sendFile(reply, await download(services, person, param('id'), param('step'), param('key'))),
  );
}

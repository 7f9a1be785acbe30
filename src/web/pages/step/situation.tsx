import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import { actsAs, ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { needsBooks } from '../../../domain/checklist/step-lines.js';
import { awaitsFileApproval, isFinished, preparersOf } from '../../../domain/checklist/survey.js';
import { isUnchanged } from '../../../domain/result-changes.js';
import type { StepView } from '../../../services/closes/view-step.js';
import { Callout, When, Working } from '../parts/basics.js';
import { NotLoaded } from '../parts/closes.js';
import { Remark } from '../parts/history.js';
import { Drift } from '../parts/result.js';
import { StepBadge, StepLink } from '../parts/steps.js';
import { WhatChanged } from './changes.js';
import { LoadingOfResult } from './postings.js';

function ComeFirst({ view: { close, before } }: { view: StepView }): VNode | null {
  const open = before.filter(({ status }) => !isFinished(status) && status !== 'pending');
  return open.length === 0 ? null : (
    <Callout tone="plain">
      <p>These come first:</p>
      <ul>
        {open.map((step) => (
          <li>
            <StepLink close={close} step={step} /> <StepBadge step={step} />
          </li>
        ))}
      </ul>
    </Callout>
  );
}

function Barred({ view: { close, step, barred } }: { view: StepView }): VNode | null {
  const { signs } = step.standing.planned;
  const supplier = close.state.steps[signs ?? step.id]?.supplied?.by.id;
  const signer = ROLE_NAMES[step.waitingFor ?? step.owner].toLowerCase();
  // A stand-in who prepared the figures beforehand was no signer then, so the step does not offer to run again.
  const mayRunAgain = preparersOf(close.state, step.standing).some((one) => actsAs(one, step.owner));
  if (barred.people.length === 0) {
    return barred.nobodyLeft ? (
      <Callout tone="warn">
        This district has no {signer} in Closebell. An administrator must add one.
      </Callout>
    ) : null;
  }
  return (
    <Callout tone="warn">
      {barred.people.map(({ name }) => name).join(' and ')} prepared these figures, and so may not approve
      them.{' '}
      {barred.nobodyLeft ? `The district has no other ${signer}. ` : `Another ${signer} can approve. Or: `}
      {signs === null || barred.people.some(({ id }) => id === supplier) ? (
        <>
          Someone else must <a href={pathOf(close, signs ?? step.id)}>supply the file again</a>.
        </>
      ) : (
        <>
          Someone else must{' '}
          <a href={pathOf(close, signs)}>{mayRunAgain ? 'run that step again' : 'reopen that step'}</a> and
          complete it.
        </>
      )}
    </Callout>
  );
}

function Blocked({ view: { close, step } }: { view: StepView }): VNode {
  const questions = step.standing.step.report?.questions.length ?? 0;
  if (questions > 0)
    return (
      <Callout tone="bad">
        A legal figure, a date or a code is missing. The ITC has been asked for it, and the step runs again
        once it is entered.
      </Callout>
    );
  if (step.standing.planned.takesFile === 'input' && !step.standing.planned.readsBooks)
    return (
      <Callout tone="bad">The supplied file cannot be used. Supply a corrected one, or withdraw it.</Callout>
    );
  return (
    <Callout tone="bad">
      <a href={`#${step.id}-findings`}>The errors below</a> block this step.{' '}
      {step.standing.planned.takesOptions && !step.with.offers ? 'Change the options, or correct' : 'Correct'}{' '}
      them in the payroll system and <a href={`/districts/${close.irn}#import`}>import the books again</a>. If
      they are right as they stand, the ITC can waive them.
    </Callout>
  );
}

/** Said before the step is run, since a person who files by hand may do so before pressing anything. */
function Elsewhere({ view: { elsewhere } }: { view: StepView }): VNode | null {
  if (!elsewhere) return null;
  const there = <a href={pathOf({ id: elsewhere.closeId }, elsewhere.step)}>another close</a>;
  return elsewhere.state === 'done' ? (
    <Callout tone="good">
      This was already done for {elsewhere.period}, in {there}. Do not do it again: here it is only recorded.
    </Callout>
  ) : (
    <Callout tone="warn">
      This was begun for {elsewhere.period} in {there}. Finish it there, and then record it here.
    </Callout>
  );
}

function Restored({ view: { restored, step } }: { view: StepView }): VNode | null {
  if (!restored || step.standing.step.report?.inDoubt) return null;
  return (
    <Callout tone="warn">
      Closebell was restored from a backup of <When at={new Date(restored.takenAt)} />, and this may have been
      done since.{' '}
      {step.standing.planned.agency
        ? 'Ask the agency before you file. If it has the filing, only record its confirmation here.'
        : 'Do it again here, but load no change file that the payroll system has had already.'}
    </Callout>
  );
}

/** Why the step stands where it does, and the way forward. */
export function Situation({ view }: { view: StepView }): VNode {
  const { close, step, failure, changes, history } = view;
  const { pinned, planned } = step.standing;
  const { stage, revision } = step.standing.step;
  const last = history.findLast(
    ({ what, step: id }) =>
      id === step.id && /^(step-(returned|completed|waived)|file-(rejected|supplied))$/.test(what.type),
  );
  const sentBack = last && step.status !== 'done' && /returned|rejected/.test(last.what.type) ? last : null;
  const hasLapsed =
    history.findLast(({ what }) => /^(approval-lapsed|step-approved)$/.test(what.type))?.what.type ===
    'approval-lapsed';
  const receipt = history.findLast(({ what }) => what.type === 'filing-confirmed');
  return (
    <>
      {close.state.status === 'cancelled' && <Callout tone="plain">This close is cancelled.</Callout>}
      <Elsewhere view={view} />
      <Restored view={view} />
      {step.status === 'needs-confirmation' && step.standing.step.report?.inDoubt && (
        <Callout tone="warn">
          Closebell does not know whether the agency has this filing. Find that out before you go on.
        </Callout>
      )}
      {step.status === 'pending' && <ComeFirst view={view} />}
      {step.status === 'needs-approval' && (
        <>
          {awaitsFileApproval(step.standing) && (
            <Callout tone="warn">
              The payroll system's own file has been supplied, to be filed as it is. The treasurer must
              approve it first. Compare it with Closebell's figures below.
            </Callout>
          )}
          <NotLoaded close={close} steps={view.notLoaded} />
          <Drift found={view.drift} path={pathOf(close)} />
        </>
      )}
      {needsBooks(step) && (
        <Callout tone="warn">
          This step works from the books, and there are none yet.{' '}
          <a href={`/districts/${close.irn}#import`}>Import the books</a>
        </Callout>
      )}
      {step.status === 'skipped' && stage === 'idle' && planned.irreversible && (
        <Callout tone="plain">There is nothing to post or file.</Callout>
      )}
      {step.status === 'running' && (
        <Working>Closebell is working on this. You can leave the page, and it will go on.</Working>
      )}
      {step.status === 'blocked' && <Blocked view={view} />}
      {step.outOfTime && step.status !== 'pending' && (
        <Callout tone={step.status === 'done' ? 'plain' : 'warn'}>{step.outOfTime}</Callout>
      )}
      {failure && <Callout tone="bad">{failure}</Callout>}
      {sentBack && (
        <Callout tone="warn">
          <strong>{sentBack.person?.name} sent this back.</strong>
          <Remark close={close} line={sentBack} />
        </Callout>
      )}
      {receipt && (
        <Callout tone="good">
          The agency has the filing.
          <Remark close={close} line={receipt} />
        </Callout>
      )}
      {hasLapsed && step.status === 'needs-approval' && (!changes || isUnchanged(changes)) && (
        <Callout tone="plain">
          An earlier approval lapsed when the work behind it was done over. The figures have come out the
          same.
        </Callout>
      )}
      {changes && !isUnchanged(changes) && (
        <WhatChanged changes={changes}>
          <strong>An earlier approval lapsed.</strong> What has changed since it was given:
        </WhatChanged>
      )}
      <Barred view={view} />
      {pinned && planned.readsBooks && revision !== close.state.revision && (
        <Callout tone="plain">
          A posting or a filing came after this step, so newer books leave it as it was.
        </Callout>
      )}
      {step.status === 'done' && !pinned && planned.staysDone && revision !== close.state.revision && (
        <Callout tone="plain">
          This was done on earlier books, and stays so. Reopen it to work from the latest.
        </Callout>
      )}
      <LoadingOfResult view={view} />
    </>
  );
}

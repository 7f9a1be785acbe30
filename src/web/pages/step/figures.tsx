import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import { spoken } from '../../../domain/day.js';
import { oursToFile } from '../../../domain/own-files/ours.js';
import type { StoredResult } from '../../../domain/result.js';
import { resultsAt, snapshotOf, type StepView } from '../../../services/closes/view-step.js';
import { maySeeSsns } from '../../../services/showing/whole-ssns.js';
import { Figures, Totals } from '../parts/result.js';
import { Files } from './files.js';

export function stemOf(view: StepView, result: StoredResult): string {
  return resultsAt(view).find((one) => one.result === result)?.stem ?? '';
}

interface StepFiguresProps {
  readonly view: StepView;
  readonly result: StoredResult;
  readonly heading?: string;
  /** Its totals stand higher on the page, for a signer. */
  readonly isDetail?: boolean;
}

export function StepFigures({ view, result, heading, isDetail }: StepFiguresProps): VNode {
  const isOwn = result === view.result;
  const [path, snapshot] = [pathOf(view.close, view.step.id), snapshotOf(view, result)];
  return (
    <Figures
      result={result}
      stem={stemOf(view, result)}
      path={path}
      period={view.close.period}
      trace={snapshot === null ? undefined : { irn: view.close.irn, snapshot, back: path }}
      heading={heading}
      offersSsns={maySeeSsns(view.actor)}
      isReviewed={isOwn && !isDetail && view.step.kind !== 'filing'}
      withoutTotals={isDetail}
      withoutFindings={result === view.approved || (isDetail && result === view.supplied)}
      source={
        isOwn && !isDetail && view.resultAsOf ? `From the books as of ${spoken(view.resultAsOf)}.` : undefined
      }
    >
      <Files view={view} result={result} />
    </Figures>
  );
}

/** Beside a file that was supplied in place of ours. */
export function OwnFigures({ result }: { result: StoredResult }): VNode {
  return (
    <section>
      <h2>Closebell's own figures, to compare</h2>
      <Totals result={result} />
    </section>
  );
}

function headingOfApproved({ step, delivery, approved }: StepView): string {
  if (step.with.own_file && oursToFile(step.with, approved).length === 0)
    return delivery ? "Closebell's figures, to compare" : 'The figures to file';
  return step.with.send === false ? 'The extract to freeze' : 'What was approved';
}

/** The step's own result, what it is about to post or file, and any file that was supplied. */
export function AllFigures({ view }: { view: StepView }): VNode {
  const { step, result, approved, supplied } = view;
  const isReplaced = step.standing.planned.takesFile === 'replacement' && supplied !== null;
  return (
    <>
      {result && <StepFigures view={view} result={result} />}
      {approved && !isReplaced && (
        <StepFigures view={view} result={approved} heading={headingOfApproved(view)} />
      )}
      {supplied && !(isReplaced && result) && <StepFigures view={view} result={supplied} />}
      {approved && isReplaced && <OwnFigures result={approved} />}
    </>
  );
}

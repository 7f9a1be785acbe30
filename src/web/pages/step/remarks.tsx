import type { VNode } from 'preact';
import type { StepView } from '../../../services/closes/view-step.js';
import { When } from '../parts/basics.js';
import { History, Remark } from '../parts/history.js';
import { Actions, type Refused } from './actions.js';

/** What people have said and attached at a step, the forms to add to it, and all that happened there. */
export function Remarks({ view, refused }: { view: StepView; refused: Refused }): VNode {
  const { close, step } = view;
  const history = view.history.filter((line) => !line.routine && line.step === step.id);
  const said = history.filter(({ what, remark }) => remark && what.type !== 'command-refused');
  return (
    <>
      <section>
        <h2>Comments and evidence</h2>
        {said.length === 0 && <p class="muted">Nobody has added any.</p>}
        {said.map((line) => (
          <div class="card said">
            <strong>{line.person?.name}</strong>{' '}
            <span class="muted">
              {line.words}, <When at={line.at} />
            </span>
            <Remark close={close} line={line} />
          </div>
        ))}
        <Actions view={view} refused={refused} remarks />
      </section>
      {history.length > 0 && (
        <details class="rows" id="history">
          <summary>
            History <span class="muted">({history.length})</span>
          </summary>
          <History close={close} lines={history} withSteps={false} />
        </details>
      )}
    </>
  );
}

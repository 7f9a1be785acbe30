import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { StepView } from '../../../services/closes/view-step.js';
import { When } from '../parts/basics.js';
import { Formats, Totals } from '../parts/result.js';
import { Files } from './files.js';

/** A step that can be done anew keeps what it froze each time before. */
export function EarlierSubmissions({ view }: { view: StepView }): VNode | null {
  if (!view.step.standing.planned.repeatable) return null;
  const earlier = view.postings.filter(({ result }) => result.title !== view.result?.title);
  return (
    <>
      {earlier.toReversed().map(({ act, result, stem }) => (
        <section>
          <h2>{result.title}</h2>
          <p class="muted">
            Frozen on <When at={act.at} />.
          </p>
          <Totals result={result} />
          <Files view={view} result={result} />
          <Formats path={pathOf(view.close, view.step.id)} stem={stem} result={result} />
        </section>
      ))}
    </>
  );
}

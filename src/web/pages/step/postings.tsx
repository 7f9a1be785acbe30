import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { Posting, StepView } from '../../../services/closes/view-step.js';
import { ActionForm } from '../parts/action-form.js';
import { Callout, When } from '../parts/basics.js';
import { Formats, Totals } from '../parts/result.js';
import { Rows } from '../parts/rows.js';
import { Files } from './files.js';

const OF_A_YEAR = {
  confirmed: ['good', 'The latest books hold this posting, to the cent.'],
  differs: [
    'warn',
    "The latest books' rows for this year differ from this posting. Closebell goes by the posting; find out why they differ.",
  ],
  'not-seen': ['plain', "No import has held this posting's rows. Closebell goes by the posting."],
} as const;

const OF_EDITS = {
  confirmed: ['good', 'An import has confirmed that the payroll system has these changes.'],
  differs: ['warn', 'The latest books hold only part of these changes, or other values. Compare them below.'],
  'not-seen': [
    'warn',
    'These changes were not loaded: the latest books lack them. Load the change files, and import the books again. Meanwhile Closebell counts them as made.',
  ],
  dropped: ['plain', 'These changes were not all loaded. Later imports are taken as they are, without them.'],
} as const;

function Loading({ act: { loaded, edits }, notLoaded, stem }: Posting): VNode | null {
  if (!loaded) return null;
  const [tone, words] = edits === null && loaded !== 'dropped' ? OF_A_YEAR[loaded] : OF_EDITS[loaded];
  return (
    <Callout tone={tone}>
      {words}
      {notLoaded?.tables.map((table) => (
        <Rows stem={`${stem}-not-loaded`} table={table} />
      ))}
    </Callout>
  );
}

/** The posting whose figures the step shows now. */
function current({ postings, result }: StepView): Posting | undefined {
  const digests = JSON.stringify(result?.files);
  return postings.findLast((posting) => JSON.stringify(posting.result.files) === digests);
}

export function LoadingOfResult({ view }: { view: StepView }): VNode | null {
  const posting = current(view);
  return posting ? <Loading {...posting} /> : null;
}

/** A step that is opened again keeps the batches that it posted before. */
export function EarlierBatches({ view }: { view: StepView }): VNode {
  const earlier = view.postings.filter((posting) => posting.act.edits !== null && posting !== current(view));
  return (
    <>
      {earlier.map((posting) => (
        <section>
          <h2>
            Posted on <When at={posting.act.at} />
          </h2>
          <Loading {...posting} />
          <Totals result={posting.result} />
          <Files view={view} result={posting.result} />
          <Formats path={pathOf(view.close, view.step.id)} stem={posting.stem} result={posting.result} />
        </section>
      ))}
    </>
  );
}

export function DropChanges({ view }: { view: StepView }): VNode | null {
  if (!view.mayDrop) return null;
  return (
    <details class="more">
      <summary>The payroll system is right as it stands</summary>
      <ActionForm
        path={`${pathOf(view.close, view.step.id)}/postings/drop`}
        button="Stop counting these changes"
        note={{ label: 'Why do the books lack them?', required: true }}
      >
        <p>
          Do this if the changes were made another way, or will not be made. From the next import on,
          Closebell goes by the books alone.
        </p>
      </ActionForm>
    </details>
  );
}

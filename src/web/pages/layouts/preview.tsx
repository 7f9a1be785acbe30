import type { SuppliedFile } from '../../../domain/supplied-file.js';
import type { LayoutPreview } from '../../../services/set-up/layouts.js';
import { Callout } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import type { Banner, Content } from '../parts/layout.js';
import { periodsInWords, Records } from './parts.js';

/** The form carries the file itself, so that what takes effect is what was shown. */
export function previewOf(preview: LayoutPreview, [file]: readonly SuppliedFile[]): Content & Banner {
  const { title, source, doubts, changes, replaces, first, until } = preview;
  return {
    title: `Preview: ${title}`,
    crumbs: [['Record layouts', '/layouts']],
    tabs: undefined,
    body: (
      <>
        <Callout tone="act">
          <p>
            The file has passed its checks, and nothing is changed yet. It would hold{' '}
            {periodsInWords(preview)}
            {until && `, until the version that starts with ${until}`}.
          </p>
          <p>Its source: {source}</p>
          <p>
            {doubts
              ? `The file would be provisional. ${doubts}`
              : 'It is confirmed, so the file would not be provisional.'}
          </p>
        </Callout>
        <h2>What it changes</h2>
        <p>
          Against {replaces === null ? "Closebell's own layout" : `version ${replaces}`}, in {first}
          {changes.length === 0 ? ': no field.' : ':'}
        </p>
        {changes.length > 0 && (
          <ul>
            {changes.map((change) => (
              <li>{change}</li>
            ))}
          </ul>
        )}
        <p>
          Every open close runs again with it. Where that changes a file or its warnings, the approval lapses
          and the signer is asked again. What has been filed stays as it is, and so does a file that is
          pinned: the STRS annual file once the advance is final, and the states' W-2 files once SSA's has
          gone.
        </p>
        <Form action="/layouts">
          <input
            type="hidden"
            name="previewed"
            value={Buffer.from(file?.bytes ?? []).toString('base64url')}
          />
          <button>Use it for all districts</button>
        </Form>
        <Records layout={preview} />
      </>
    ),
  };
}

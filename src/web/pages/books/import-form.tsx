import type { VNode } from 'preact';
import type { Form as Sent } from '../../http.js';
import { Field, Form } from '../parts/forms.js';

interface ImportFormProps {
  readonly irn: string;
  /** There is an earlier import, whose tables can be kept. */
  readonly hasBooks: boolean;
  readonly typed: Sent['fields'];
  readonly heading?: string;
}

export function ImportForm({ irn, hasBooks, typed, heading = 'Import the books' }: ImportFormProps): VNode {
  return (
    <Form action={`/districts/${irn}/books`} id="import" class="card" hasFiles working="Reading the books…">
      <h2>{heading}</h2>
      <label>
        The payroll system's exports
        <small>CSV files, Excel workbooks, or a ZIP of them. You see a preview before they count.</small>
        <input type="file" name="files" multiple required />
      </label>
      {hasBooks && (
        <label class="check">
          <input type="checkbox" name="keep_others" value="yes" checked={typed.keep_others !== undefined} />
          Replace only these tables, and keep the others
        </label>
      )}
      <Field
        label="As of (optional)"
        name="as_of"
        type="date"
        optional
        value={typed.as_of}
        hint="Pay dated after this day is not counted. Leave it blank for the day of import."
      />
      <button>Preview the import</button>
      <p class="facts">
        <a href="/templates">Blank templates</a>
        <a href={`/districts/${irn}/mappings`}>Saved mappings</a>
      </p>
    </Form>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import { LONGEST_NOTE } from '../../http.js';
import { Form } from './forms.js';

interface ActionFormProps {
  readonly path: string;
  readonly button: string;
  readonly digest?: string | null;
  readonly note?: { readonly label: string; readonly required: boolean; readonly typed?: string };
  readonly file?: { readonly label: string; readonly required: boolean };
  readonly children?: ComponentChildren;
}

/** It carries the digest of what the page showed. What need not be filled in is folded away. */
export function ActionForm({ path, button, digest, note, file, children }: ActionFormProps): VNode {
  const noteField = note && (
    <label>
      {note.label}
      <textarea name="note" rows={2} maxLength={LONGEST_NOTE} required={note.required} value={note.typed} />
    </label>
  );
  const fileField = file && (
    <label>
      {file.label}
      <input type="file" name="file" required={file.required} />
    </label>
  );
  const extras = [note?.required === false && 'a note', file?.required === false && 'a file'].filter(Boolean);
  return (
    <Form action={path} hasFiles={file !== undefined}>
      {digest && <input type="hidden" name="digest" value={digest} />}
      {children}
      {note?.required && noteField}
      {file?.required && fileField}
      {extras.length > 0 && (
        <details class="extras" open={note?.required === false && Boolean(note.typed)}>
          <summary>Add {extras.join(' or ')}</summary>
          {!note?.required && noteField}
          {!file?.required && fileField}
        </details>
      )}
      <button>{button}</button>
    </Form>
  );
}

import { randomUUID } from 'node:crypto';
import type { ComponentChildren, VNode } from 'preact';
import { LONGEST_NOTE } from '../../http.js';

interface ActionFormProps {
  readonly path: string;
  readonly button: string;
  readonly digest?: string | null;
  readonly note?: { readonly label: string; readonly required: boolean; readonly typed?: string };
  readonly file?: { readonly label: string; readonly required: boolean };
  readonly children?: ComponentChildren;
}

/** Each form carries a key of its own, so that a double click acts once, and the digest of what the page showed. */
export function ActionForm({ path, button, digest, note, file, children }: ActionFormProps): VNode {
  return (
    <form method="post" action={path} enctype={file ? 'multipart/form-data' : undefined}>
      <input type="hidden" name="key" value={randomUUID()} />
      {digest && <input type="hidden" name="digest" value={digest} />}
      {children}
      {note && (
        <label>
          {note.label}
          <textarea
            name="note"
            rows={2}
            maxLength={LONGEST_NOTE}
            required={note.required}
            value={note.typed}
          />
        </label>
      )}
      {file && (
        <label>
          {file.label}
          <input type="file" name="file" required={file.required} />
        </label>
      )}
      <button>{button}</button>
    </form>
  );
}

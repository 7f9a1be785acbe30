import type { VNode } from 'preact';
import { SHORTEST_PASSWORD } from '../../../services/sign-in/auth.js';
import { Field } from './forms.js';

export function NewPassword(field: { label: string; name: string }): VNode {
  return (
    <Field
      {...field}
      type="password"
      hint={`At least ${SHORTEST_PASSWORD} characters.`}
      autocomplete="new-password"
    />
  );
}

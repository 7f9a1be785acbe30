import { randomUUID } from 'node:crypto';
import { h, type ComponentChildren, type VNode } from 'preact';
import { OHIO_TIME_ZONE } from '../../../domain/day.js';

const TIME_IN_OHIO = new Intl.DateTimeFormat('en-US', {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: OHIO_TIME_ZONE,
});

export function When({ at }: { at: Date }): VNode {
  return <time dateTime={at.toISOString()}>{TIME_IN_OHIO.format(at)}</time>;
}

export type Tone = 'good' | 'bad' | 'warn' | 'act' | 'plain';

/** The words carry the meaning; the colour only repeats it. */
export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Callout({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <div class={`callout ${tone}`}>{children}</div>;
}

export function Once(): VNode {
  return <input type="hidden" name="once" value={randomUUID()} />;
}

interface FieldProps {
  readonly label: string;
  readonly name: string;
  readonly type?: 'text' | 'email' | 'password' | 'date';
  readonly value?: string;
  readonly hint?: string;
  readonly optional?: boolean;
  readonly autocomplete?: string;
}

export function Field({
  label,
  name,
  type = 'text',
  value,
  hint,
  optional,
  autocomplete = 'off',
}: FieldProps): VNode {
  return (
    <label>
      {label}
      {hint && <small>{hint}</small>}
      {h('input', { type, name, value, required: !optional, autocomplete })}
    </label>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly name: string;
  readonly value?: string;
  /** Each a value and its words. */
  readonly options: readonly (readonly [string, string])[];
}

export function Choice({ label, name, value, options }: ChoiceProps): VNode {
  return (
    <label>
      {label}
      <select name={name}>
        {options.map(([option, words]) => (
          <option value={option} selected={option === value}>
            {words}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A table that scrolls sideways on a narrow screen. */
export function Table({
  heads,
  kind,
  children,
}: {
  heads: readonly string[];
  kind?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="scrolls">
      <table class={kind}>
        <thead>
          <tr>
            {heads.map((head) => (
              <th scope="col">{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

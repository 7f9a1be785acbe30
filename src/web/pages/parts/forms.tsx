import { randomUUID } from 'node:crypto';
import { h, type ComponentChildren, type VNode } from 'preact';
import type { Form as Sent } from '../../http.js';

interface FormProps {
  /** With none, it is sent to the page's own address. */
  readonly action?: string;
  readonly id?: string;
  readonly class?: string;
  readonly hasFiles?: boolean;
  /** What it says while its answer is awaited. */
  readonly working?: string;
  readonly children: ComponentChildren;
}

/** It carries a key of its own, so that a double click acts once. */
export function Form({ hasFiles, working, children, ...rest }: FormProps): VNode {
  return (
    <form
      method="post"
      {...rest}
      enctype={hasFiles ? 'multipart/form-data' : undefined}
      data-working={working}
    >
      <input type="hidden" name="once" value={randomUUID()} />
      {children}
    </form>
  );
}

interface FieldProps {
  readonly label: string;
  readonly name: string;
  readonly type?: 'text' | 'email' | 'password' | 'date' | 'search' | 'number';
  readonly id?: string;
  readonly value?: string;
  readonly hint?: string;
  readonly optional?: boolean;
  readonly autocomplete?: string;
}

export function Field({
  label,
  hint,
  optional,
  type = 'text',
  autocomplete = 'off',
  ...rest
}: FieldProps): VNode {
  return (
    <label>
      {label}
      {hint && <small>{hint}</small>}
      {h('input', { ...rest, type, required: !optional, autocomplete })}
    </label>
  );
}

export function OwnEmail({ value }: { value?: string }): VNode {
  return <Field label="E-mail address" name="email" type="email" value={value} autocomplete="username" />;
}

/** A recovery code has letters, so the keyboard is not one of digits alone. */
export function CodeField(): VNode {
  return (
    <Field label="Code" name="code" hint="The six digits that the app shows." autocomplete="one-time-code" />
  );
}

/** A value and its words. */
export type Option = readonly [string, string];

interface ChoiceProps {
  readonly label: string;
  readonly name: string;
  readonly id?: string;
  readonly value?: string;
  readonly options: readonly Option[];
}

/** For a table's cell, where only a screen reader needs the label. */
export function Select({
  label,
  value,
  options,
  ...rest
}: Omit<ChoiceProps, 'label'> & { label?: string }): VNode {
  return (
    <select {...rest} aria-label={label}>
      {options.map(([option, words]) => (
        <option value={option} selected={option === value}>
          {words}
        </option>
      ))}
    </select>
  );
}

export function Choice({ label, ...rest }: ChoiceProps): VNode {
  return (
    <label>
      {label}
      <Select {...rest} />
    </label>
  );
}

/** The fields whose names start so, by the rest of their names. */
export function fieldsUnder(prefix: string, fields: Sent['fields']): Sent['fields'] {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), value]] : [],
    ),
  );
}

import type { VNode } from 'preact';
import type { Options, Typed } from '../../../domain/programs/options.js';
import { Choice, Field, fieldsUnder } from './forms.js';

const PREFIX = 'option.';

export function OptionFields({ options, chosen }: { options: Options; chosen: Typed }): VNode {
  return (
    <div class="options">
      {Object.entries(options).map(([key, one]) => {
        const [name, value] = [PREFIX + key, chosen[key] ?? one.usual];
        if (!one.choices)
          return <Field label={one.label} name={name} value={value} hint={one.form} optional />;
        const picked = Object.keys(one.choices).find((choice) => one.read(choice) === one.read(value));
        return <Choice label={one.label} name={name} value={picked} options={Object.entries(one.choices)} />;
      })}
    </div>
  );
}

/** The options among a form's fields. */
export function optionsAmong(fields: Typed): Typed {
  return fieldsUnder(PREFIX, fields);
}

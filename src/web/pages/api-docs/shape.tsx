import type { ComponentChildren, VNode } from 'preact';
import { choicesOf, nameIn, type Shape } from './description.js';

/** The description's texts mark code with backticks. */
export function Words({ text = '' }: { text?: string }): VNode {
  return <>{text.split('`').map((part, at) => (at % 2 === 1 ? <code>{part}</code> : part))}</>;
}

export function joined(parts: readonly ComponentChildren[], between: string): ComponentChildren {
  return parts.map((part, at) => [at > 0 && between, part]);
}

function valuesIn({ items, additionalProperties: values, properties }: Shape): Shape | undefined {
  return items ?? (typeof values === 'object' && !properties ? values : undefined);
}

function kindOf(shape: Shape): ComponentChildren {
  const { $ref, type, format, const: only } = shape;
  const [values, choices] = [valuesIn(shape), only === undefined ? shape.enum : [only]];
  if ($ref) return <a href={`#shape-${nameIn($ref)}`}>{nameIn($ref)}</a>;
  if (choices)
    return joined(
      choices.map((choice) => <code>{String(choice)}</code>),
      ', ',
    );
  if (values) {
    const isSeveral = choicesOf(values).length > 1;
    return [
      type === 'array' ? 'array of ' : 'map of ',
      isSeveral && '(',
      <Kind shape={values} />,
      isSeveral && ')',
    ];
  }
  return format === 'binary' ? 'file' : format === 'date-time' ? 'moment' : (type ?? 'anything');
}

/** In a few words: `array of string or null`. */
export function Kind({ shape }: { shape: Shape }): VNode {
  return <>{joined([...new Set(choicesOf(shape).map(kindOf))], ' or ')}</>;
}

interface FieldProps {
  readonly name: string;
  readonly shape: Shape;
  readonly remark: string | false;
  readonly isSent?: boolean;
}

export function Field({ name, shape, remark, isSent }: FieldProps): VNode {
  const usual = shape.default === undefined ? '' : JSON.stringify(shape.default);
  return (
    <li>
      <code class="key">{name}</code>{' '}
      <span class="muted">
        <Kind shape={shape} />
        {remark && ` · ${remark}`}
        {isSent && !['', '""', '{}', '[]'].includes(usual) && ` · by default ${usual}`}
      </span>
      {shape.description && (
        <div>
          <Words text={shape.description} />
        </div>
      )}
      <Fields shape={shape} isSent={isSent} />
    </li>
  );
}

function objectsIn(shape: Shape): Shape[] {
  return choicesOf(shape).flatMap((one) => {
    const values = valuesIn(one);
    return values ? objectsIn(values) : one.properties ? one : [];
  });
}

/** The keys of an object, or of the objects in an array or a map. A named shape has its own elsewhere. */
export function Fields({ shape, isSent }: { shape: Shape; isSent?: boolean }): VNode {
  return (
    <>
      {objectsIn(shape).map(({ properties = {}, required = [] }, at) => (
        <>
          {at > 0 && <p class="muted">Or:</p>}
          <ul class="keys">
            {Object.entries(properties).map(([name, field]) => (
              <Field
                name={name}
                shape={field}
                isSent={isSent}
                remark={
                  isSent ? required.includes(name) && 'required' : !required.includes(name) && 'may be absent'
                }
              />
            ))}
          </ul>
        </>
      ))}
    </>
  );
}

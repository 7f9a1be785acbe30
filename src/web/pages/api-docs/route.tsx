import type { VNode } from 'preact';
import { curlFor } from './curl.js';
import type { Route, Shape } from './description.js';
import { Field, Fields, joined, Kind, Words } from './shape.js';

const MEDIA: Partial<Record<string, string>> = {
  'application/json': 'JSON',
  'multipart/form-data': 'multipart',
};

/** A long path may break after any slash. */
export function Call({ method, path }: Route): VNode {
  return (
    <code class="call">
      <b>{method}</b> {path.split(/(?<=\/)/).map((part) => [part, <wbr />])}
    </code>
  );
}

export function Scopes({ security }: Route): VNode {
  const scopes = security.flatMap(({ token }) => token).map((scope) => <code>{scope}</code>);
  return <>{joined(scopes, ' or ')}</>;
}

function Answer({
  status,
  description,
  shape,
}: {
  status: string;
  description: string;
  shape?: Shape;
}): VNode {
  const isJson = shape && shape.format !== 'binary';
  return (
    <>
      <h3>Answer {status}</h3>
      <p>
        <Words text={description} />{' '}
        {shape && (
          <span class="muted">
            {isJson ? ['The body: ', <Kind shape={shape} />, '.'] : 'It comes as an attachment.'}
          </span>
        )}
      </p>
      {isJson && <Fields shape={shape} />}
    </>
  );
}

export function RouteInFull({ route, server }: { route: Route; server: string }): VNode {
  const { operationId, summary, description, parameters = [], requestBody, responses } = route;
  const { default: _errors, ...answers } = responses;
  return (
    <section class="card route" id={operationId}>
      <h2>{summary}</h2>
      <p>
        <Call {...route} />
      </p>
      <p class="muted">
        Token scope: <Scopes {...route} />
      </p>
      {description && (
        <p>
          <Words text={description} />
        </p>
      )}
      <pre>
        <code>{curlFor(server, route)}</code>
      </pre>
      {parameters.length > 0 && (
        <>
          <h3>Parameters</h3>
          <ul class="keys">
            {parameters.map((one) => (
              <Field
                name={one.name}
                shape={{ ...one.schema, description: one.description }}
                remark={`in the ${one.in}${one.required && one.in !== 'path' ? ' · required' : ''}`}
                isSent
              />
            ))}
          </ul>
        </>
      )}
      {Object.entries(requestBody?.content ?? {}).map(([type, { schema }], at) => (
        <>
          <h3>
            {at > 0 ? 'Or' : 'Body'}, as {MEDIA[type] ?? type}
          </h3>
          <Fields shape={schema} isSent />
        </>
      ))}
      {Object.entries(answers).map(([status, answer]) => (
        <Answer
          status={status}
          description={answer.description}
          shape={Object.values(answer.content ?? {})[0]?.schema}
        />
      ))}
    </section>
  );
}

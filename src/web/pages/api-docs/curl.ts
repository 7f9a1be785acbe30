import { choicesOf, type Parameter, type Route, type Shape } from './description.js';

function firstOf(shape: Shape): Shape {
  return choicesOf(shape).find(({ type }) => type !== 'null') ?? shape;
}

function givenFor(shape: Shape): unknown {
  const { examples, const: only, enum: choices } = firstOf(shape);
  return shape.examples?.[0] ?? examples?.[0] ?? only ?? choices?.[0];
}

/** What must be sent, and whatever else has an example. */
function fieldsOf(shape: Shape): [string, Shape][] {
  const { properties = {}, required = [] } = firstOf(shape);
  return Object.entries(properties).filter(
    ([name, field]) => required.includes(name) || (field.examples ?? firstOf(field).examples),
  );
}

/** A text that has no example, such as an id, is its name in capitals. */
function exampleOf(shape: Shape, name: string): unknown {
  const { type, items = {} } = firstOf(shape);
  const given = givenFor(shape);
  if (given !== undefined) return given;
  if (type === 'object')
    return Object.fromEntries(fieldsOf(shape).map(([key, field]) => [key, exampleOf(field, key)]));
  if (type === 'array') return [exampleOf(items, name.replace(/s$/, ''))];
  if (type === 'number' || type === 'integer') return 0;
  return type === 'boolean' ? true : name.toUpperCase();
}

function valueOf({ name, example, schema }: Parameter): string {
  return String(example ?? exampleOf(schema, name));
}

function inQuotes(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bodyOf({ method, requestBody }: Route): string[] {
  const { 'application/json': json, 'multipart/form-data': form } = requestBody?.content ?? {};
  if (json)
    return [
      "-H 'Content-Type: application/json'",
      `-d ${inQuotes(JSON.stringify(exampleOf(json.schema, '')))}`,
    ];
  if (!form) return method === 'GET' ? [] : [`-X ${method}`];
  return fieldsOf(form.schema).map(
    ([name, field]) =>
      `-F ${inQuotes(`${name}=${field.format === 'binary' ? '@' : ''}${String(exampleOf(field, name))}`)}`,
  );
}

/** A command for a POSIX shell, which takes the token from `$TOKEN`. */
export function curlFor(server: string, route: Route): string {
  const { parameters = [], responses } = route;
  const path = parameters.reduce((text, one) => text.replace(`{${one.name}}`, valueOf(one)), route.path);
  const query = parameters.flatMap((one) =>
    one.in === 'query' && one.required ? `${one.name}=${valueOf(one)}` : [],
  );
  const address = server + path + (query.length > 0 ? `?${query.join('&')}` : '');
  const isDownload = responses['200']?.content?.['application/octet-stream'] !== undefined;
  return [
    `curl${isDownload ? ' -OJ' : ''} ${inQuotes(address)}`,
    '-H "Authorization: Bearer $TOKEN"',
    ...bodyOf(route),
  ].join(' \\\n  ');
}

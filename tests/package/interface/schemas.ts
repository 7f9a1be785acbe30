import { z } from 'zod';
import { keyFacts, typeFact, valueFact, type Side } from './facts.js';

/** Tells one of several forms of object from the others: by a key with a fixed value, or by the first that it needs. */
function formOf({ properties, required = [] }) {
  const fixed = required.find(
    (key) => properties[key]?.const !== undefined || properties[key]?.enum?.length === 1,
  );
  return `form ${fixed ? (properties[fixed].const ?? properties[fixed].enum[0]) : (required[0] ?? '')}`.trim();
}

/** The facts of a JSON Schema. @param root what its references lead into */
export function schemaFacts(
  schema,
  path: string,
  side: Side,
  root = schema,
  within: string[] = [],
): string[] {
  if (!schema || typeof schema !== 'object') return [];
  const inner = (part, at = path, refs = within) => schemaFacts(part, at, side, root, refs);
  const target = (part) =>
    part.$ref
      ? part.$ref
          .split('/')
          .slice(1)
          .reduce((at, key) => at[key], root)
      : part;
  if (schema.$ref)
    return within.includes(schema.$ref) ? [] : inner(target(schema), path, [...within, schema.$ref]);

  const choices = schema.anyOf ?? schema.oneOf ?? [];
  // The first form has no name, so that it is the same whether or not it has others beside it.
  const laterForms = choices.filter((one) => target(one).properties).slice(1);
  const values = 'const' in schema ? [schema.const] : schema.enum;
  const types = [schema.type ?? []].flat().filter((type) => !['object', 'array'].includes(type));
  return [
    path,
    ...(values
      ? values.map((value) => (value === null ? typeFact(path, side, 'null') : valueFact(path, value)))
      : types.map((type) => typeFact(path, side, type === 'integer' ? 'number' : type))),
    ...(schema.nullable ? [typeFact(path, side, 'null')] : []),
    ...choices.flatMap((one) =>
      inner(one, laterForms.includes(one) ? `${path} > ${formOf(target(one))}` : path),
    ),
    ...(schema.allOf ?? []).flatMap((part) => inner(part)),
    ...inner(schema.items, `${path} > each`),
    ...inner(schema.additionalProperties, `${path} > any key`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, part]) => [
      ...keyFacts(`${path} > ${key}`, side, !schema.required?.includes(key)),
      ...inner(part, `${path} > ${key}`),
    ]),
  ];
}

/** The facts of what a person writes, and zod checks. */
export function writtenFacts(shape: z.ZodType, path: string) {
  return schemaFacts(z.toJSONSchema(shape, { io: 'input', unrepresentable: 'any' }), path, 'given');
}

/** The parts of an OpenAPI document that Closebell's own has. */

export interface Shape {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly examples?: readonly unknown[];
  readonly const?: unknown;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape | boolean;
  readonly items?: Shape;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly allOf?: readonly Shape[];
}

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required?: boolean;
  readonly description?: string;
  readonly example?: unknown;
  readonly schema: Shape;
}

/** By media type. */
export type Media = Readonly<Record<string, { readonly schema: Shape }>>;

interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly security: readonly { readonly token: readonly string[] }[];
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly content: Media };
  readonly responses: Readonly<Record<string, { readonly description: string; readonly content?: Media }>>;
}

export interface Description {
  readonly info: { readonly version: string; readonly description: string };
  readonly servers: readonly { readonly url: string }[];
  readonly tags: readonly { readonly name: string; readonly description: string }[];
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: Readonly<Record<string, Shape>> };
}

export interface Route extends Operation {
  readonly method: string;
  readonly path: string;
}

export function routesUnder({ paths }: Description, tag: string): Route[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) =>
      operation.tags?.includes(tag) ? { ...operation, method: method.toUpperCase(), path } : [],
    ),
  );
}

export function nameIn(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

/** Each of the shapes that a value may have. */
export function choicesOf(shape: Shape): Shape[] {
  const { anyOf, oneOf, allOf, type } = shape;
  const parts = anyOf ?? oneOf ?? allOf;
  if (parts) return parts.flatMap(choicesOf);
  return typeof type === 'object' ? type.map((one) => ({ ...shape, type: one })) : [shape];
}

/** The named shapes that something refers to, however far down, by name. */
export function shapesIn(description: Description, what: unknown): [string, Shape][] {
  const namesIn = (part: unknown): string[] =>
    [...JSON.stringify(part ?? null).matchAll(/"\$ref":"([^"]+)"/g)].map(([, to = '']) => nameIn(to));
  const { schemas } = description.components;
  const names = new Set(namesIn(what));
  for (const name of names) for (const inner of namesIn(schemas[name])) names.add(inner);
  return [...names].sort().map((name) => [name, schemas[name] ?? {}]);
}

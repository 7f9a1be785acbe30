import swagger, { type SwaggerTransform, type SwaggerTransformObject } from '@fastify/swagger';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { capitalized } from '../../domain/shown.js';

declare module 'fastify' {
  interface FastifySchema {
    /** The parts of a request with files. They are read as they stream, so this only describes them. */
    multipart?: z.ZodObject;
    /** For a route that answers with a file: what that is. */
    download?: string;
  }
}

const INTRODUCTION = [
  'Send a token as `Authorization: Bearer TOKEN`. It acts as its person, with their roles, within its scope and its district.',
  'Money and other decimals are strings, days are `YYYY-MM-DD` in Ohio, and moments are ISO 8601. A later release may add keys, but renames and removes none.',
].join('\n\n');

const errorShape = z
  .object({
    error: z.string().describe('What went wrong, and what to do about it.'),
    details: z.array(z.string()).describe('For files, a line for each fault: its file, row and cause.'),
  })
  .meta({ id: 'Error' });

const REFUSED =
  '400: bad input. 401: no valid token. 403: the wrong person or scope. 404: no such thing, or another district’s. 409: the wrong moment, or a stale digest. 429: too many wrong tokens from this address. `Retry-After` has the seconds. 503: the outcome is not known.';

const ANSWERS: Partial<Record<string, string>> = { 201: 'It was made.', 204: 'Done. There is no body.' };

function json(description: string, schema: unknown): object {
  return { description, content: { 'application/json': { schema } } };
}

function responsesOf({ response, download }: FastifySchema): object {
  const binary = z.string().meta({ format: 'binary' });
  const own = Object.entries((response ?? {}) as Record<string, z.ZodType>).map(([status, shape]) => {
    const description = (shape.meta()?.id ? undefined : shape.description) ?? ANSWERS[status] ?? 'It worked.';
    return [status, status === '204' ? shape.describe(description) : json(description, shape)] as const;
  });
  return {
    ...Object.fromEntries(own),
    ...(download && {
      200: { description: download, content: { 'application/octet-stream': { schema: binary } } },
    }),
    default: json(REFUSED, errorShape),
  };
}

/** `GET /api/closes/:id/events` is `getClosesByIdEvents`. */
function operationIdOf(method: string, url: string): string {
  const words = url
    .replace('/api', '')
    .replaceAll(':', 'by-')
    .split(/[^a-z\d]+/);
  return method.toLowerCase() + words.map(capitalized).join('');
}

/** Adds what a route does not say itself: the scopes that may call it, its errors, its files. */
const describeRoute: SwaggerTransform = (document) => {
  const { url, route } = document;
  const { multipart, ...own } = route.schema ?? {};
  const convert = (schema: FastifySchema): FastifySchema =>
    jsonSchemaTransform({ ...document, schema }).schema;
  if (own.hide) return { url, schema: { hide: true } };
  const schema = convert({
    ...own,
    operationId: operationIdOf(String(route.method), url),
    security: [...(route.config?.scopes ?? []), 'all'].map((scope) => ({ token: [scope] })),
    response: responsesOf(own),
  });
  if (!multipart) return { url, schema };
  const content = {
    ...(own.body !== undefined && { 'application/json': { schema: schema.body } }),
    'multipart/form-data': { schema: convert({ body: multipart }).body },
  };
  return { url, schema: { ...schema, body: { content } } };
};

/** An answer may gain keys in a later release, so a client that is made from the description must allow more. */
function opened(whole: object): object {
  const text = JSON.stringify(whole, (key, value: unknown) =>
    key === 'additionalProperties' && value === false ? undefined : value,
  );
  return JSON.parse(text) as object;
}

/** The provider also makes each named shape as an input, and no request takes one. */
const addNamedShapes: SwaggerTransformObject = (document) => {
  const whole = jsonSchemaTransformObject(document) as { components?: { schemas?: object } };
  const shapes = Object.entries(whole.components?.schemas ?? {}).filter(([name]) => !name.endsWith('Input'));
  return opened({ ...whole, components: { ...whole.components, schemas: Object.fromEntries(shapes) } });
};

export interface Tag {
  readonly name: string;
  readonly description: string;
}

/** Has `app.swagger()` describe the routes that are added from now on, from their zod shapes. */
export async function describeRoutes(
  app: FastifyInstance,
  { version, url }: { version: string; url: string },
  tags: readonly Tag[],
): Promise<void> {
  await app.register(swagger, {
    stripBasePath: false,
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Closebell', version, description: INTRODUCTION },
      servers: [{ url }],
      tags: tags.map(({ name, description }) => ({ name, description })),
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: describeRoute,
    transformObject: addNamedShapes,
  });
}

import { describedApi } from '../../package/interface/surface.js';
import { code, codes, page, table } from './markdown.js';

export async function routes() {
  const { paths, tags } = (await describedApi()).document;
  const all = Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, route]) => ({ ...route, call: `${method.toUpperCase()} ${path}` })),
  );
  const rowOf = ({ call, summary, security }) => [
    code(call),
    summary,
    codes(security.flatMap(({ token }) => token)),
  ];
  return page(
    'Routes of the API',
    'src/web/api/',
    "[The API](../extending/api.md) has tokens and their scopes. A running Closebell has each route's parameters and answers at `/api/docs`.",
    tags.flatMap(({ name, description }) => [
      `## ${name}`,
      description,
      table(['Route', 'Does', 'Scopes'], all.filter((route) => route.tags.includes(name)).map(rowOf)),
    ]),
  );
}

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { FastifyInstance } from 'fastify';

const require = createRequire(import.meta.url);
const own = (name: string): URL => new URL(`../../public/${name}`, import.meta.url);
const font = (subset: string): string =>
  require.resolve(`@fontsource-variable/inter/files/inter-${subset}-wght-normal.woff2`);

/** In the order in which they cascade. They are served as one. */
const STYLES = ['page', 'status', 'forms', 'tables', 'results', 'board', 'checklists', 'api'];

function asset(type: string, ...sources: (string | URL)[]): { type: string; bytes: Buffer } {
  return { type, bytes: Buffer.concat(sources.map((source) => readFileSync(source))) };
}

/** All that a page loads comes from Closebell itself. */
const ASSETS = {
  'style.css': asset('text/css; charset=utf-8', ...STYLES.map((name) => own(`styles/${name}.css`))),
  'htmx.js': asset('text/javascript', require.resolve('htmx.org/dist/htmx.min.js')),
  'pages.js': asset('text/javascript; charset=utf-8', own('pages.js')),
  'bell.svg': asset('image/svg+xml', own('bell.svg')),
  'latin.woff2': asset('font/woff2', font('latin')),
  'latin-ext.woff2': asset('font/woff2', font('latin-ext')),
};

/** The folder is named for its contents, so browsers can keep them for good and still never mix two releases. */
const FOLDER = `/assets/${Object.values(ASSETS)
  .reduce((hash, { bytes }) => hash.update(bytes), createHash('sha256'))
  .digest('hex')
  .slice(0, 12)}`;

export function pathOfAsset(name: keyof typeof ASSETS): string {
  return `${FOLDER}/${name}`;
}

export function assetRoutes(app: FastifyInstance): void {
  for (const [name, { type, bytes }] of Object.entries(ASSETS))
    app.get(`${FOLDER}/${name}`, { schema: { hide: true } }, (_, reply) =>
      reply.type(type).header('cache-control', 'public, max-age=31536000, immutable').send(bytes),
    );
}

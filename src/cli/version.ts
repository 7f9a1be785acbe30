import { readFileSync } from 'node:fs';

const { version, engines } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
) as { version: string; engines: { node: string } };

export const VERSION = version;
export const OLDEST_NODE = /[\d.]+/.exec(engines.node)?.[0] ?? '';

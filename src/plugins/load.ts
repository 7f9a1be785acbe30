import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BadInput } from '../domain/bad-input.js';
import type { Plugin } from '../domain/plugin.js';
import { importPlugin, LOADING_SECONDS } from './import.js';
import { faultsIn, pluginShape } from './shapes.js';

export interface Loaded {
  readonly plugin: Plugin;
  readonly url: string;
}

/** A file, from the current folder; or a package, installed there or beside Closebell. */
function urlOf(module: string): string {
  const from = (base: string): string[] => {
    try {
      return [pathToFileURL(createRequire(base).resolve(existsSync(module) ? resolve(module) : module)).href];
    } catch {
      return [];
    }
  };
  const [url] = [...from(resolve('package.json')), ...(module.startsWith('.') ? [] : from(import.meta.url))];
  if (url) return url;
  throw new BadInput(
    `CLOSEBELL_PLUGINS names "${module}", which is neither a file nor an installed package. A path counts from ${process.cwd()}.`,
  );
}

async function load(module: string): Promise<Loaded> {
  const url = urlOf(module);
  const headline = `The plug-in ${module} cannot be loaded.`;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`It was still loading after ${LOADING_SECONDS} seconds.`)),
      LOADING_SECONDS * 1000,
    );
  });
  const plugin = await Promise.race([importPlugin(url), late])
    .catch((cause: unknown) => {
      const own = cause instanceof Error ? cause.stack?.split('\n').filter((line) => line.includes(url)) : [];
      if (
        url.endsWith('.ts') &&
        cause instanceof Error &&
        'code' in cause &&
        String(cause.code).startsWith('ERR_UN')
      )
        throw new BadInput(headline, ['It is TypeScript. Compile it, and name the JavaScript file.']);
      throw new BadInput(headline, [String(cause), ...(own ?? []).map((line) => line.trim())]);
    })
    .finally(() => clearTimeout(timer));
  if (!plugin)
    throw new BadInput(headline, [
      'It has no default export. End it with: export default definePlugin({ … })',
    ]);
  const faults = faultsIn(pluginShape, plugin);
  if (faults.length > 0) throw new BadInput(headline, faults);
  return { plugin, url };
}

/** @param listed files or packages, with commas between */
export async function loadPlugins(listed = ''): Promise<Loaded[]> {
  const loaded: Loaded[] = [];
  for (const module of new Set(listed.split(',').map((one) => one.trim())))
    if (module) loaded.push(await load(module));
  return loaded;
}

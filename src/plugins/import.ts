import { createRequire, register } from 'node:module';
import type { Plugin } from '../domain/plugin.js';

export const LOADING_SECONDS = 60;

let isLent = false;

/** The hook slows every later import, so it is there only if a plug-in needs it. */
function lendOwnName(url: string): void {
  try {
    createRequire(url).resolve('closebell');
  } catch {
    if (!isLent) register('./own-name.js', import.meta.url);
    isLent = true;
  }
}

export async function importPlugin(url: string): Promise<Plugin | undefined> {
  lendOwnName(url);
  return ((await import(url)) as { default?: Plugin }).default;
}

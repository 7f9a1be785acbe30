import type { ResolveHook } from 'node:module';

/** Lets a plug-in import `closebell` from a folder in which that is not installed. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, specifier === 'closebell' ? { ...context, parentURL: import.meta.url } : context);

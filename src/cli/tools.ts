import type { Logger } from 'pino';
import { builtInKinds } from '../activities/steps/built-in.js';
import { BadInput } from '../domain/bad-input.js';
import { groupBy } from '../domain/grouping.js';
import type { Plugin, Tools } from '../domain/plugin.js';
import { PROGRAMS } from '../domain/programs/catalog.js';
import { guardedChannel, guardedKind, guardedProgram } from '../plugins/guarded.js';
import { loadPlugins } from '../plugins/load.js';
import { withoutSsnsIn } from './output/masking.js';
import { say } from './output/output.js';

function namesIn({ steps = [], programs = [], channels = [] }: Plugin): string[] {
  return [
    ...steps.map(({ kind }) => `a kind of step named "${kind}"`),
    ...programs
      .flatMap(({ name, classic = name }) => [...new Set([name, classic.toLowerCase()])])
      .map((name) => `a program named "${name}"`),
    ...channels.map(({ channel }) => `a channel named "${channel}"`),
  ];
}

/** No plug-in takes the place of another's part, or of Closebell's own: its gates, say. */
function mustNotClash(plugins: readonly Plugin[]): void {
  const own = [...new Set(namesIn({ name: '', steps: builtInKinds([]), programs: PROGRAMS }))];
  const claims = [
    ...own.map((what) => ({ what, who: 'Closebell' })),
    ...plugins.flatMap((plugin) => namesIn(plugin).map((what) => ({ what, who: `"${plugin.name}"` }))),
  ];
  const clashes = [...groupBy(claims, ({ what }) => what)].filter(([, all]) => all.length > 1);
  if (clashes.length > 0)
    throw new BadInput(
      'The plug-ins cannot be used until each of their parts has a name of its own.',
      clashes.map(([what, all]) => `${all.map(({ who }) => who).join(' and ')} each have ${what}.`),
    );
}

/** @param parts of the plug-ins, as they are to be called */
export function toolsWith(plugins: readonly Plugin[], parts: readonly Plugin[] = plugins): Tools {
  if (plugins.length > 0) mustNotClash(plugins);
  const programs = [...PROGRAMS, ...parts.flatMap((one) => one.programs ?? [])];
  return {
    plugins,
    programs,
    kinds: [...builtInKinds(programs), ...parts.flatMap((one) => one.steps ?? [])],
    channels: parts.flatMap((one) => one.channels ?? []),
  };
}

/**
 * Closebell's own, and those of the plug-ins that the settings name.
 * @param log with none, what a plug-in throws or prints goes to standard error
 */
export async function toolsOf(env: NodeJS.ProcessEnv, log?: Logger): Promise<Tools> {
  const loaded = await loadPlugins(env.CLOSEBELL_PLUGINS);
  const report = (plugin: string, said: string): void =>
    log
      ? log.error({ plugin, said }, 'A plug-in failed, or printed something.')
      : say(`${plugin}: ${withoutSsnsIn(said)}`);
  const guarded = loaded.map(({ plugin: { name, seconds, steps, programs, channels }, url }) => {
    const source = { name, url, seconds, report };
    return {
      name,
      steps: steps?.map((kind) => guardedKind(kind, source)),
      programs: programs?.map((program) => guardedProgram(program, source)),
      channels: channels?.map((channel) => guardedChannel(channel, source)),
    };
  });
  return toolsWith(
    loaded.map(({ plugin }) => plugin),
    guarded,
  );
}

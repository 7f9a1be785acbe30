import type { PluginDelivery } from '../../domain/agencies.js';
import { counted } from '../../domain/shown.js';
import { builtInChecklists } from '../../formats/checklists/file.js';
import { checklistsFrom } from '../../services/checklists/in-force.js';
import { wordsOfFailure } from '../../services/set-up/plugin-delivery.js';
import { failed, fine, skipped, type Check, type Diagnosis } from './check.js';
import type { Site } from './site.js';

/** What the ITC has added: its plug-ins, and its own checklists. */

export const plugins: Check = {
  id: 'plug-ins',
  title: 'Plug-ins',
  async run({ tools }) {
    const names = (await tools).plugins.map(({ name }) => name);
    return fine(names.length > 0 ? `These load: ${names.join(', ')}.` : 'None is named.');
  },
};

export const checklists: Check = {
  id: 'checklists',
  title: 'Checklists',
  after: ['plug-ins', 'postgres'],
  async run({ tools, database }) {
    if (!database) return skipped('Not checked, since the database cannot be read.');
    const all = await checklistsFrom(await builtInChecklists(), (await tools).kinds, database.checklistFiles);
    const problems = [...new Set(all.files.flatMap(({ checklist }) => all.problemsOf(checklist)))];
    return problems.length === 0
      ? fine(
          all.files.length > 0
            ? `The ITC has ${counted(all.files.length, 'file')} in force, and all fit.`
            : 'They are as released.',
        )
      : failed(
          'No new close can start from some of them.',
          'Put the files right in Set-up, under Checklists, or name the plug-in that they need in CLOSEBELL_PLUGINS.',
          problems.join('. '),
        );
  },
};

export async function checkPluginChannel(
  agency: string,
  how: PluginDelivery,
  site: Site,
): Promise<Diagnosis> {
  const { channels, plugins: written } = await site.tools;
  const channel = channels.find((one) => one.channel === how.name);
  if (!channel)
    return failed(
      `No plug-in brings the channel "${how.name}".`,
      'Name its plug-in in CLOSEBELL_PLUGINS, or choose another way in Set-up, under Delivery.',
    );
  if (!written.some((plugin) => plugin.channels?.some((one) => one.channel === how.name && 'check' in one)))
    return skipped(`The plug-in has no way to try ${how.title}.`);
  const secrets = ((site.key && (await site.database?.secretOf(agency, site.key))) ?? {}) as Record<
    string,
    string
  >;
  site.keepSecret(...Object.values(secrets));
  try {
    await channel.check?.({ ...how.settings, ...secrets });
    return fine(`The plug-in reaches ${how.title}.`);
  } catch (cause) {
    return failed(
      `The plug-in cannot use ${how.title}.`,
      'Enter its settings anew in Set-up, under Delivery.',
      wordsOfFailure(cause),
    );
  }
}

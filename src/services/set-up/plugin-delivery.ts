import type { AgencyKey } from '../../domain/agencies.js';
import { BadInput } from '../../domain/bad-input.js';
import { PluginFailure, type DeliveryChannel } from '../../domain/plugin.js';
import { channelSettings, deliveryTo, setDelivery } from '../../store/settings.js';
import { isAdmin, must } from '../access.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { ADMINS_ONLY } from './delivery.js';

export function channelNamed({ channels }: Services, person: Person, name: string): DeliveryChannel {
  must(isAdmin(person), ADMINS_ONLY);
  const channel = channels.find((one) => one.channel === name);
  if (!channel) throw new Refused('unknown', 'No plug-in brings such a channel.');
  return channel;
}

/** What went wrong in a plug-in, for an administrator, who could read it in the log too. */
export function wordsOfFailure(cause: unknown): string {
  return cause instanceof PluginFailure ? cause.said : cause instanceof Error ? cause.message : String(cause);
}

/** A secret that is left blank stays only if nothing else changes, so that it is never sent to another server. */
export async function deliverByPlugin(
  services: Services,
  person: Person,
  agency: AgencyKey,
  name: string,
  typed: Readonly<Partial<Record<string, string>>>,
): Promise<DeliveryChannel> {
  const channel = channelNamed(services, person, name);
  const fields = Object.entries(channel.fields).map(([key, field]) => ({
    ...field,
    key,
    value: typed[key]?.trim() ?? '',
  }));
  const valuesOf = (some: typeof fields): Record<string, string> =>
    Object.fromEntries(some.map(({ key, value }) => [key, value]));
  const open = fields.filter(({ secret }) => !secret);
  const before = await deliveryTo(services.store, agency);
  const isSame =
    before.channel === 'plug-in' &&
    before.name === name &&
    open.every(({ key, value }) => before.settings[key] === value);
  const kept = isSame ? await channelSettings(services.store, agency, before) : {};
  const all = fields.map((field) => ({ ...field, value: field.value || (kept[field.key] ?? '') }));
  const problems = all.flatMap(({ label, value, optional }) =>
    value.includes('\0')
      ? `${label} is not plain text.`
      : value === '' && !optional
        ? `${label} is blank.`
        : [],
  );
  if (problems.length > 0) throw new BadInput('Nothing was saved.', problems);
  await channel.check?.(valuesOf(all)).catch((cause: unknown) => {
    throw new BadInput('These settings do not work, so nothing was saved.', [wordsOfFailure(cause)]);
  });
  const how = { channel: 'plug-in', name, title: channel.title, settings: valuesOf(open) } as const;
  await setDelivery(services.store, agency, how, valuesOf(all.filter(({ secret }) => secret)));
  return channel;
}

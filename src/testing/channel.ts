import { parsePeriod } from '../domain/period.js';
import { NotSent, type DeliveryChannel } from '../domain/plugin.js';

/**
 * Files through a channel as a close does, and says how its step would stand.
 * @param files each one's text, by its name
 */
export async function tryChannel<Key extends string>(
  channel: DeliveryChannel<Key>,
  settings: Readonly<Record<Key, string>>,
  files: Readonly<Record<string, string>>,
  agency = 'strs',
): Promise<{ outcome: 'filed' | 'not-sent' | 'in-doubt'; receipt?: string; cause?: unknown }> {
  if (Object.values<unknown>(files).some((text) => typeof text !== 'string'))
    throw new TypeError("Give each file's text by its name, as in { 'WAGES.SEQ': 'text' }.");
  const filing = {
    agency,
    district: { irn: '990001', name: 'Heron Creek Local Schools' },
    period: parsePeriod('FY2021'),
    files: Object.entries(files).map(([name, text]) => ({
      name,
      path: `990001/FY2021/${name}`,
      bytes: new TextEncoder().encode(text),
    })),
  };
  let isBegun = false;
  try {
    await channel.check?.(settings);
    isBegun = true;
    return { outcome: 'filed', receipt: await channel.send(filing, settings) };
  } catch (cause) {
    if (!isBegun || cause instanceof NotSent) return { outcome: 'not-sent', cause };
    const isThere = await channel.hasArrived?.(filing, settings).catch(() => false);
    return { outcome: isThere === true ? 'filed' : 'in-doubt', cause };
  }
}

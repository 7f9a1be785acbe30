import { fiscalYear } from '../domain/period.js';
import { NotSent, type DeliveryChannel } from '../domain/plugin.js';
import { DISTRICT, FISCAL_YEAR } from './district.js';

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
    district: { ...DISTRICT },
    period: fiscalYear(FISCAL_YEAR),
    files: Object.entries(files).map(([name, text]) => ({
      name,
      path: `${DISTRICT.irn}/FY${FISCAL_YEAR}/${name}`,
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

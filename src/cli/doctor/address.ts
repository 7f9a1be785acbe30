import { z } from 'zod';
import { isInTheClear } from '../client/access.js';
import { failed, fine, unreachable, warning, type Check } from './check.js';

const readiness = z.object({
  status: z.string(),
  postgres: z.string(),
  temporal: z.string(),
  disk: z.string(),
});

export const address: Check = {
  id: 'address',
  title: "Closebell's address",
  async run(site) {
    const { url } = site.settings('CLOSEBELL_URL');
    if (url === null)
      return warning(
        'None is set, so the links in mail work only on this machine.',
        'For people on other machines, put an HTTPS proxy in front, and set CLOSEBELL_URL to its address.',
      );
    if (url.includes('@'))
      return failed('It has a user or a password in it.', 'Take that out of CLOSEBELL_URL.');
    let response: Response;
    try {
      response = await fetch(`${url}/readyz`, {
        redirect: 'manual',
        signal: AbortSignal.timeout(site.patienceMs),
      });
    } catch (cause) {
      return unreachable(url, 'CLOSEBELL_URL', cause);
    }
    const { data } = readiness.safeParse(await response.json().catch(() => null));
    if (!data)
      return failed(
        `${url} answers with the status ${response.status}, and not as Closebell does.`,
        'Start Closebell if it is stopped. Check CLOSEBELL_URL, and that the proxy passes every path on to its port.',
      );
    const failing = (['postgres', 'temporal', 'disk'] as const).filter((part) => data[part] !== 'ok');
    if (failing.length > 0)
      return failed(
        `Closebell answers at ${url}, and these fail there: ${failing.join(', ')}.`,
        'Run this on that machine, with its settings, and read its log.',
      );
    return !isInTheClear(url)
      ? fine(`Closebell is ready at ${url}.`)
      : warning(
          `Closebell is ready at ${url}, where passwords and pay travel unencrypted.`,
          'Put an HTTPS proxy in front, and set CLOSEBELL_URL to its address.',
        );
  },
};

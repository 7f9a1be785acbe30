import { groupBy } from '../../domain/grouping.js';
import { claimsFrom, requestTo } from '../../services/sign-in/openid.js';
import { providersIn, type Provider } from '../../services/sign-in/providers.js';
import { LOOPBACK, USUAL_PORT } from '../embedded/ports.js';
import { whyUnreachable } from '../unreachable.js';
import { failed, fine, unreachable, type Check, type Diagnosis } from './check.js';

const A_PROVIDERS = /^CLOSEBELL_SSO_(.*?)(_(ISSUER|CLIENT_ID|CLIENT_SECRET|DOMAINS|LABEL))?$/;

/** Nobody signs in. The provider is shown a code that it never gave, and says whether it refuses that, or the client. */
async function refusesClient(provider: Provider, back: string): Promise<boolean> {
  const { checks } = await requestTo(provider, back);
  const { href } = provider.issuer;
  let trouble: unknown;
  // The library wants the issuer as the provider spells it, and sends nothing otherwise.
  for (const iss of new Set([href.replace(/\/$/, ''), href])) {
    const query = new URLSearchParams({ code: 'closebell-doctor', state: checks.state, iss });
    const cause = await claimsFrom(provider, new URL(`${back}?${query.toString()}`), checks).catch(
      (error: unknown) => error,
    );
    const { error, status } = cause as { error?: unknown; status?: unknown };
    if (status !== undefined)
      return status === 401 || error === 'invalid_client' || error === 'unauthorized_client';
    trouble ??= cause;
  }
  throw trouble;
}

async function checkProvider(provider: Provider, key: string, url: string): Promise<Diagnosis> {
  const [setting, issuer] = [`CLOSEBELL_SSO_${key}`, provider.issuer.href.replace(/\/$/, '')];
  const back = `${url}/sign-in/with/${provider.name}/back`;
  try {
    if (!(await refusesClient(provider, back)))
      return fine(
        `${issuer} answers, and has not refused the client's secret. It must list ${back} as a redirect address.`,
      );
    return failed(
      `${issuer} refuses the client's id or secret.`,
      `Copy them anew to ${setting}_CLIENT_ID and ${setting}_CLIENT_SECRET. A secret may have expired.`,
    );
  } catch (cause) {
    if (whyUnreachable(cause)) return unreachable(issuer, `${setting}_ISSUER`, cause);
    const fix = `Set ${setting}_ISSUER to the "issuer" in the provider's /.well-known/openid-configuration, letter for letter.`;
    return failed(`${issuer} does not answer as that OpenID provider.`, fix, cause);
  }
}

export const singleSignOn: Check = {
  id: 'single-sign-on',
  title: 'Single sign-on',
  run({ env }) {
    const own = Object.entries(env).filter(([name, value]) => value && A_PROVIDERS.test(name));
    const url = env.CLOSEBELL_URL?.replace(/\/$/, '') || `http://${LOOPBACK}:${USUAL_PORT}`;
    // Each provider's settings are read alone, so that a wrong one hides no other.
    const checks = [...groupBy(own, ([name]) => A_PROVIDERS.exec(name)?.[1] ?? '')].map(
      ([key, settings]): Check => ({
        id: `single-sign-on.${key.toLowerCase().replaceAll('_', '-')}`,
        title: `Single sign-on ${key}`,
        run: () => checkProvider(providersIn(Object.fromEntries(settings))[0] as Provider, key, url),
      }),
    );
    return checks.length > 0 ? checks : fine('None is set. People sign in with passwords.');
  },
};

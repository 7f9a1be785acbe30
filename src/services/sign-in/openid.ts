import * as client from 'openid-client';
import type { Provider } from './providers.js';

/** What ties a provider's answer to the browser that asked. */
export interface Checks {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

const PATIENCE_SECONDS = 10;
const discovered = new WeakMap<Provider, client.Configuration>();

/** Looked up at first use, so that a provider that is down keeps Closebell neither from starting nor from taking passwords. */
async function configurationOf(provider: Provider): Promise<client.Configuration> {
  const { issuer, clientId, clientSecret } = provider;
  const authenticate: client.ClientAuth = (server, ...rest) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    (takesPost ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret)(server, ...rest);
  };
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The settings allow http on loopback alone.
  const plain = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
  // Without these checks the library would leave an ID token's signature unread, and rely on TLS.
  const options = { timeout: PATIENCE_SECONDS, execute: [client.enableNonRepudiationChecks, ...plain] };
  const configuration =
    discovered.get(provider) ?? (await client.discovery(issuer, clientId, {}, authenticate, options));
  discovered.set(provider, configuration);
  return configuration;
}

export async function requestTo(
  provider: Provider,
  back: string,
): Promise<{ address: string; checks: Checks }> {
  const checks = {
    state: client.randomState(),
    nonce: client.randomNonce(),
    verifier: client.randomPKCECodeVerifier(),
  };
  const { href } = client.buildAuthorizationUrl(await configurationOf(provider), {
    redirect_uri: back,
    scope: 'openid email profile',
    state: checks.state,
    nonce: checks.nonce,
    code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
    code_challenge_method: 'S256',
    // People are often signed in to a personal account as well.
    ...(provider.kind !== 'other' && { prompt: 'select_account' }),
  });
  return { address: href, checks };
}

/** The provider's tokens go no further than this. */
export async function claimsFrom(provider: Provider, answer: URL, checks: Checks): Promise<client.IDToken> {
  const configuration = await configurationOf(provider);
  const tokens = await client.authorizationCodeGrant(configuration, answer, {
    expectedState: checks.state,
    expectedNonce: checks.nonce,
    pkceCodeVerifier: checks.verifier,
  });
  const claims = tokens.claims();
  if (!claims) throw new Error('There was no ID token.');
  if (provider.kind !== 'other' || claims.email !== undefined) return claims;
  const { email, email_verified } = await client.fetchUserInfo(
    configuration,
    tokens.access_token,
    claims.sub,
  );
  return { ...claims, email, email_verified };
}

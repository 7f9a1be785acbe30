import { createHmac, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { afterAll } from 'vitest';

/** RFC 6238, from a key in RFC 4648's base 32. */
export function codeOf(key: string, at = Date.now()) {
  const bits = [...key.replaceAll(' ', '')]
    .map((letter) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'))
    .join('');
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(at / 30_000)));
  const secret = Buffer.from(bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)));
  const mac = createHmac('sha1', secret).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** A real OpenID provider on loopback, which signs in whoever `claims` says without asking. */
export function aProvider() {
  const server = createServer();
  afterAll(() => void server.close().closeAllConnections());
  const client = { client_id: 'closebell', client_secret: 'a secret for tests' };
  const provider = {
    issuer: '',
    claims: { sub: '' } as { sub: string; email?: string; email_verified?: boolean },
    /** Changes the ID token on its way out. */
    tamper: (token: string) => token,

    /** Gives Closebell's settings for it. */
    async listen(name: string, domains: string) {
      if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening');
      provider.issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      return {
        [`CLOSEBELL_SSO_${name}_ISSUER`]: provider.issuer,
        [`CLOSEBELL_SSO_${name}_CLIENT_ID`]: client.client_id,
        [`CLOSEBELL_SSO_${name}_CLIENT_SECRET`]: client.client_secret,
        [`CLOSEBELL_SSO_${name}_DOMAINS`]: domains,
      };
    },

    open(...redirect_uris: string[]) {
      const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
      const oidc = new Provider(provider.issuer, {
        clients: [{ ...client, redirect_uris }],
        jwks: { keys: [privateKey.export({ format: 'jwk' })] },
        cookies: { keys: ['a key for tests'] },
        claims: { email: ['email', 'email_verified'], profile: ['name'] },
        pkce: { required: () => true },
        features: { devInteractions: { enabled: false } },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_, accountId) => ({ accountId, claims: () => provider.claims }),
      });
      oidc.use(async (context, next) => {
        await next();
        if (context.body?.id_token) context.body.id_token = provider.tamper(context.body.id_token);
      });
      const answer = oidc.callback();
      server.on('request', async (request, response) => {
        if (!request.url.startsWith('/interaction/')) return answer(request, response);
        const accountId = provider.claims.sub;
        const grant = new oidc.Grant({ accountId, clientId: client.client_id });
        grant.addOIDCScope('openid email profile');
        await oidc.interactionFinished(request, response, {
          login: { accountId },
          consent: { grantId: await grant.save() },
        });
      });
    },
  };
  return provider;
}

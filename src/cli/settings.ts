import { readFileSync } from 'node:fs';
import type { TLSConfig } from '@temporalio/client';
import { BadInput } from '../domain/bad-input.js';
import { USUAL_TAKEOVER_SECONDS } from '../workflows/messages.js';

/** What a server reads from its environment. docs/operations/running.md lists it. */

export interface TemporalPlace {
  readonly connection: {
    readonly address: string;
    readonly tls?: TLSConfig | false;
    readonly apiKey?: string;
  };
  readonly namespace: string;
}

/** Installations that share a namespace take none of each other's work. */
export function taskQueueOf(installation: string): string {
  return `closebell-${installation}`;
}

export interface Settings {
  readonly url: string | null;
  readonly smtpUrl: string | null;
  readonly from: string;
  readonly temporal: TemporalPlace | null;
  readonly takeoverSeconds: number;
  /** Those whose word is taken for where a request came from. */
  readonly proxies: string[];
  readonly logLevel: string | null;
}

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

function matching(env: NodeJS.ProcessEnv, name: string, form: RegExp, advice: string): string | null {
  const value = env[name];
  if (value && !form.test(value)) throw new BadInput(`${name} must ${advice}.`);
  return value || null;
}

function fileIn(env: NodeJS.ProcessEnv, name: string): Buffer | undefined {
  const path = env[name];
  try {
    return path ? readFileSync(path) : undefined;
  } catch (cause) {
    // The error quotes the path, and that may be the key itself, set there by mistake.
    throw new BadInput(`The file that ${name} names cannot be read.`, [
      (cause as NodeJS.ErrnoException).code ?? 'It is no path.',
    ]);
  }
}

/** The names are those that Temporal's own command line reads. */
function tlsOf(env: NodeJS.ProcessEnv): TLSConfig | false {
  const asked = matching(env, 'TEMPORAL_TLS', /^(true|false)$/, 'be true or false');
  const [crt, key] = [
    fileIn(env, 'TEMPORAL_TLS_CLIENT_CERT_PATH'),
    fileIn(env, 'TEMPORAL_TLS_CLIENT_KEY_PATH'),
  ];
  if (!crt !== !key)
    throw new BadInput(
      'Set both TEMPORAL_TLS_CLIENT_CERT_PATH and TEMPORAL_TLS_CLIENT_KEY_PATH, or neither.',
    );
  const tls = {
    serverRootCACertificate: fileIn(env, 'TEMPORAL_TLS_SERVER_CA_CERT_PATH'),
    serverNameOverride: env.TEMPORAL_TLS_SERVER_NAME || undefined,
    clientCertPair: crt && key && { crt, key },
  };
  const isImplied = Boolean(env.TEMPORAL_API_KEY) || Object.values(tls).some(Boolean);
  return (asked === null ? isImplied : asked === 'true') && tls;
}

export function settingsOf(env: NodeJS.ProcessEnv): Settings {
  const address = matching(env, 'TEMPORAL_ADDRESS', /^[^/\s]+$/, 'look like temporal.example.org:7233');
  const takeover = matching(
    env,
    'CLOSEBELL_TAKEOVER',
    /^([3-9]|[1-9]\d{1,2})$/,
    'be a number of seconds from 3 to 999',
  );
  const proxies = matching(
    env,
    'CLOSEBELL_PROXIES',
    /^([\da-f.:]+(\/\d+)?(, *|$))+$/i,
    'list addresses or ranges, such as 127.0.0.1,10.0.0.0/8',
  );
  return {
    url:
      matching(
        env,
        'CLOSEBELL_URL',
        /^https?:\/\/[^/\s]+\/?$/,
        'look like https://closebell.example.org, with no path',
      )?.replace(/\/$/, '') ?? null,
    smtpUrl: matching(
      env,
      'SMTP_URL',
      /^smtps?:\/\/\S+$/,
      'look like smtp://user:password@mail.example.org:587',
    ),
    from: env.MAIL_FROM || 'Closebell <closebell@localhost>',
    temporal:
      address === null
        ? null
        : {
            connection: { address, tls: tlsOf(env), apiKey: env.TEMPORAL_API_KEY || undefined },
            namespace: env.TEMPORAL_NAMESPACE || 'default',
          },
    takeoverSeconds: Number(takeover ?? USUAL_TAKEOVER_SECONDS),
    proxies: proxies?.split(/, */).filter(Boolean) ?? ['127.0.0.1', '::1'],
    logLevel: matching(
      env,
      'CLOSEBELL_LOG',
      new RegExp(`^(${LEVELS.join('|')})$`),
      `be one of: ${LEVELS.join(', ')}`,
    ),
  };
}

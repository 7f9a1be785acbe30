import type { Inspection } from '../../store/inspection.js';
import type { DataFolder } from '../embedded/data-folder.js';
import { settingsOf, type Settings, type TemporalPlace } from '../settings.js';

const SECRET_NAME = /SECRET|PASSWORD|TOKEN$|_KEY$/;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function secretsIn([name, value = '']: [string, string | undefined]): string[] {
  if (SECRET_NAME.test(name)) return [value, ...value.split(/[\s,]+/).filter((part) => part.length > 8)];
  const passwords = [
    /^\w+:\/\/[^:/]*:(.*)@/.exec(value)?.[1],
    /[?&](?:auth\.)?pass(?:word)?=([^&]*)/.exec(value)?.[1],
  ];
  return passwords.flatMap((password) => (password ? [password, decoded(password)] : []));
}

/** The installation that is being looked at, and what earlier checks have learned of it. */
export class Site {
  /** Set by the check `postgres`. */
  database: Inspection | null = null;
  /** Set by the check `key`. */
  key: Buffer | null = null;
  /** Set by the check `temporal`, if it is running. */
  temporal: TemporalPlace | null = null;
  readonly #secrets: string[];

  /** @param seconds how long a check may take */
  constructor(
    readonly folder: DataFolder,
    readonly env: NodeJS.ProcessEnv,
    readonly seconds: number,
    readonly mayTryDelivery = false,
  ) {
    const own = Object.entries(env).filter(([name]) =>
      /^(CLOSEBELL_|TEMPORAL_|SMTP_|DATABASE_|PG)/.test(name),
    );
    this.#secrets = own.flatMap(secretsIn);
  }

  /** For a library's own time-out, which only has to free the connection once the check has been given up. */
  get patienceMs(): number {
    return this.seconds * 1000 + 1000;
  }

  /** Only the settings whose names start so are read, so that a wrong one fails no other's check. */
  settings(start: string): Settings {
    return settingsOf(
      Object.fromEntries(Object.entries(this.env).filter(([name]) => name.startsWith(start))),
    );
  }

  keepSecret(...secrets: readonly string[]): void {
    this.#secrets.push(...secrets);
  }

  /** A server's answer, or a library's error, can quote what it was sent. */
  withoutSecrets(text: string): string {
    const longestFirst = this.#secrets.filter(Boolean).sort((one, other) => other.length - one.length);
    return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '(hidden)'), text);
  }
}

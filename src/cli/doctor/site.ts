import type { Tools } from '../../domain/plugin.js';
import { withoutSecrets } from '../../domain/secrets.js';
import type { Inspection } from '../../store/upkeep/inspection.js';
import type { DataFolder } from '../embedded/data-folder.js';
import { settingsOf, type Settings, type TemporalPlace } from '../settings.js';
import { toolsOf } from '../tools.js';

/** The installation that is being looked at, and what earlier checks have learned of it. */
export class Site {
  /** Set by the check `postgres`. */
  database: Inspection | null = null;
  /** Set by the check `key`. */
  key: Buffer | null = null;
  /** Set by the check `temporal`, if it is running. */
  temporal: TemporalPlace | null = null;
  readonly #secrets: string[] = [];
  #tools: Promise<Tools> | undefined;

  /** @param seconds how long a check may take */
  constructor(
    readonly folder: DataFolder,
    readonly env: NodeJS.ProcessEnv,
    readonly seconds: number,
    readonly mayTryDelivery = false,
  ) {}

  /** The plug-ins are loaded once, for all the checks that need them. */
  get tools(): Promise<Tools> {
    return (this.#tools ??= toolsOf(this.env));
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

  withoutSecrets(text: string): string {
    return withoutSecrets(text, this.env, this.#secrets);
  }
}

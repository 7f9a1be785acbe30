import type { Progress } from '../../domain/progress.js';
import { oneLine } from '../../formats/results/text.js';

export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const REDRAW_MS = 100;
const LINE_EVERY_MS = 10_000;
const WIPE = '\r\x1b[K';

/**
 * Shows progress. A terminal gets one line, which is written over and leaves nothing behind. Anything else gets
 * nothing, since cron mails whatever a job prints, unless `CLOSEBELL_PROGRESS=lines` asks for a line now and then.
 */
export class Meter {
  readonly #form: 'live' | 'lines' | 'none';
  readonly #began: number;
  #latest: Parameters<Progress> = [''];
  #shownAt = -Infinity;
  #isOnScreen = false;
  #ticking: NodeJS.Timeout | undefined;

  constructor(
    private readonly screen: Screen,
    { CLOSEBELL_PROGRESS: asked, TERM }: NodeJS.ProcessEnv,
  ) {
    const usual = screen.isTTY ? (TERM === 'dumb' ? 'lines' : 'live') : 'none';
    this.#form = asked === 'lines' || asked === 'none' ? asked : usual;
    this.#began = Date.now();
  }

  report(...latest: Parameters<Progress>): void {
    if (this.#form === 'none') return;
    // A new stage may be the last that is heard for a long time.
    const isNew = latest[0] !== this.#latest[0];
    this.#latest = latest;
    this.#show(isNew);
    this.#ticking ??= setInterval(() => this.#show(false), 1000).unref();
  }

  /** Makes way for other output, until the next report. */
  clear(): void {
    clearInterval(this.#ticking);
    this.#ticking = undefined;
    if (this.#isOnScreen) this.screen.write(WIPE);
    this.#isOnScreen = false;
  }

  #show(isNew: boolean): void {
    const now = Date.now();
    if (!isNew && now - this.#shownAt < (this.#form === 'live' ? REDRAW_MS : LINE_EVERY_MS)) return;
    this.#shownAt = now;
    const [doing, done = 0, of = 0] = this.#latest;
    const seconds = Math.floor((now - this.#began) / 1000);
    const share = of > 0 ? `: ${Math.min(100, Math.floor((100 * done) / of))}%` : '';
    const figures = `${share}${seconds > 0 ? ` (${seconds} s)` : ''}`;
    if (this.#form === 'lines') {
      this.screen.write(`${oneLine(doing)}${figures}\n`);
      return;
    }
    // A line that wrapped could not be written over.
    const room = Math.max(0, (this.screen.columns || 80) - 1 - figures.length);
    this.screen.write(`${WIPE}${oneLine(doing).slice(0, room)}${figures}`);
    this.#isOnScreen = true;
  }
}

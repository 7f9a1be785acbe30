import { setTimeout as sleep } from 'node:timers/promises';
import { YEAR, type Export } from './books.js';

export interface Step {
  readonly id: string;
  readonly kind: string;
  readonly owner: string;
  readonly status: string;
  readonly digest: string | null;
}

export interface Close {
  readonly id: string;
  readonly status: string;
  readonly steps: readonly Step[];
}

const MOVES: Partial<Record<string, string>> = {
  'needs-review': 'complete',
  'needs-approval': 'approve',
  'needs-confirmation': 'confirm',
};

/** A page that shows a running step asks again, and so does the benchmark. */
const LOOK_EVERY_MS = 250;

function actionAt({ kind, status }: Step): string | undefined {
  return status === 'ready' ? (kind === 'task' ? 'complete' : 'run') : MOVES[status];
}

function isBusy({ steps }: Close): boolean {
  return steps.some(({ status }) => status === 'running');
}

/** A district's people, who work its close over the API one action at a time. */
export class District {
  closeId = '';

  /** @param tokens by role */
  constructor(
    private readonly url: string,
    readonly irn: string,
    private readonly tokens: Readonly<Record<string, string>>,
  ) {}

  async import({ asOf, files }: Export): Promise<void> {
    const form = new FormData();
    form.set('as_of', asOf);
    for (const { name, bytes } of files) form.append('file', new Blob([bytes]), name);
    await this.#call('payroll', `/districts/${this.irn}/books`, form);
  }

  /** @returns the close's id */
  async start(checklist = 'fiscal-year', period = YEAR.period): Promise<string> {
    this.closeId = (await this.#call('payroll', '/closes', { district: this.irn, checklist, period })).id;
    return this.closeId;
  }

  view(): Promise<Close> {
    return this.#call('itc', `/closes/${this.closeId}`);
  }

  async atRest(lookEveryMs = LOOK_EVERY_MS): Promise<Close> {
    let close = await this.view();
    for (; isBusy(close); close = await this.view()) await sleep(lookEveryMs);
    return close;
  }

  /** The first step that somebody can move on. */
  nextIn({ steps }: Close): Step | undefined {
    return steps.find(actionAt);
  }

  /** @returns the close as the answer shows it, which is with the step moved on */
  async move(step: Step): Promise<Close> {
    const { id, kind, owner, status, digest } = step;
    const action = actionAt(step) ?? '';
    const role = action === 'approve' && kind !== 'approval' ? 'treasurer' : owner;
    const said = { digest, note: 'Checked.', confirmation: action === 'confirm' ? 'R-1' : null };
    const close = await this.#call(role, `/closes/${this.closeId}/steps/${id}/${action}`, said);
    const after = close.steps.find((one) => one.id === id);
    if (after?.status === status && after.digest === digest) throw new Error(`${id} is still ${status}.`);
    return close;
  }

  comment(): Promise<Close> {
    return this.#call('payroll', `/closes/${this.closeId}/steps/backup/comment`, { note: 'Noted.' });
  }

  /**
   * Everyone does all that they can, or so many actions.
   * @param look is called before each
   */
  async work(most = Infinity, look?: (step: Step) => Promise<unknown>): Promise<Close> {
    let close = await this.view();
    for (let done = 0; done < most;) {
      const step = this.nextIn(close);
      if (!step && !isBusy(close)) break;
      if (step) {
        done += 1;
        await look?.(step);
      }
      close = await (step ? this.move(step) : sleep(LOOK_EVERY_MS).then(() => this.view()));
    }
    return close;
  }

  async #call(role: string, path: string, body?: object): Promise<Close> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${this.url}/api${path}`, {
      method: body ? 'POST' : 'GET',
      headers: {
        authorization: `Bearer ${this.tokens[role] ?? ''}`,
        ...(isJson && { 'content-type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return (await response.json()) as Close;
  }
}

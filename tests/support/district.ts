import { expect } from 'vitest';
import { generateBooks, type SampleOptions } from '../../src/domain/sample/generate.js';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { eventually } from './places.js';

export function formOf(files: { name: string; bytes: Uint8Array | string }[], fields = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries<string>(fields)) form.set(name, value);
  for (const { name, bytes } of files) form.append('file', new Blob([bytes]), name);
  return form;
}

/** Calls the API as one person. */
export function caller(url: string, token: string) {
  async function call(method: string, path: string, body?: object, headers = {}) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${url}/api${path}`, {
      method,
      headers: {
        authorization: `Bearer ${token}`,
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : (body as FormData),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    return {
      status: response.status,
      bytes,
      text,
      body: response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : null,
    };
  }
  return {
    token,
    get: (path: string) => call('GET', path),
    post: (path: string, body?: object, headers?: object) => call('POST', path, body, headers),
  };
}

const MOVES = { 'needs-review': 'complete', 'needs-approval': 'approve', 'needs-confirmation': 'confirm' };

/** What moves a step on, if a person can, and who does it. */
export function moveAt({ kind, status, owner }) {
  const action = status === 'ready' ? (kind === 'task' ? 'complete' : 'run') : MOVES[status];
  return action && { action, role: action === 'approve' && kind !== 'approval' ? 'treasurer' : owner };
}

/** A district's FY2021 close, worked over the API. */
export class District {
  id: string;

  constructor(
    readonly irn: string,
    readonly as: Record<string, ReturnType<typeof caller>>,
    /** Waits for a close's runs to end, at less cost than asking the API again and again. */
    private readonly settle?: (id: string) => Promise<void>,
  ) {}

  /** The same people and close, at another Closebell. */
  at(url: string) {
    const as = Object.entries(this.as).map(([role, { token }]) => [role, caller(url, token)]);
    return Object.assign(new District(this.irn, Object.fromEntries(as)), { id: this.id });
  }

  books(options: Partial<SampleOptions> = {}) {
    return generateBooks({ fiscalYear: 2021, employees: 14, irn: this.irn, ...options });
  }

  /** @param edit changes the text of the files, as a correction in the payroll system would */
  async import(
    { asOf, ...options }: Partial<SampleOptions> & { asOf?: string } = {},
    edit: Record<string, (csv: string) => string> = {},
  ) {
    const files = writeBooks(this.books(options).tables).map(({ name, bytes }) => {
      const csv = Buffer.from(bytes).toString();
      const edited = edit[name]?.(csv);
      expect(edited).not.toBe(csv);
      return { name, bytes: edited ?? csv };
    });
    const answer = await this.as.payroll.post(
      `/districts/${this.irn}/books`,
      formOf(files, asOf && { as_of: asOf }),
    );
    expect(answer.status, answer.text).toBe(201);
    if (this.id) await this.rest();
  }

  async start(checklist = 'fiscal-year', period = 'FY2021') {
    const answer = await this.as.payroll.post('/closes', { district: this.irn, checklist, period });
    expect(answer.status, answer.text).toBe(201);
    this.id = answer.body.id;
    return this;
  }

  async view(role = 'itc') {
    return (await this.as[role].get(`/closes/${this.id}`)).body;
  }

  async atRest() {
    return eventually(
      async () => {
        await this.settle?.(this.id);
        const close = await this.view();
        expect(close.steps.filter((step) => step.status === 'running')).toEqual([]);
        return close;
      },
      this.settle ? 50 : 250,
    );
  }

  /** As `atRest`, for those who do not need the whole close. */
  private async rest() {
    await (this.settle ? this.settle(this.id) : this.atRest());
  }

  async step(id: string, role = 'itc') {
    await this.rest();
    return (await this.as[role].get(`/closes/${this.id}/steps/${id}`)).body;
  }

  async statusOf(...ids: string[]) {
    const { steps } = await this.atRest();
    return ids.map((id) => steps.find((step) => step.id === id).status);
  }

  async trail() {
    return (await this.as.itc.get(`/closes/${this.id}/events`)).body;
  }

  file(role: string, step: string, name: string) {
    return this.as[role].get(`/closes/${this.id}/steps/${step}/files/${name}`);
  }

  try(role: string, step: string, action: string, body?: object, headers?: object) {
    return this.as[role].post(`/closes/${this.id}/steps/${step}/${action}`, body, headers);
  }

  /** Acts on the figures that the step shows now, and expects that to be accepted. */
  async do(role: string, step: string, action: string, body: object = {}) {
    const { digest } = await this.step(step);
    const answer = await this.try(
      role,
      step,
      action,
      body instanceof FormData ? body : { digest, note: 'Checked.', confirmation: 'R-1', ...body },
    );
    expect(answer.status, answer.text).toBe(200);
  }

  /** Everyone does all that they can, but for the steps named. */
  async workUpTo(...left: string[]) {
    for (;;) {
      const close = await this.atRest();
      const moves = close.steps.flatMap(({ id, digest, ...step }) => {
        const { action, role } = moveAt(step) ?? {};
        return action && !left.includes(id)
          ? [this.try(role, id, action, { digest, note: 'Checked.', confirmation: 'R-1' })]
          : [];
      });
      if (moves.length === 0) return close;
      for (const answer of await Promise.all(moves)) expect(answer.status, answer.text).toBe(200);
    }
  }
}

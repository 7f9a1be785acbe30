import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { generateBooks } from '../../src/domain/sample/generate.js';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { caller, formOf, moveAt } from '../support/district.js';
import type { Cluster } from './cluster.js';
import { diceOf } from './dice.js';

/** It ends a run that hangs, and measures nothing. */
const STUCK_MS = 240_000;

export interface Sent {
  readonly close: string;
  /** Its idempotency key, and its note too, by which it is found in the trail. */
  readonly key: string;
  /** Each final answer to it. */
  readonly statuses: number[];
  /** How often it got no answer, or one that said to try again. */
  unsure: number;
}

/** A district's people, who work its closes through whichever web process answers, and click twice. */
export class Office {
  readonly sent: Sent[] = [];
  readonly closes: string[] = [];
  readonly counts = { repeats: 0, races: 0, doubts: 0, reruns: 0 };
  private readonly dice: ReturnType<typeof diceOf>;
  private hasSummer = false;

  constructor(
    private readonly cluster: Cluster,
    readonly irn: string,
    seed: string,
  ) {
    this.dice = diceOf(`${seed}/${irn}`);
  }

  get acknowledged() {
    return this.sent.filter(({ statuses }) => statuses.includes(200)).length;
  }

  books(through = 'june') {
    return generateBooks({ fiscalYear: 2021, employees: 14, irn: this.irn, through }).tables;
  }

  /** Asks until it has an answer. A fault of Closebell's own is an answer, and fails the run. */
  async call(
    role: string,
    send: (api: ReturnType<typeof caller>) => Promise<{ status: number }>,
    onUnsure = () => {},
  ) {
    const deadline = Date.now() + STUCK_MS;
    for (let web = this.dice.below(2); ; web = 1 - web) {
      const answer = await send(caller(this.cluster.webs[web].url, this.cluster.tokens[role])).catch(
        () => null,
      );
      if (answer && answer.status !== 503) {
        expect(answer.status, answer['text']).toBeLessThan(500);
        return answer as Awaited<ReturnType<ReturnType<typeof caller>['get']>>;
      }
      onUnsure();
      expect(Date.now(), 'Closebell has stopped answering').toBeLessThan(deadline);
      await sleep(300);
    }
  }

  async get(path: string) {
    const answer = await this.call('itc', ({ get }) => get(path));
    expect(answer.status, answer.text).toBe(200);
    return answer;
  }

  async import(through?: string) {
    const files = writeBooks(this.books(through));
    const answer = await this.call('payroll', ({ post }) =>
      post(`/districts/${this.irn}/books`, formOf(files)),
    );
    expect(answer.status, answer.text).toBe(201);
  }

  /** Two people start it at once. */
  async start(checklist = 'fiscal-year', period = 'FY2021') {
    const start = async (role: string) =>
      (await this.call(role, ({ post }) => post('/closes', { district: this.irn, checklist, period }))).body
        .id;
    const [id, other] = await Promise.all([start('payroll'), start('itc')]);
    expect(other).toBe(id);
    this.closes.push(id);
    return id;
  }

  async act(close: string, role: string, step: string, action: string, digest: string) {
    const request = () => {
      const sent = { close, key: `Request ${this.sent.length + 1}.`, statuses: [], unsure: 0 };
      this.sent.push(sent);
      const body = { digest, note: sent.key, confirmation: 'R-1' };
      return async () => {
        const path = `/closes/${close}/steps/${step}/${action}`;
        const { status } = await this.call(
          role,
          ({ post }) => post(path, body, { 'idempotency-key': sent.key }),
          () => sent.unsure++,
        );
        sent.statuses.push(status);
      };
    };
    const [send, way] = [request(), this.dice.below(6)];
    this.counts.repeats += Number(way < 2);
    this.counts.races += Number(way === 2);
    if (way === 0) await Promise.all([send(), send()]);
    else if (way === 1) await send().then(send);
    else if (way === 2) await Promise.all([send(), request()()]);
    else await send();
  }

  /** A filing in doubt is settled as a person would: by asking the agency. */
  private async moveAt(close: string, step) {
    if (step.status === 'failed') this.counts.reruns++;
    if (step.status === 'failed' || (step.status === 'waiting' && step.kind === 'notice'))
      return { role: step.owner, action: 'run' };
    const move = moveAt(step);
    if (move?.action !== 'confirm') return move;
    const { result, actions } = (
      await this.call(move.role, ({ get }) => get(`/closes/${close}/steps/${step.id}`))
    ).body;
    if (!actions.includes('run')) return move;
    this.counts.doubts++;
    const has = this.cluster.agency.filesFrom(this.irn).some(({ name }) => name === result.files[0].name);
    return has ? move : { ...move, action: 'run' };
  }

  /** Works a close to its end, or until only the steps named are left to do. */
  async work(close: string, ...left: string[]) {
    for (let deadline = Date.now() + STUCK_MS; ;) {
      const { status, steps } = (await this.get(`/closes/${close}`)).body;
      if (status === 'closed') return;
      const standing = steps.flatMap((step) =>
        ['done', 'skipped', 'pending'].includes(step.status) ? [] : `${step.id} ${step.status}`,
      );
      expect(Date.now(), `${this.irn} is stuck at: ${standing.join(', ')}`).toBeLessThan(deadline);
      if (
        left.length > 0 &&
        standing.every((words) => left.includes(words.split(' ')[0]) && !words.endsWith('running'))
      )
        return;
      if (standing.join() === 'await-summer-pays waiting' && !this.hasSummer) {
        await this.import('summer');
        this.hasSummer = true;
      }
      const open = steps.filter(({ id }) => !left.includes(id));
      const moves = (
        await Promise.all(open.map(async (step) => ({ step, ...(await this.moveAt(close, step)) })))
      ).filter(({ action }) => action);
      await Promise.all(
        moves.map(({ step, role, action }) => this.act(close, role, step.id, action, step.digest)),
      );
      if (moves.some(({ step }) => step.status !== 'failed' && step.status !== 'waiting'))
        deadline = Date.now() + STUCK_MS;
      else await sleep(250);
    }
  }
}

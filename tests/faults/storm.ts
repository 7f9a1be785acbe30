import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { eventually } from '../support/places.js';
import type { Cluster } from './cluster.js';
import { diceOf } from './dice.js';
import { Office } from './office.js';

const VICTIMS = ['worker', 'web', 'temporal', 'postgres'] as const;

export interface Storm {
  readonly seed: string;
  readonly kills: number;
  /** How many districts work side by side. Each that finishes is followed by another, until the kills are over. */
  readonly atOnce: number;
  readonly checklist: unknown;
  /** Other closes of the same districts, which ask for some of the same filings and postings. */
  readonly rivals?: [checklist: string, period: string][];
}

/** Works closes while servers are killed and lines are cut. The seed fixes the faults, and the machine their timing. */
export async function storm(cluster: Cluster, { seed, kills, atOnce, checklist, rivals = [] }: Storm) {
  const [dice, cuts] = [diceOf(seed), diceOf(`${seed}/cuts`)];
  const offices: Office[] = [];
  const killed = { worker: 0, web: 0, temporal: 0, postgres: 0 };
  const total = (count: (office: Office) => number) =>
    offices.reduce((sum, office) => sum + count(office), 0);
  const progress = () => total(({ acknowledged }) => acknowledged);
  const { smtp, sftp } = cluster.lines;
  const before = { smtp: smtp.dropped, sftp: sftp.dropped };
  let isOver = false;

  async function work() {
    while (!isOver) {
      const office = new Office(cluster, await cluster.district(checklist), seed);
      offices.push(office);
      // A delivery sends about 2,000 bytes to sign in, and 9,000 in all.
      sftp.drops.push(2_000 + cuts.below(7_000));
      await office.import();
      await office.start();
      for (const rival of rivals) await office.start(...rival);
      await Promise.all(office.closes.map((close) => office.work(close)));
    }
  }

  async function strike() {
    const victims = Array.from({ length: Math.ceil(kills / VICTIMS.length) }, () =>
      dice.shuffled([...VICTIMS]),
    ).flat();
    for (const victim of victims.slice(0, kills)) {
      // Each kill waits until work has gone on again, so that it lands in the middle of some.
      const [wanted, pause, which] = [progress() + 1 + dice.below(8), dice.below(200), dice.below(2)];
      while (progress() < wanted && !isOver) await sleep(20);
      if (isOver) return;
      // In the middle of a letter, or after the server has all of it and before it can say so.
      smtp.drops.push(dice.pick([200 + dice.below(1_000), /\r\n\.\r\n$/]));
      if (victim === 'worker' || victim === 'web') {
        const part = cluster[`${victim}s`][which];
        await part.ready();
        await sleep(pause);
        await part.process.signal('SIGKILL');
      } else {
        await eventually(async () =>
          expect((await fetch(`${cluster.webs[which].url}/readyz`)).status).toBe(200),
        );
        await sleep(pause);
        cluster.crash(victim);
      }
      killed[victim]++;
    }
  }

  await Promise.all(
    [...Array.from({ length: atOnce }, work), strike()].map((part) => part.finally(() => (isOver = true))),
  );
  const figures = {
    ...Object.fromEntries(Object.entries(killed).map(([victim, count]) => [`kills of ${victim}`, count])),
    'SMTP connections dropped': smtp.dropped - before.smtp,
    'SFTP connections dropped': sftp.dropped - before.sftp,
    closes: total(({ closes }) => closes.length),
    'actions acknowledged': progress(),
    'sent twice with one key': total(({ counts }) => counts.repeats),
    'raced by a rival request': total(({ counts }) => counts.races),
    'left without an answer at first': total(({ sent }) => sent.filter(({ unsure }) => unsure > 0).length),
    'failed steps run again': total(({ counts }) => counts.reruns),
    'filings put to a person': total(({ counts }) => counts.doubts),
  };
  return { offices, figures };
}

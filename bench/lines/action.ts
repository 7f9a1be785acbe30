import { setTimeout as sleep } from 'node:timers/promises';
import { startBare } from '../bare/bare.js';
import { median, ratio, timed, type Figure } from '../figures.js';
import { booksForAny, irnsOf } from '../stage/books.js';
import { startItc } from '../stage/itc.js';
import type { Stage } from '../stage/stage.js';

/** The first only warms both sides up. */
const CLOSES = 4;
/** Mail that the last action set off has gone by then. */
const QUIET_MS = 50;

/** Every action of some fiscal years' closes, each in turn with a bare update. */
export async function oneAction(stage: Stage): Promise<Figure[]> {
  const [itc, bare, books] = [await startItc(stage), await startBare(stage), booksForAny(300, 'june')];
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (const [at, irn] of irnsOf(CLOSES).entries()) {
    const [district, update] = [await itc.district(irn), await bare(Number.MAX_SAFE_INTEGER)];
    await district.import(books(irn));
    await district.start();
    for (;;) {
      const step = district.nextIn(await district.atRest(QUIET_MS));
      if (!step) break;
      await sleep(QUIET_MS);
      const updateMs = await timed(update);
      await sleep(QUIET_MS);
      const actionMs = await timed(() => district.move(step));
      if (at === 0) continue;
      theirs.push(updateMs);
      ours.push(actionMs);
    }
  }
  const work = `One action, acknowledged and visible: median of ${ours.length}`;
  return [ratio(work, median(ours), 'A bare update', median(theirs), 1.5)];
}

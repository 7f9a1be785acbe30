import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../../dist/services/engine.js';
import { amount, type Figure } from '../figures.js';
import { booksForAny, irnsOf } from '../stage/books.js';
import { historyOf, total, type History } from '../stage/histories.js';
import { startItc } from '../stage/itc.js';
import { eachOf, type Stage } from '../stage/stage.js';

const SCHEDULES = ['catchUp', 'recurringCloses', 'reminders'] as const;
const WATCHED_MS = 30_000;
/** Of so many closes, one has books and is well under way. The others have just begun. */
const ONE_IN = 20;

/** Has each Schedule take its action now, and gives how many workflow tasks those took. */
async function runSchedules(engine: Engine): Promise<number> {
  let tasks = 0;
  for (const name of SCHEDULES) {
    const schedule = engine.client.schedule.getHandle(engine.idOf(name));
    const taken = (await schedule.describe()).info.numActionsTaken;
    await engine.runNow(name);
    while ((await schedule.describe()).info.numActionsTaken === taken) await sleep(200);
    const { workflowId = '' } = (await schedule.describe()).info.recentActions.at(-1)?.action.workflow ?? {};
    await engine.client.workflow.getHandle(workflowId).result();
    tasks += (await historyOf(engine, workflowId.slice(engine.idOf('').length))).workflowTasks;
  }
  return tasks;
}

/** Closes that wait for people, through all that Closebell does by itself in a day. */
export async function waitingCloses(stage: Stage): Promise<Figure[]> {
  const [itc, books, ids] = [await startItc(stage), booksForAny(20, 'june'), new Array<string>()];
  const withNoneOpen = await runSchedules(itc.engine);
  await eachOf(irnsOf(stage.sizes.open), 8, async (irn) => {
    const district = await itc.district(irn);
    const isUnderWay = Number(irn) % ONE_IN === 0;
    if (isUnderWay) await district.import(books(irn));
    ids.push(await district.start());
    if (isUnderWay) await district.work(Number(irn) % 70);
    await district.atRest();
  });
  async function histories(): Promise<History[]> {
    const all: History[] = [];
    await eachOf(ids, 4, async (id) => all.push(await historyOf(itc.engine, id)));
    return all;
  }

  // A close's last workflow task ends just after its page shows it at rest.
  await sleep(2_000);
  const before = await histories();
  const [ofSchedules] = await Promise.all([runSchedules(itc.engine), sleep(WATCHED_MS)]);
  const after = await histories();
  const growth = (of: keyof History): number => total(after, of) - total(before, of);
  const tasks = ofSchedules + growth('workflowTasks');
  return [
    {
      ...amount(`${ids.length} closes that wait for people`, tasks - withNoneOpen, 'more workflow tasks', 0),
      measured: `${tasks} tasks`,
      baseline: `None open: ${withNoneOpen} tasks`,
    },
    amount('Growth of their histories', growth('events'), 'events', 0),
  ];
}

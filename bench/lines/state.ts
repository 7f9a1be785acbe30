import { say } from '../../dist/cli/output/output.js';
import { withCommas } from '../../dist/domain/shown.js';
import { startBare } from '../bare/bare.js';
import { amount, ratio, shownTime, timed, type Figure } from '../figures.js';
import { booksForAny, irnsOf } from '../stage/books.js';
import type { District } from '../stage/district.js';
import { historyOf, total, type History } from '../stage/histories.js';
import { startItc } from '../stage/itc.js';
import { eachOf, type Stage } from '../stage/stage.js';

const EMPLOYEES = 300;
const AT_ONCE = 20;
/** Temporal suggests a new run at 4,096 events and 4 MiB, and ends one at 51,200 and 50 MiB. */
const [MOST_EVENTS, MOST_KIB] = [2_048, 2_048];

/** Each district imports June's books, works its close, imports the summer's, and finishes. */
export async function wholeState(stage: Stage): Promise<Figure[]> {
  const itc = await startItc(stage);
  const [june, summer] = [booksForAny(EMPLOYEES, 'june'), booksForAny(EMPLOYEES, 'summer')];
  const districts: District[] = [];
  for (const irn of irnsOf(stage.sizes.districts)) districts.push(await itc.district(irn));

  const began = performance.now();
  let closed = 0;
  await eachOf(districts, AT_ONCE, async (district) => {
    await district.import(june(district.irn));
    await district.start();
    await district.work();
    await district.import(summer(district.irn));
    const { status, steps } = await district.work();
    const left = steps.filter((step) => !['done', 'skipped'].includes(step.status));
    if (status !== 'closed') throw new Error(`${district.irn} did not close: ${JSON.stringify(left)}`);
    if (++closed % AT_ONCE === 0) say(`  ${closed} closed in ${shownTime(performance.now() - began)}`);
  });
  const ms = performance.now() - began;

  const histories: History[] = [];
  for (const { closeId } of districts) histories.push(await historyOf(itc.engine, closeId));
  const bare = await startBare(stage);
  const bareMs = await timed(() =>
    eachOf(histories, AT_ONCE, async ({ updates }) => {
      const update = await bare(updates);
      for (let sent = 0; sent < updates; sent++) await update();
    }),
  );

  const most = (of: keyof History): number => Math.max(...histories.map((history) => history[of]));
  const work = `${districts.length} districts of ${EMPLOYEES} employees through all 49 steps`;
  return [
    ratio(work, ms, `${withCommas(total(histories, 'updates'))} bare updates`, bareMs, 3),
    amount("The longest close's history", most('events'), 'events', MOST_EVENTS),
    amount('Its size', Math.ceil(most('bytes') / 1024), 'KiB', MOST_KIB),
  ];
}

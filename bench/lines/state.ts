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
/** Enough to keep both cores busy, for Closebell and for the baseline alike. */
const AT_ONCE = 10;
/** Temporal suggests a new run at 4,096 events and 4 MiB, and ends one at 51,200 and 50 MiB. */
const [MOST_EVENTS, MOST_KIB] = [2_048, 2_048];

/** All districts import June's books, work their closes through July, import the summer's books, and finish. */
export async function wholeState(stage: Stage): Promise<Figure[]> {
  const itc = await startItc(stage);
  const [june, summer] = [booksForAny(EMPLOYEES, 'june'), booksForAny(EMPLOYEES, 'summer')];
  const districts: District[] = [];
  for (const irn of irnsOf(stage.sizes.districts)) districts.push(await itc.district(irn));

  async function stageOf(name: string, work: (district: District) => Promise<unknown>): Promise<number> {
    const ms = await timed(() => eachOf(districts, AT_ONCE, work));
    say(`  ${name}: ${shownTime(ms)}`);
    return ms;
  }
  const juneMs = await stageOf("June's imports", (district) => district.import(june(district.irn)));
  const julyMs = await stageOf('The steps through July', async (district) => {
    await district.start();
    await district.work();
  });
  const summerMs = await stageOf("The summer's imports", (district) => district.import(summer(district.irn)));
  const lastMs = await stageOf('The last step', async (district) => {
    const { status, steps } = await district.work();
    const left = steps.filter((step) => !['done', 'skipped'].includes(step.status));
    if (status !== 'closed') throw new Error(`${district.irn} did not close: ${JSON.stringify(left)}`);
  });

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
  const against = `${withCommas(total(histories, 'updates'))} bare updates`;
  return [
    ratio(work, julyMs + lastMs, against, bareMs, 3),
    ratio(
      'The same with both imports and their rehearsals',
      juneMs + julyMs + summerMs + lastMs,
      against,
      bareMs,
    ),
    amount("The longest close's history", most('events'), 'events', MOST_EVENTS),
    amount('Its size', Math.ceil(most('bytes') / 1024), 'KiB', MOST_KIB),
  ];
}

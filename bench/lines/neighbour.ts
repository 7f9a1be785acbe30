import { setTimeout as sleep } from 'node:timers/promises';
import { withCommas } from '../../dist/domain/shown.js';
import { amount, quantile, ratio, timed, type Figure } from '../figures.js';
import { booksForAny, booksOf, irnsOf } from '../stage/books.js';
import { historyOf } from '../stage/histories.js';
import { startItc, type Itc } from '../stage/itc.js';
import type { Stage } from '../stage/stage.js';

const LARGE = '999999';
const PAUSE_MS = 100;

interface Felt {
  readonly pages: number[];
  /** Of each small district, from its import to its last action in July. */
  readonly closes: number[];
}

/** Small districts close one after another, and the ITC looks at its pages, for as long as it takes. */
async function meanwhile(
  itc: Itc,
  nextClose: () => Promise<number>,
  isOver: (felt: Felt) => boolean,
): Promise<Felt> {
  const felt: Felt = { pages: [], closes: [] };
  const closing = async (): Promise<void> => {
    while (!isOver(felt)) felt.closes.push(await nextClose());
  };
  const looking = async (): Promise<void> => {
    for (; !isOver(felt); await sleep(PAUSE_MS)) felt.pages.push(await timed(() => itc.page('/board')));
  };
  await Promise.all([closing(), looking()]);
  return felt;
}

/** What the others feel while a large district imports its books and works its close, reading each step's page. */
export async function besideALargeDistrict(stage: Stage): Promise<Figure[]> {
  const { employees } = stage.sizes;
  const [largeBooks, smallBooks] = [booksOf(employees, 'june', LARGE), booksForAny(300, 'june')];
  const [itc, irns] = [await startItc(stage), irnsOf(1_000).values()];
  async function nextClose(): Promise<number> {
    const district = await itc.district(irns.next().value ?? '');
    return timed(async () => {
      await district.import(smallBooks(district.irn));
      await district.start();
      await district.work();
    });
  }
  await nextClose();
  const alone = await meanwhile(itc, nextClose, ({ closes }) => closes.length >= 3);

  const large = await itc.district(LARGE);
  let isDone = false;
  const working = timed(async () => {
    await large.import(largeBooks);
    await large.start();
    await large.work(Infinity, ({ id }) => itc.page(`/closes/${large.closeId}/steps/${id}`));
  }).finally(() => (isDone = true));
  const [beside, largeMs] = await Promise.all([meanwhile(itc, nextClose, () => isDone), working]);

  const compared = (work: string, of: keyof Felt, share: number, most?: number): Figure =>
    ratio(work, quantile(beside[of], share), 'Without it', quantile(alone[of], share), most);
  return [
    amount(
      `A district of ${withCommas(employees)}, from import to July's last step`,
      Math.round(largeMs / 1000),
      's',
    ),
    amount(
      'Its heartbeats and tasks that were missed',
      (await historyOf(itc.engine, large.closeId)).mishaps,
      'missed',
      0,
    ),
    compared("Meanwhile, a small district's close: the slowest", 'closes', 1, 3),
    compared('Meanwhile, the Board: the median', 'pages', 0.5, 3),
    compared('Meanwhile, the Board: the slowest', 'pages', 1),
  ];
}

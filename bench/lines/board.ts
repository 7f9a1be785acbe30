import { mock } from 'node:test';
import pg from 'pg';
import { toolsOf } from '../../dist/cli/tools.js';
import { builtInChecklists } from '../../dist/formats/checklists/file.js';
import { viewBoard } from '../../dist/services/board/board.js';
import { findPerson } from '../../dist/store/people/people.js';
import { amount, median, ratio, timed, type Figure } from '../figures.js';
import { crowd } from '../stage/crowd.js';
import type { District } from '../stage/district.js';
import { startItc, type Itc } from '../stage/itc.js';
import type { Stage } from '../stage/stage.js';

const VIEWS = 60;

/** Counted in this process, for a view after a close has moved. */
async function queriesOfBoard(
  { directory, engine, url }: Itc,
  [district]: readonly District[],
): Promise<number> {
  const [tools, builtIn] = [await toolsOf({}), await builtInChecklists()];
  const services = { ...directory, ...tools, builtIn, engine, url, mailbox: null, now: directory.store.now };
  const person = await findPerson(directory.store, { email: 'itc@example.org' });
  if (!person) throw new Error('The ITC has nobody.');
  await viewBoard(services, person);
  await district?.comment();
  const { mock: queries } = mock.method(pg.Client.prototype, 'query');
  await viewBoard(services, person);
  const count = queries.callCount();
  mock.reset();
  return count;
}

/** The Board's page at two ITCs in turn, one with ten times the other's districts. A close moves before each view. */
export async function theBoard(stage: Stage): Promise<Figure[]> {
  const sides = [];
  for (const count of [Math.round(stage.sizes.open / 10), stage.sizes.open]) {
    const itc = await startItc(stage, `itc${count}`);
    sides.push({ itc, count, worked: await crowd(stage, itc, count), views: new Array<number>() });
  }
  for (let view = 0; view <= VIEWS; view++)
    for (const { itc, worked, views } of sides) {
      await worked[view % worked.length]?.comment();
      views.push(await timed(() => itc.page('/board')));
    }
  const [few, many] = sides;
  if (!few || !many) throw new Error('There are two ITCs.');
  const [ofFew, ofMany] = [
    await queriesOfBoard(few.itc, few.worked),
    await queriesOfBoard(many.itc, many.worked),
  ];
  const [work, against] = [
    `The Board with ${many.count} districts and five years of closes`,
    `With ${few.count}`,
  ];
  return [
    ratio(work, median(many.views.slice(1)), against, median(few.views.slice(1)), 3),
    ratio('Its first view after a start', many.views[0] ?? NaN, against, few.views[0] ?? NaN),
    { ...amount('Its queries', ofMany, 'queries', ofFew), baseline: `${against}: ${ofFew} queries` },
  ];
}

import type pg from 'pg';
import { booksForAny, irnsOf, YEAR } from './books.js';
import type { District } from './district.js';
import type { Itc } from './itc.js';
import { connected, type Stage } from './stage.js';

/** How many actions each of the districts that are really worked has taken. */
const PROGRESS = [0, 12, 30, 50, 70];
const PAST_YEARS = 5;

/** A year's closes: each month and quarter that no longer close holds, both year-ends, and both EMIS collections. */
function roundsOf(year: number): (readonly [checklist: string, period: string])[] {
  return [
    ...['01', '02', '04', '05', '07', '08', '10', '11'].map(
      (month) => ['month', `${year}-${month}`] as const,
    ),
    ...[1, 3].map((quarter) => ['quarter', `${year}-Q${quarter}`] as const),
    ['calendar-year', String(year)],
    ...['fiscal-year', 'emis-initial', 'emis-final'].map((checklist) => [checklist, `FY${year}`] as const),
  ];
}

/** Copies a table's rows, with some columns set anew. `copies` pairs each new close with the one that it copies. */
async function copyRows(
  client: pg.Client,
  table: string,
  on: string,
  anew: Record<string, string>,
): Promise<void> {
  const { fields } = await client.query(`SELECT * FROM "${table}" LIMIT 0`);
  const names = fields.map(({ name }) => name).filter((name) => name !== 'id' || 'id' in anew);
  await client.query(`
    INSERT INTO "${table}" (${names.map((name) => `"${name}"`).join(', ')})
    SELECT ${names.map((name) => anew[name] ?? `old."${name}"`).join(', ')}
    FROM "${table}" AS old JOIN copies ON ${on} ON CONFLICT DO NOTHING`);
}

/**
 * Fills an ITC with districts that are closing a fiscal year, and have five years of closes behind them. Working them all
 * would take days, so five are worked, and the others are copies of their rows. A past close is a copy of a fiscal year's,
 * the largest there is, with its filings and its rehearsal but not its trail.
 * @returns the five
 */
export async function crowd(stage: Stage, itc: Itc, count: number): Promise<District[]> {
  const [books, districts] = [booksForAny(20, 'june'), new Array<District>()];
  for (const irn of irnsOf(count)) districts.push(await itc.district(irn));
  const worked = districts.slice(0, PROGRESS.length);
  await Promise.all(
    worked.map(async (district, at) => {
      await district.import(books(district.irn));
      await district.start();
      await district.work(PROGRESS[at]);
      await district.atRest();
    }),
  );

  const past = Array.from({ length: PAST_YEARS }, (_, back) => roundsOf(YEAR.fiscalYear - 1 - back)).flat();
  const copies = districts.flatMap(({ irn }, at) => [
    ...past.map(([checklist, period]) => ({ irn, checklist, period, status: 'closed', of: worked.at(-1) })),
    ...(at < worked.length
      ? []
      : [
          {
            irn,
            checklist: 'fiscal-year',
            period: YEAR.period,
            status: 'open',
            of: worked[at % worked.length],
          },
        ]),
  ]);
  const client = await connected(stage, itc.databaseUrl);
  await client.query(
    `CREATE TEMPORARY TABLE copies AS SELECT gen_random_uuid()::text AS id, * FROM json_to_recordset($1)
     AS (irn text, checklist text, period text, status text, model text, "modelIrn" text)`,
    [JSON.stringify(copies.map(({ of, ...copy }) => ({ ...copy, model: of?.closeId, modelIrn: of?.irn })))],
  );
  const [irn, checklist, period, closeId] = ['copies.irn', 'copies.checklist', 'copies.period', 'copies.id'];
  const ofModel = 'old."closeId" = model';
  await copyRows(client, 'Close', 'old.id = model', {
    id: closeId,
    irn,
    checklist,
    period,
    status: 'copies.status',
  });
  await copyRows(client, 'Act', ofModel, { closeId, irn, period: `${period} || ${checklist} || old.period` });
  await copyRows(client, 'Rehearsal', 'old.irn = "modelIrn"', { irn, checklist, period });
  await copyRows(client, 'TrailEntry', `${ofModel} AND copies.status = 'open'`, { closeId });
  // As the server would have done by itself over those years.
  await client.query('VACUUM ANALYZE');
  await client.query('CHECKPOINT');
  return worked;
}

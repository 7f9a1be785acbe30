import { execFile } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { withCommas } from '../../dist/domain/shown.js';
import { amount, median, ratio, type Figure } from '../figures.js';
import { copy, csvsOf, type Csv } from '../offline/copy.js';
import type { Rehearsed } from '../offline/rehearse.js';
import { booksOf, YEAR } from '../stage/books.js';
import { connected, type Stage } from '../stage/stage.js';

const ROUNDS = 5;
const SCRIPT = fileURLToPath(new URL('../offline/rehearse.js', import.meta.url));

async function written(stage: Stage, employees: number): Promise<{ folder: string; csvs: Csv[] }> {
  const [folder, books] = [join(stage.folder, `books-${employees}`), booksOf(employees)];
  await mkdir(folder);
  for (const { name, bytes } of books.files) await writeFile(join(folder, name), bytes, { flush: true });
  return { folder, csvs: csvsOf(books) };
}

async function rehearsed(folder: string): Promise<Rehearsed> {
  const { stdout } = await promisify(execFile)(process.execPath, [SCRIPT, folder, YEAR.period, YEAR.lastDay]);
  const found = JSON.parse(stdout) as Rehearsed;
  if (found.steps !== 49 || found.blocked > 0) throw new Error(`The rehearsal was not whole: ${stdout}`);
  return found;
}

/** Reading and rehearsing a large district's books, in turns with PostgreSQL's COPY of the same files. */
export async function largeBooks(stage: Stage): Promise<Figure[]> {
  const { employees } = stage.sizes;
  const tenth = Math.round(employees / 10);
  const [large, small] = [await written(stage, employees), await written(stage, tenth)];
  const client = await connected(stage, stage.postgresUrl);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [copied, ours] = [await copy(client, large.folder, large.csvs), await rehearsed(large.folder)];
    if (copied.rows !== ours.rows)
      throw new Error(`COPY read ${copied.rows} rows, and Closebell ${ours.rows}.`);
    rounds.push({ ...ours, copyMs: copied.ms, smallMs: (await rehearsed(small.folder)).totalMs });
  }
  const [copyMs, totalMs] = [
    median(rounds.map((one) => one.copyMs)),
    median(rounds.map((one) => one.totalMs)),
  ];
  const size = `${withCommas(employees)} employees, ${withCommas(rounds[0]?.rows ?? 0)} rows`;
  const peak = Math.max(...rounds.map(({ peakBytes }) => peakBytes));
  return [
    ratio(`Read and validate: ${size}`, median(rounds.map((one) => one.readMs)), 'COPY', copyMs, 1.25),
    ratio('Rehearse all 49 steps, reading included', totalMs, 'COPY', copyMs, 2.5),
    amount('Its peak memory', Math.ceil(peak / 2 ** 20), 'MiB', 2_047),
    ratio(
      'The same, against a tenth of the staff',
      totalMs,
      `${withCommas(tenth)} employees`,
      median(rounds.map((one) => one.smallMs)),
      11,
    ),
  ];
}

import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { UndoList } from '../../src/cli/undo-list.js';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { ACTS_OF_A_YEAR } from '../support/short-year.js';
import { checkCluster, checkOffice } from '../faults/audit.js';
import { startCluster } from '../faults/cluster.js';
import { storm } from '../faults/storm.js';

const { SEED: seed = '1', KILLS: kills = '200', LOGS: logs } = process.env;

it(`loses nothing and files nothing twice through ${kills} kills, with the seed ${seed}`, async () => {
  const undo = new UndoList();
  onTestFinished(() => undo.run());
  const cluster = await startCluster(undo);
  if (logs) onTestFinished(() => writeFileSync(logs, cluster.logs()));
  const checklist = (await builtInChecklists()).find(({ name }) => name === 'fiscal-year');
  const { offices, figures } = await storm(cluster, {
    seed,
    kills: Number(kills),
    atOnce: 3,
    rivals: [['quarter', '2021-Q2']],
    checklist,
  });
  console.table(figures);
  for (const office of offices) await checkOffice(cluster, office, ACTS_OF_A_YEAR);
  const files = offices.flatMap(({ irn }) => cluster.agency.filesFrom(irn));
  expect(files).toHaveLength(2 * offices.length);
  console.table({
    'postings and filings': ACTS_OF_A_YEAR.length * offices.length,
    'files that the agencies got': files.length,
    ...(await checkCluster(cluster, offices)),
  });
});

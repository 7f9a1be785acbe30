import { toolsOf } from '../../dist/cli/tools.js';
import { Law } from '../../dist/domain/law/law.js';
import { parsePeriod } from '../../dist/domain/period.js';
import { checklistAt } from '../../dist/services/checklists/offline.js';
import { booksAt } from '../../dist/services/offline.js';
import { rehearse } from '../../dist/services/rehearsal/rehearse.js';

/** What `closebell rehearse fiscal-year` does, in a new process, with the clock read between its two halves. */

export interface Rehearsed {
  readonly readMs: number;
  readonly totalMs: number;
  readonly peakBytes: number;
  readonly rows: number;
  readonly steps: number;
  readonly blocked: number;
}

const [folder = '', period = '', asOf] = process.argv.slice(2);
const { kinds } = await toolsOf({});
const { definition } = await checklistAt(['fiscal-year'], kinds);

const began = performance.now();
const { books } = await booksAt({ books: folder, asOf }, new Date());
const readMs = performance.now() - began;
const { steps } = await rehearse(definition, {
  kinds,
  books,
  period: parsePeriod(period),
  law: new Law(),
  earlierBooks: () => Promise.resolve([]),
});
const rehearsed: Rehearsed = {
  readMs,
  totalMs: performance.now() - began,
  peakBytes: process.resourceUsage().maxRSS * 1024,
  rows: Object.values(books.tables).reduce((all, { rows }) => all + rows.length, 0),
  steps: new Set(steps.map(({ number }) => number)).size,
  blocked: steps.filter(({ outcome }) => outcome === 'blocked').length,
};
console.log(JSON.stringify(rehearsed));

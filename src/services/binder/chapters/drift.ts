import { spokenTime } from '../../../domain/day.js';
import { groupBy } from '../../../domain/grouping.js';
import type { Block, Chapter } from '../../../formats/binder/outline.js';
import { getResult } from '../../../store/closes/results.js';
import type { Sources } from '../sources.js';
import { booksIn, MOST_PRINTED, stepName } from '../words.js';
import { blocksOf } from './figures.js';

export async function driftChapter(sources: Sources): Promise<Chapter> {
  const { store, lines, steps, acts, enclosures } = sources;
  const found = lines.flatMap(({ at, what }) => (what.type === 'drift-found' ? { ...what, at } : []));
  const blocks: Block[] = [];
  // Each filing of a period finds the same drift, which is set out once.
  for (const [id, finds] of groupBy(found, ({ result }) => result)) {
    const since = steps.filter((step) => finds.some((one) => one.step === step.id));
    if (!since[0]) continue;
    const figures = await enclosures.figuresOf(since[0], id, 'drift');
    const short = (await getResult(store, id)).tables.filter(
      ({ rows }) => rows.length > 0 && rows.length <= MOST_PRINTED,
    );
    blocks.push(
      { kind: 'heading', text: figures.title },
      {
        kind: 'facts',
        facts: [
          ['Status', acts.some(({ drift }) => drift === id) ? 'Remains' : 'Superseded'],
          ['Found', spokenTime(finds[0].at)],
          ['Books', booksIn(sources, finds[0].books)],
          ['Since', since.map(stepName).join('\n')],
          ['Summary', figures.summary],
        ],
      },
      ...blocksOf(figures),
      ...short.map((table): Block => ({ kind: 'rows', table })),
    );
  }
  return {
    title: 'Drift',
    lead: 'Pay that changed in a period after it was filed or closed, which may call for a correction. Drift is superseded when later books show another difference, or none.',
    blocks,
  };
}

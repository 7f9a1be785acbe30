import { counted } from '../../../domain/shown.js';
import type { Block, Chapter } from '../../../formats/binder/outline.js';
import type { Figures } from '../enclosures.js';
import { placesOf, type Sources } from '../sources.js';
import { booksIn, findingsIn, stepName } from '../words.js';

/** What follows a result's heading. */
export function blocksOf(figures: Figures): Block[] {
  const { totals, findings, tables } = figures;
  return [
    { kind: 'totals', totals },
    {
      kind: 'facts',
      facts: [
        findingsIn(findings),
        ['Tables', tables.map(({ title, rows }) => `${title} (${counted(rows, 'row')})`).join('; ')],
        ...placesOf(figures),
      ],
    },
  ];
}

/** A gate has no figures of its own, so it is in the sign-offs alone. */
export async function figuresChapter(sources: Sources): Promise<Chapter> {
  const blocks: Block[] = [];
  for (const step of sources.steps) {
    const { report } = step.standing.step;
    if (!report || step.status === 'skipped' || step.standing.planned.signs !== null) continue;
    const figures = await sources.enclosures.figuresOf(step, report.result);
    blocks.push(
      { kind: 'heading', text: stepName(step) },
      {
        kind: 'facts',
        facts: [
          ['Result', figures.title === step.title ? null : figures.title],
          ['Books', booksIn(sources, report.books)],
          ['Summary', figures.summary],
          ['Options', figures.options?.join('\n')],
          ['Repeats', figures.repeats ? "An earlier step's figures, which the ZIP holds once." : null],
        ],
      },
      ...blocksOf(figures),
    );
  }
  return {
    title: 'Figures',
    lead: "Each step's totals, with any errors and warnings, as they stand. The ZIP has the whole result, with every row of its tables.",
    blocks,
  };
}

import { groupBy } from '../../../domain/grouping.js';
import type { Block, Chapter, Fact } from '../../../formats/binder/outline.js';
import type { TrailLine } from '../../closes/trail.js';
import type { OpenStep } from '../../closes/view-close.js';
import { placesOf, remarkAt, type Sources } from '../sources.js';
import { stepName, whoAndWhen } from '../words.js';

async function factsOf(sources: Sources, step: OpenStep | undefined, line: TrailLine): Promise<Fact[]> {
  const { what, words } = line;
  const supplied =
    step &&
    what.type === 'file-supplied' &&
    (await sources.enclosures.figuresOf(step, what.result, 'supplied'));
  return [
    ['What', `${words}: ${whoAndWhen(line)}`],
    ...remarkAt(sources, line),
    ...(supplied ? placesOf(supplied) : []),
  ];
}

export async function evidenceChapter(sources: Sources): Promise<Chapter> {
  const decided = new Set(sources.decisions.map(({ line }) => line));
  const remarks = sources.lines.filter(
    (line) =>
      line.what.type === 'file-supplied' ||
      ((line.remark?.note ?? line.remark?.evidence) &&
        !decided.has(line) &&
        line.what.type !== 'filing-confirmed'),
  );
  const byStep = groupBy(remarks, ({ step }) => step);
  const blocks: Block[] = [];
  for (const step of [undefined, ...sources.steps]) {
    const facts: Fact[] = [];
    for (const line of byStep.get(step?.id ?? null) ?? [])
      facts.push(...(await factsOf(sources, step, line)));
    if (facts.length > 0)
      blocks.push({ kind: 'entry', title: step ? stepName(step) : 'The whole close', facts });
  }
  return {
    title: 'Evidence and comments',
    lead: 'What people wrote, attached and supplied, by step. What came with a sign-off, a waiver or a receipt is shown there.',
    blocks,
  };
}

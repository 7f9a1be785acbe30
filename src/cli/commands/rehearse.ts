import { BUILT_IN_KINDS } from '../../activities/steps/built-in.js';
import { parsePeriod } from '../../domain/period.js';
import { builtInChecklists } from '../../formats/checklist-file.js';
import { findingLine, oneLine } from '../../formats/report-text.js';
import { booksAt, lawWith } from '../../services/offline.js';
import { rehearse as rehearseChecklist, type RehearsedStep } from '../../services/rehearse.js';
import { checklistNamed } from '../../domain/checklist/definition.js';
import { EXIT, print, say } from '../output.js';
import type { BooksOptions } from './run.js';

const FINDINGS_SHOWN = 5;

function linesOf({ number, title, outcome, findings }: RehearsedStep): string[] {
  const more = findings.length - FINDINGS_SHOWN;
  const details = [
    ...findings.slice(0, FINDINGS_SHOWN).map(findingLine),
    ...(more > 0 ? [`And ${more} more. --json lists them all.`] : []),
  ];
  return [
    `${String(number).padStart(2)}  ${outcome.padEnd(16)}${title}`,
    ...details.map((line) => `      ${oneLine(line)}`),
  ];
}

export async function rehearse(name: string, options: BooksOptions): Promise<number> {
  const checklist = checklistNamed(await builtInChecklists(), name);
  const period = parsePeriod(options.period, checklist.period);
  const law = lawWith(options.set ?? []);
  const { books, ignored } = await booksAt(options.books, options.asOf, new Date());
  ignored.map(oneLine).forEach(say);
  const steps = await rehearseChecklist(checklist, { kinds: BUILT_IN_KINDS, books, period, law });
  print(
    options.json
      ? JSON.stringify({ checklist: checklist.name, period: period.name, steps }, null, 2)
      : steps.flatMap(linesOf).join('\n'),
  );
  return steps.some((step) => step.outcome === 'blocked') ? EXIT.errorsFound : EXIT.fine;
}

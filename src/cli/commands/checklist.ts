import { basename, dirname } from 'node:path';
import { numberOf } from '../../domain/checklist/definition.js';
import { previewOf, stepsInWords, type Preview } from '../../domain/checklist/preview.js';
import { parsePeriod } from '../../domain/period.js';
import { column, table } from '../../domain/result.js';
import { oneLine, tableLines } from '../../formats/results/text.js';
import { checklistAt, checklistsAt, Unfit, type Found } from '../../services/checklists/offline.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, print, printJson } from '../output/output.js';
import { writeFiles } from '../output/write-files.js';
import { toolsOf } from '../tools.js';

function linesOfChanges({ steps, removed, warnings }: Preview): string[] {
  return [
    ...steps.filter(({ isNew }) => isNew).map((step) => `Added    ${numberOf(step)} ${step.id}`),
    ...removed.map(({ id }) => `Removed  ${id}`),
    ...steps
      .filter(({ changes }) => changes.length > 0)
      .map((step) => `Changed  ${numberOf(step)} ${step.id}: ${step.changes.join('; ')}`),
    ...warnings.map((warning) => `Warning  ${warning}`),
  ].map((line) => `  ${line.slice(0, 9)}${oneLine(line.slice(9))}`);
}

function jsonOf(
  { irn }: Found,
  { name, title, period, steps, removed, warnings }: Preview,
): JsonOutputs['checklist check']['checklists'][number] {
  return {
    name,
    title,
    period,
    district: irn,
    steps: steps.map(({ id, number, letter, title: words, owner, kind, after, dueInWords: due }) => ({
      id,
      number,
      letter,
      title: words,
      owner,
      kind,
      after,
      due,
    })),
    added: steps.filter(({ isNew }) => isNew).map(({ id }) => id),
    changed: steps.filter(({ changes }) => changes.length > 0).map(({ id }) => id),
    removed: removed.map(({ id }) => id),
    warnings,
  };
}

export async function check(
  files: readonly string[],
  { json }: { readonly json?: boolean },
): Promise<number> {
  const { kinds } = await toolsOf(process.env);
  try {
    const all = (await checklistsAt(files, kinds)).map((found) => ({
      found,
      preview: previewOf(found.definition, kinds, found),
    }));
    const lines = all.flatMap(({ found: { irn }, preview }) => [
      `${preview.name}${irn ? `, in district ${irn},` : ''} can be used. It has ${stepsInWords(preview)}.`,
      ...linesOfChanges(preview),
    ]);
    const checklists = all.map(({ found, preview }) => jsonOf(found, preview));
    if (json) printJson({ problems: [], checklists });
    else print(lines.join('\n'));
    return EXIT.fine;
  } catch (cause) {
    if (!(cause instanceof Unfit)) throw cause;
    if (json) printJson({ problems: cause.problems, checklists: [] });
    else print(cause.message);
    return EXIT.errorsFound;
  }
}

export async function show(files: readonly string[]): Promise<void> {
  const { kinds } = await toolsOf(process.env);
  const { title, steps } = previewOf((await checklistAt(files, kinds)).definition, kinds);
  const listed = table('steps', title, steps, {
    number: column.text('No.', numberOf),
    id: column.text('Id', ({ id }) => id),
    owner: column.text('Owner', ({ owner }) => owner),
    kind: column.text('Kind', ({ kind }) => kind),
    title: column.text('Step', (step) => step.title),
  });
  print(tableLines(listed).join('\n'));
}

export async function printPdf(
  files: readonly string[],
  flags: { readonly period?: string; readonly out?: string },
): Promise<void> {
  const { kinds } = await toolsOf(process.env);
  const { definition, irn } = await checklistAt(files, kinds);
  const period = flags.period === undefined ? null : parsePeriod(flags.period, definition.period);
  const about = [irn && `IRN ${irn}`, period?.name].filter((part) => typeof part === 'string');
  const { pdfOfChecklist } = await import('../../formats/checklists/pdf.js');
  const { out = `${definition.name}.pdf` } = flags;
  const bytes = await pdfOfChecklist(previewOf(definition, kinds, { period }), about);
  await writeFiles(dirname(out), [{ name: basename(out), bytes }]);
  print(`Wrote ${out}.`);
}

export async function schema(): Promise<void> {
  const { checklistSchema } = await import('../../formats/checklists/schema.js');
  print(checklistSchema(await toolsOf(process.env)));
}

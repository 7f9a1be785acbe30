import {
  OUTCOMES,
  resultOfRehearsal,
  verdictOn,
  type Rehearsal,
  type RehearsedStep,
} from '../../domain/checklist/rehearsal.js';
import { dayInOhio, spoken } from '../../domain/day.js';
import { groupBy } from '../../domain/grouping.js';
import { checkEntry } from '../../domain/law/law.js';
import { parsePeriod } from '../../domain/period.js';
import { renderingsOf } from '../../formats/results/renderings.js';
import { findingLine, oneLine } from '../../formats/results/text.js';
import { checklistAt } from '../../services/checklists/offline.js';
import { booksAt, layoutsAt, readSettings } from '../../services/offline.js';
import { rehearse as rehearseChecklist } from '../../services/rehearsal/rehearse.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, print, printJson, progress, say } from '../output/output.js';
import { writeResult } from '../output/write-files.js';
import { toolsOf } from '../tools.js';
import type { BooksOptions } from './run.js';

const SHOWN_OF_A_KIND = { error: 5, warning: 2 };
const INDENT = ' '.repeat(6);
const WIDTH = 110;

function wrapped(text: string, indent = ''): string[] {
  const lines =
    oneLine(text).match(new RegExp(`\\S.{0,${WIDTH - indent.length - 3}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line, at) => `${indent}${at > 0 && indent ? '  ' : ''}${line}`);
}

function linesOf({ number, letter = ' ', title, outcome, findings }: RehearsedStep): string[] {
  const details = [...groupBy(findings, ({ code }) => code).values()].flatMap((alike) => {
    const shown = alike.slice(0, SHOWN_OF_A_KIND[alike[0].severity]);
    const more = alike.length - shown.length;
    return [
      ...shown.map(findingLine),
      ...(more > 0 ? [`And ${more} more of this kind: --json and --out list them all.`] : []),
    ];
  });
  const words = outcome === 'blocked' ? OUTCOMES[outcome].toUpperCase() : OUTCOMES[outcome].toLowerCase();
  return [
    `${String(number).padStart(2)}${letter} ${words.padEnd(16)}${title}`,
    ...details.flatMap((line) => wrapped(line, INDENT)),
  ];
}

function textOf({ title, period, asOf, notices, steps }: Rehearsal, district: string): string {
  return [
    [`Rehearsal: ${title}, ${period}`, oneLine(`${district}, on the books as of ${spoken(asOf)}`)],
    ...notices.map((notice) => wrapped(notice)),
    steps.flatMap(linesOf),
    wrapped(`${verdictOn(steps)} Nothing was changed or sent.`),
  ]
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export async function rehearse(names: readonly string[], flags: BooksOptions): Promise<number> {
  const { kinds } = await toolsOf(process.env);
  const { definition: checklist } = await checklistAt(names, kinds);
  const period = parsePeriod(flags.period, checklist.period);
  const { law, options } = readSettings(flags.set ?? [], await layoutsAt(flags.layout));
  // Each step has its own options, so here a setting can only be a legal figure.
  for (const [key, value] of Object.entries(options)) checkEntry(key, value ?? '');
  const { books, earlier, ignored, doubts } = await booksAt(flags, new Date(), progress, law);
  [...doubts, ...ignored].map(oneLine).forEach(say);
  const earlierBooks = (): Promise<typeof earlier> => Promise.resolve(earlier);
  const stage = { kinds, books, period, law, earlierBooks, progress };
  const rehearsal = await rehearseChecklist(checklist, stage);

  const { steps, notices } = rehearsal;
  const district = books.district.name ?? books.district.irn;
  const heading = { stem: 'REHEARSAL', district, today: dayInOhio(new Date()) };
  await writeResult(flags, renderingsOf(resultOfRehearsal(rehearsal), heading), []);
  const json: JsonOutputs['rehearse'] = {
    checklist: checklist.name,
    period: period.name,
    as_of: books.asOf,
    notices,
    steps,
  };
  if (flags.json) printJson(json);
  else print(textOf(rehearsal, district));
  return steps.some((step) => step.outcome === 'blocked') ? EXIT.errorsFound : EXIT.fine;
}

import { numberOf } from '../../../domain/checklist/definition.js';
import { spokenTime } from '../../../domain/day.js';
import { changesBetween } from '../../../domain/result-changes.js';
import { shown } from '../../../domain/shown.js';
import type { Block, Chapter, Fact } from '../../../formats/binder/outline.js';
import { getResult } from '../../../store/closes/results.js';
import type { TrailLine } from '../../closes/trail.js';
import { hasLapsed, reportBefore, undoes, type Decision } from '../decisions.js';
import type { Figures } from '../enclosures.js';
import { placesOf, remarkAt, type Sources } from '../sources.js';
import { booksIn, findingsIn, firstOf, stepName, told, whoAndWhen } from '../words.js';

async function whatChanged({ store }: Sources, was: string, now: string): Promise<string> {
  const changes = changesBetween(await getResult(store, was), await getResult(store, now));
  const totals = changes.totals.flatMap(({ total: { label, value, type }, was: old }) => {
    const [from, to] = [old === null ? 'nothing' : shown(old, type), shown(value, type)];
    return from === to ? [] : `${label}: from ${from} to ${to}.`;
  });
  return [
    ...totals,
    ...(changes.people.length > 0 ? [`The figures of ${firstOf(changes.people, 'employee', '; ')}.`] : []),
    ...(changes.findings ? ['The errors and warnings.'] : []),
    ...(changes.files ? ["The agency's file."] : []),
  ].join('\n');
}

/** What undid the figures under an approval, and how the next ones differed from them. */
async function lapseOf(sources: Sources, decision: Decision, end: TrailLine): Promise<Fact[]> {
  const { lines } = sources;
  const { uses } = decision.step.standing.planned;
  const since = lines.filter(({ id }) => id > decision.line.id);
  const atSource = since.filter(({ step }) => step !== null && uses.includes(step));
  const cause = atSource.findLast((line) => line.id < end.id && undoes(line));
  const brought = since.findLast(({ id, what }) => id < end.id && what.type === 'inputs-changed');
  const source = sources.steps.find(({ id }) => id === cause?.step);
  const why =
    cause?.what.type === 'run-finished' && brought
      ? told(brought)
      : cause && source && `At step ${numberOf(source)}. ${told(cause)}`;

  const before = reportBefore(lines, source ? [source.id] : uses, decision.line);
  const next = atSource.find(({ id, what }) => id >= (cause ?? end).id && what.type === 'run-finished')?.what;
  let changed = 'The figures have not been computed again.';
  if (before && next?.type === 'run-finished') {
    changed =
      before.digest === next.report.digest
        ? 'Nothing: the figures came out the same.'
        : (await whatChanged(sources, before.result, next.report.result)) || 'Details of the report.';
  }
  return [
    ['Lapsed', `${end.words} on ${spokenTime(end.at)}.`],
    ['Cause', why],
    ['What changed', changed],
  ];
}

/** An approval can end after it has served, as when an EMIS collection is submitted again. */
function servedBy({ lines, steps }: Sources, { step, line }: Decision, end: TrailLine): string {
  const opened = steps.filter(
    ({ id, after, standing }) => standing.planned.irreversible && (id === step.id || after.includes(step.id)),
  );
  return lines
    .filter(({ id, what }) => id > line.id && id < end.id && what.type === 'run-finished')
    .flatMap((run) =>
      opened.flatMap((one) => (one.id === run.step ? `${stepName(one)}, run on ${spokenTime(run.at)}.` : [])),
    )
    .join('\n');
}

function figuresOf({ enclosures, steps }: Sources, decision: Decision): Promise<Figures> {
  const { step, result, isOfFile } = decision;
  if (hasLapsed(decision)) return enclosures.copyOf(step, result, 'lapsed-approval');
  const signed = steps.find(({ id }) => id === step.standing.planned.signs) ?? step;
  return enclosures.figuresOf(signed, result, isOfFile ? 'supplied' : 'earlier');
}

function markOf(decision: Decision): string {
  if (decision.kind === 'rejection') return 'Rejected';
  if (hasLapsed(decision)) return 'Lapsed';
  return decision.end ? 'Superseded' : 'Stands';
}

async function entryOf(sources: Sources, decision: Decision): Promise<Block> {
  const { kind, step, line, digest, isOfFile, end } = decision;
  const figures = await figuresOf(sources, decision);
  const report = reportBefore(sources.lines, [step.standing.planned.signs ?? step.id], line);
  const isSignature = kind === 'approval' || kind === 'rejection';
  const ending: Fact[] = [];
  if (end) {
    if (hasLapsed(decision)) ending.push(...(await lapseOf(sources, decision, end)));
    else if (end.what.type === 'run-finished')
      ending.push(['Superseded', `The figures changed on ${spokenTime(end.at)}.`]);
    else ending.push(['Superseded', told(end)]);
    if (isSignature) ending.push(['While it stood', servedBy(sources, decision, end)]);
  }
  return {
    kind: 'entry',
    title: stepName(step),
    mark: markOf(decision),
    facts: [
      ['What', line.words],
      ['By', whoAndWhen(line)],
      ...remarkAt(sources, line, kind === 'approval' ? 'Note' : 'Reason'),
      isSignature && !isOfFile ? ['Figures', figures.title] : findingsIn(figures.findings),
      ['Books', isOfFile ? null : booksIn(sources, report?.books)],
      [kind === 'approval' ? 'Digest signed' : 'Digest', digest],
      ...ending,
      ...placesOf(figures),
    ],
  };
}

async function entriesOf(sources: Sources, ...kinds: Decision['kind'][]): Promise<Block[]> {
  const entries: Block[] = [];
  for (const decision of sources.decisions)
    if (kinds.includes(decision.kind)) entries.push(await entryOf(sources, decision));
  return entries;
}

export async function signOffsChapter(sources: Sources): Promise<Chapter> {
  return {
    title: 'Sign-offs',
    lead: 'Every approval and rejection, oldest first. A digest stands for the exact figures, findings and files that the signer was shown. An approval lapses if those change, and must then be given again.',
    blocks: await entriesOf(sources, 'approval', 'rejection'),
  };
}

export async function waiversChapter(sources: Sources): Promise<Chapter> {
  const part = (text: string, entries: Block[]): Block[] =>
    entries.length > 0 ? [{ kind: 'heading', text }, ...entries] : [];
  return {
    title: 'Waivers and accepted warnings',
    lead: "An error stops a step, unless the ITC waives it. A warning is accepted by the step's owner. Both need a reason. One is superseded when its step is opened again or gets other figures.",
    blocks: [
      ...part('Waivers', await entriesOf(sources, 'waiver')),
      ...part('Accepted warnings', await entriesOf(sources, 'acceptance')),
    ],
  };
}

import { numberOf } from '../../domain/checklist/definition.js';
import type { FrozenStep } from '../../domain/checklist/freeze.js';
import { ROLE_NAMES, type Actor } from '../../domain/checklist/roles.js';
import { spoken, spokenTime } from '../../domain/day.js';
import { errorsFirst } from '../../domain/programs/program.js';
import type { Finding } from '../../domain/result.js';
import { counted } from '../../domain/shown.js';
import type { Fact } from '../../formats/binder/outline.js';
import { findingLine, oneLine } from '../../formats/results/text.js';
import type { TrailLine } from '../closes/trail.js';
import type { CloseRecord } from './record.js';

/** A large district can have thousands of findings at one step. */
export const MOST_PRINTED = 25;
const LONGEST_CELL = 400;

export function nameOf({ person }: TrailLine): string {
  return person?.name ?? 'Closebell';
}

export function rolesOf(actor: Actor | null): string {
  return (
    actor?.roles
      .map((role) => ROLE_NAMES[role] + (actor.standsInFor?.[role] ? "'s stand-in" : ''))
      .join(', ') ?? ''
  );
}

/** `Ada Birch (Treasurer), Jul 6, 2021, 9:30 AM`, with the roles that they had then. */
export function whoAndWhen(line: TrailLine): string {
  const roles = rolesOf(line.what.by);
  return `${nameOf(line)}${roles && ` (${roles})`}, ${spokenTime(line.at)}`;
}

/** A line of the trail as one sentence. */
export function told(line: TrailLine): string {
  const note = line.remark?.note;
  return `${line.words}: ${whoAndWhen(line)}.${note ? ` “${note}”` : ''}`;
}

export function stepName(step: FrozenStep): string {
  return `Step ${numberOf(step)}. ${step.title}`;
}

export function booksIn({ imports }: CloseRecord, id: number | null | undefined): string | undefined {
  const books = imports.find((one) => one.id === id);
  return books && `As of ${spoken(books.asOf)} (import ${imports.indexOf(books) + 1})`;
}

/** The first of a long list, a line each. */
export function firstOf(items: readonly string[], noun: string, separator = '\n'): string {
  const more = items.length - MOST_PRINTED;
  const rest = more > 0 ? [`and ${counted(more, `more ${noun}`)}, in the ZIP`] : [];
  return [...items.slice(0, MOST_PRINTED), ...rest].join(separator);
}

/** Errors first, so that a long list of warnings never hides one. */
export function findingsIn(findings: readonly Finding[], label = 'Findings'): Fact {
  return [label, firstOf(errorsFirst(findings).map(findingLine), 'finding')];
}

/** For a table's cell, which cannot run on to another page. */
export function clipped(text: string): string {
  const line = oneLine(text);
  return line.length > LONGEST_CELL ? `${line.slice(0, LONGEST_CELL)}…` : line;
}

import { numberOf } from '../../domain/checklist/definition.js';
import type { FrozenStep } from '../../domain/checklist/freeze.js';
import type { StepLine } from '../../domain/checklist/step-lines.js';
import { spoken } from '../../domain/day.js';

interface NamedClose {
  readonly district: { readonly name: string };
  readonly period: string;
}

export function closeName(close: NamedClose): string {
  return `${close.district.name}, ${close.period}`;
}

export function stepName(step: FrozenStep): string {
  return `Step ${numberOf(step)}, ${step.title}`;
}

export function dueInWords({ overdue, due }: StepLine): string {
  return `${overdue ? 'Overdue since' : 'Due on'} ${spoken(due)}.`;
}

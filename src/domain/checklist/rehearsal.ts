import { spoken, type Day } from '../day.js';
import { column, countTotal, result, table, type Finding, type Result } from '../result.js';
import { numberOf } from './definition.js';
import type { Owner } from './roles.js';
import { ROLE_NAMES } from './roles.js';

/** Each outcome, with its words. */
export const OUTCOMES = {
  blocked: 'Blocked',
  warning: 'Warnings',
  clear: 'Clear',
  'needs-person': 'Needs a person',
  'not-applicable': 'Does not apply',
} as const;

export interface StepOutcome {
  readonly id: string;
  readonly number: number;
  readonly outcome: keyof typeof OUTCOMES;
}

export interface RehearsedStep extends StepOutcome {
  readonly letter?: string;
  readonly title: string;
  readonly owner: Owner;
  readonly findings: readonly Finding[];
}

/** What a checklist's checks make of some books. */
export interface Rehearsal {
  readonly title: string;
  readonly period: string;
  readonly asOf: Day;
  /** What holds for all the steps, such as that the books end early. */
  readonly notices: readonly string[];
  readonly steps: readonly RehearsedStep[];
}

/** The paper checklist's numbers of the steps that have an outcome. */
export function numbersWith(steps: readonly StepOutcome[], outcome: StepOutcome['outcome']): number[] {
  return [...new Set(steps.filter((step) => step.outcome === outcome).map(({ number }) => number))];
}

/** The one line that a district wants to hear. */
export function verdictOn(steps: readonly StepOutcome[]): string {
  const named = (numbers: number[]): string => `step${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
  const [blocked, warned] = [numbersWith(steps, 'blocked'), numbersWith(steps, 'warning')];
  const stops =
    blocked.length > 0
      ? `Errors would stop the close at ${named(blocked)}.`
      : 'No error would stop the close.';
  return warned.length > 0 ? `${stops} There are warnings at ${named(warned)}.` : stops;
}

/** As a result, for printing and for spreadsheets. */
export function resultOfRehearsal({ title, period, asOf, notices, steps }: Rehearsal): Result {
  return result({
    title: `Rehearsal: ${title}, ${period}`,
    summary: [`On the books as of ${spoken(asOf)}.`, verdictOn(steps), ...notices].join(' '),
    totals: Object.entries(OUTCOMES).map(([outcome, words]) =>
      countTotal(outcome, words, steps.filter((step) => step.outcome === outcome).length),
    ),
    tables: [
      table('steps', 'Steps', steps, {
        number: column.text('No.', numberOf),
        title: column.text('Step', (step) => step.title),
        owner: column.text('Who', (step) => ROLE_NAMES[step.owner]),
        outcome: column.text('Outcome', (step) => OUTCOMES[step.outcome]),
      }),
    ],
    findings: steps.flatMap((step) =>
      step.findings.map((finding) => ({ ...finding, message: `Step ${numberOf(step)}. ${finding.message}` })),
    ),
  });
}

import type { AgencyKey } from '../agencies.js';
import type { PeriodKind } from '../period.js';
import { PROGRAMS } from '../programs/catalog.js';
import { RECIPIENT_KEYS } from '../programs/w2/files/recipients.js';
import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { stepsIn, type Flaw } from './plan.js';

/**
 * Whether a checklist posts and files the right figures for the right period. An act happens once under its period's
 * name, so one under another name would happen twice, and one of the wrong figures could not be put right.
 */

interface Wanted {
  readonly name: string;
  readonly period: PeriodKind;
  /** Any one of them gives its figures. */
  readonly programs: readonly string[];
  readonly closesPeriod: boolean;
}

type Need = [period: PeriodKind, ...programs: string[]];

const FILED: Partial<Record<string, Need>> = {
  ...Object.fromEntries(RECIPIENT_KEYS.map((key): [string, Need] => [key, ['calendar-year', 'w2-report']])),
  ...({
    strs: ['fiscal-year', 'strs-advance'],
    'strs-payroll': ['month', 'strs-per-pay', 'strs-month'],
    'strs-new-hire': ['month', 'strs-new-hires'],
    sers: ['month', 'sers-per-pay', 'sers-month'],
    odjfs: ['quarter', 'odjfs-report'],
    auditor: ['fiscal-year', 'auditor-files'],
    irs: ['quarter', 'form-941'],
    emis: ['fiscal-year', 'emis-extract'],
  } satisfies Record<Exclude<AgencyKey, (typeof RECIPIENT_KEYS)[number]>, Need>),
};

const TOTALS: Record<PeriodKind, string> = {
  month: 'month-totals',
  quarter: 'quarter-totals',
  'fiscal-year': 'year-totals',
  'calendar-year': 'calendar-totals',
};

function listIn(value: unknown): string[] {
  return [value].flat().filter((one) => typeof one === 'string');
}

/** The kinds of period that a step closes. */
export function closedBy(
  step: Pick<StepDefinition, 'kind' | 'with'>,
  ofClose: PeriodKind | null,
): PeriodKind[] {
  const { posting, period = ofClose, also } = step.with;
  return step.kind === 'posting' && posting === 'close-period'
    ? (listIn([period, also].flat()) as PeriodKind[])
    : [];
}

function actsOf(step: StepDefinition, ofClose: PeriodKind): Wanted[] {
  const as = (name: string, need?: Need): Wanted[] =>
    need ? [{ name, period: need[0], programs: need.slice(1), closesPeriod: false }] : [];
  const { agency, posting, collection, send = true } = step.with;
  if (step.kind === 'filing') return as(`the filing with ${String(agency)}`, FILED[String(agency)]);
  if (step.kind === 'emis-submission')
    return as(`the ${String(collection)} ${send ? 'submission' : 'extract'}`, FILED.emis);
  if (step.kind === 'posting' && posting === 'strs-advance') return as('the STRS advance', FILED.strs);
  return closedBy(step, ofClose).map((period) => ({
    name: `closing the ${period}`,
    period,
    programs: [TOTALS[period]],
    closesPeriod: true,
  }));
}

/** The step that made a result, which others may only have signed or passed on. */
function makerOf(steps: readonly StepDefinition[], id: string | undefined): StepDefinition | undefined {
  const ids = new Set([id]);
  // A set visits what is added while it is being walked.
  for (const one of ids) {
    const step = steps.find((other) => other.id === one);
    const passesOn = { approval: 'signs', posting: 'from', 'strs-merge': 'into' }[step?.kind ?? ''];
    if (typeof passesOn !== 'string') return step;
    ids.add(listIn(step?.with[passesOn])[0]);
  }
  return undefined;
}

const OWN_KINDS = ['program', 'change', 'filing', 'notice', 'wait', 'archive', 'reports', 'emis-submission'];

function faultOfSource(act: Wanted, maker: StepDefinition): string | null {
  const programs = listIn(maker.with.program);
  // Nothing is known of what a plug-in makes.
  if (!OWN_KINDS.includes(maker.kind) || programs.some((name) => !PROGRAMS.some((one) => one.name === name)))
    return null;
  if (maker.kind !== 'program' || !programs.some((name) => act.programs.includes(name)))
    return `${act.name} needs the figures of ${act.programs.join(' or ')}, which "${maker.id}" does not run`;
  if (maker.with.previous || maker.with.next)
    return `${act.name} is of this period, and "${maker.id}" works on another`;
  return act.closesPeriod && maker.with.skips_if_empty
    ? `"${maker.id}" may skip itself, and so would ${act.name}`
    : null;
}

function holds(close: PeriodKind, act: PeriodKind): boolean {
  return close === act || act === 'month' || (act === 'quarter' && close !== 'month');
}

export function flawsOfActs(definition: ChecklistDefinition): Flaw[] {
  const steps = stepsIn(definition);
  const doers = new Map<string, string>();
  return steps.flatMap((step, index) => {
    const makers = listIn(step.with.file ?? step.with.from).flatMap((id) => makerOf(steps, id) ?? []);
    const whys = actsOf(step, definition.period).flatMap((act) => {
      const [twin, named] = [doers.get(act.name), step.with.period ?? definition.period];
      doers.set(act.name, step.id);
      if (twin) return `${act.name} happens once, and "${twin}" does it already`;
      if (!holds(definition.period, act.period))
        return `${act.name} is for a ${act.period}, which a ${definition.period} does not hold`;
      if (!act.closesPeriod && named !== act.period)
        return `${act.name} is for a ${act.period}. Set "period: ${act.period}"`;
      return makers.flatMap((maker) => faultOfSource(act, maker) ?? []).slice(0, 1);
    });
    return whys.map((why) => ({ step: step.id, index, path: ['with'], why }));
  });
}

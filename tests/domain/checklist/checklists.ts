import { checklistDefinition } from '../../../src/domain/checklist/definition.js';
import { freeze } from '../../../src/domain/checklist/freeze.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { builtInChecklists } from '../../../src/formats/checklists/file.js';
import { BUILT_IN_KINDS } from '../../support/kinds.js';

const CHECKLISTS = await builtInChecklists();
export const [FISCAL_YEAR, CALENDAR_YEAR, QUARTER, MONTH, EMIS_INITIAL, EMIS_FINAL] = [
  'fiscal-year',
  'calendar-year',
  'quarter',
  'month',
  'emis-initial',
  'emis-final',
].map((wanted) => CHECKLISTS.find(({ name }) => name === wanted));

export function frozen(definition, period = 'FY2021') {
  return freeze(definition, BUILT_IN_KINDS, parsePeriod(period));
}

/** A checklist of steps that say only what matters to the test. */
export function checklistOf(...steps: object[]) {
  const plain = {
    title: 'A step',
    owner: 'payroll',
    due: { business_days: 1 },
    kind: 'task',
    guidance: 'Do it.',
  };
  return checklistDefinition.parse({
    name: 'trial',
    title: 'Trial',
    period: 'fiscal-year',
    phases: [{ title: 'All', steps: steps.map((step, index) => ({ ...plain, number: index + 1, ...step })) }],
  });
}

export const program = (id: string, after = []) => ({
  id,
  after,
  kind: 'program',
  with: { program: 'strs-advance' },
});
export const gate = (id: string, signs: string) => ({
  id,
  after: [signs],
  owner: 'treasurer',
  kind: 'approval',
  with: { signs },
});
export const posting = (id: string, from: string, after: string[]) => ({
  id,
  after,
  kind: 'posting',
  with: { posting: 'strs-advance', from },
});

/** Every kind of step in few steps, so that a short random walk gets to all of them. */
export const MINIATURE = checklistOf(
  { id: 'prepare' },
  { id: 'extra', optional: true, owner: 'emis' },
  { id: 'accrue', optional: true, kind: 'change', with: { program: 'leave-accrual' } },
  program('balance', ['prepare', 'accrue']),
  program('wages', ['balance']),
  gate('sign-wages', 'wages'),
  {
    id: 'file-wages',
    after: ['sign-wages'],
    owner: 'itc',
    kind: 'filing',
    with: { agency: 'odjfs', file: 'wages' },
  },
  program('advance', ['balance', 'extra']),
  gate('sign-advance', 'advance'),
  posting('post', 'advance', ['sign-advance']),
  { id: 'merge', after: ['post'], owner: 'itc', optional: true, kind: 'strs-merge', with: { into: 'post' } },
  gate('sign-merge', 'merge'),
  { id: 'file', after: ['sign-merge'], kind: 'filing', with: { agency: 'strs', file: ['merge', 'post'] } },
  {
    id: 'tell',
    after: ['file'],
    kind: 'notice',
    with: { to: 'itc', subject: 'Filed', text: 'Filed.', about: 'file' },
  },
  { id: 'summer', after: ['file', 'file-wages'], kind: 'wait', with: { until: 'summer-pays-done' } },
  program('repaid', ['summer']),
);

/** All that a step waits for, however far back, worked out from the checklist as it is written. */
export function ancestorsIn(steps: readonly { id: string; after: readonly string[] }[]) {
  const known = new Map<string, string[]>();
  function of(id: string): string[] {
    if (!known.has(id)) {
      const { after } = steps.find((step) => step.id === id);
      known.set(id, [...new Set([...after, ...after.flatMap(of)])]);
    }
    return known.get(id);
  }
  return of;
}

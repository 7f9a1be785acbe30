import { builtInChecklists } from '../../src/formats/checklists/file.js';

const AS_TASKS = ['next-calendars', 'new-contracts', 'non-renewal-letters', 'check-retirees', 'backup'];

// prettier-ignore
const AS_THEY_ARE = [
  'estimate-surcharge', 'life-insurance', 'last-advance-repaid', 'trial-advance', 'balance-quarter',
  'odjfs-report', 'approve-odjfs', 'submit-odjfs', 'project-advance', 'approve-advance', 'final-advance',
  'merge-third-party', 'approve-merge', 'submit-strs-annual', 'tell-itc', 'final-surcharge',
  'year-totals', 'approve-close', 'close-year', 'await-summer-pays', 'advance-repaid',
];

/**
 * The fiscal year with only its gates and what leads to them, and a few tasks, for files that work many closes.
 * The steps that are left wait for each other as they do in the whole checklist.
 */
export function shortYear({ steps = [], tasks = [] } = {}) {
  return yearOf([...AS_THEY_ARE, ...steps], [...AS_TASKS, ...tasks]);
}

/** The least that posts and files: the STRS advance and its annual report. */
export function advanceOnly(...more: string[]) {
  const steps = [
    'project-advance',
    'approve-advance',
    'final-advance',
    'merge-third-party',
    'approve-merge',
    'submit-strs-annual',
  ];
  return yearOf([...steps, ...more], ['next-calendars', 'backup']);
}

/** The quarter's wage report, from its balance to its filing. */
export const ODJFS = ['balance-quarter', 'odjfs-report', 'approve-odjfs', 'submit-odjfs'];

/** All that a whole fiscal year posts and files. */
export const ACTS_OF_A_YEAR = [
  'close-period 2021-06',
  'close-period 2021-Q2',
  'close-period FY2021',
  'emis-final/extract-1 FY2021',
  'filing-auditor FY2021',
  'filing-irs 2021-Q2',
  'filing-odjfs 2021-Q2',
  'filing-sers 2021-06',
  'filing-strs FY2021',
  'filing-strs-payroll 2021-06',
  'leave-accrual/0 2021-06',
  'leave-accrual/0 2021-07',
  'leave-reset/0 2021-07',
  'strs-advance FY2021',
  'update-checks/0 2021-06',
];

let builtIn: ReturnType<typeof builtInChecklists>;

/** Just these steps of the fiscal year, and those as plain tasks. */
export async function yearOf(kept: string[], tasks: string[] = []) {
  const whole = (await (builtIn ??= builtInChecklists())).find(({ name }) => name === 'fiscal-year');
  const steps = new Map(whole.phases.flatMap((phase) => phase.steps.map((step) => [step.id, step])));
  const isKept = (id: string) => kept.includes(id) || tasks.includes(id);
  const keptBefore = (id: string) =>
    steps.get(id).after.flatMap((earlier) => (isKept(earlier) ? earlier : keptBefore(earlier)));
  const phases = whole.phases.map((phase) => ({
    ...phase,
    steps: phase.steps
      .filter(({ id }) => isKept(id))
      .map((step) => ({
        ...step,
        ...(tasks.includes(step.id) && { kind: 'task', with: {} }),
        after: [...new Set<string>(keptBefore(step.id))],
      })),
  }));
  return { ...whole, phases: phases.filter((phase) => phase.steps.length > 0) };
}

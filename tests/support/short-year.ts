import { builtInChecklists } from '../../src/formats/checklist-file.js';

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
export async function shortYear({ steps: more = [], tasks: moreTasks = [] } = {}) {
  const [kept, tasks] = [
    [...AS_THEY_ARE, ...more],
    [...AS_TASKS, ...moreTasks],
  ];
  const whole = (await builtInChecklists()).find(({ name }) => name === 'fiscal-year');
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

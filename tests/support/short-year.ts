import { builtInChecklists } from '../../src/formats/checklist-file.js';

const TASKS_KEPT = ['next-calendars', 'new-contracts', 'non-renewal-letters', 'check-retirees', 'backup'];

/**
 * The fiscal year without most of its attested tasks, for files that work many closes.
 * The steps that are left wait for each other as they do in the whole checklist.
 */
export async function shortYear() {
  const whole = (await builtInChecklists()).find(({ name }) => name === 'fiscal-year');
  const steps = new Map(whole.phases.flatMap((phase) => phase.steps.map((step) => [step.id, step])));
  const isKept = (id: string) => steps.get(id).kind !== 'task' || TASKS_KEPT.includes(id);
  const keptBefore = (id: string) =>
    steps.get(id).after.flatMap((earlier) => (isKept(earlier) ? earlier : keptBefore(earlier)));
  const phases = whole.phases.map((phase) => ({
    ...phase,
    steps: phase.steps
      .filter(({ id }) => isKept(id))
      .map((step) => ({ ...step, after: [...new Set<string>(keptBefore(step.id))] })),
  }));
  return { ...whole, phases: phases.filter((phase) => phase.steps.length > 0) };
}

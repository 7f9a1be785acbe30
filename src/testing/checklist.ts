import { toolsWith } from '../cli/tools.js';
import { numberOf } from '../domain/checklist/definition.js';
import { stepsIn } from '../domain/checklist/plan.js';
import type { Owner } from '../domain/checklist/roles.js';
import type { Plugin } from '../domain/plugin.js';
import { checklistAt } from '../services/checklists/offline.js';

/**
 * The steps that a checklist's files make, in order.
 * @throws with each problem's file and line
 */
export async function checkChecklist(
  files: readonly string[],
  plugins: readonly Plugin[] = [],
): Promise<{ id: string; number: string; title: string; owner: Owner; kind: string; after: string[] }[]> {
  const { definition } = await checklistAt(files, toolsWith(plugins).kinds);
  return stepsIn(definition).map((step) => {
    const { id, title, owner, kind, after } = step;
    return { id, number: numberOf(step), title, owner, kind, after };
  });
}

import type { Action } from '../../domain/checklist/commands.js';
import type { Owner } from '../../domain/checklist/roles.js';
import type { StepStatus } from '../../domain/checklist/survey.js';
import type { SampleDistrict } from '../../domain/sample/itc.js';
import { settle } from '../closes/catch-up.js';
import { act } from '../closes/commands.js';
import { viewClose } from '../closes/view-close.js';
import type { Person, Services } from '../services.js';

export type Crew = Record<'payroll' | 'treasurer' | 'itc', Person>;

const PATIENCE_MS = 120_000;

const MOVES: Partial<Record<StepStatus, Action>> = {
  'needs-review': 'complete',
  'needs-approval': 'approve',
  'needs-confirmation': 'confirm',
};

function doerOf(crew: Crew, owner: Owner): Person {
  return owner === 'itc' || owner === 'treasurer' ? crew[owner] : crew.payroll;
}

/** The sample's people work through a close by the same commands as anyone else, as far as its story goes. */
export async function workThrough(
  services: Services,
  crew: Crew,
  closeId: string,
  district: SampleDistrict,
): Promise<void> {
  for (;;) {
    await settle(services, closeId, PATIENCE_MS);
    const { steps } = await viewClose(services, crew.itc, closeId);
    const moves = steps.flatMap(({ id, status, owner, digest, standing }) => {
      if (district.restsAt?.includes(id)) return [];
      if (status === 'blocked' && district.waived) {
        return act(services, crew.itc, closeId, {
          step: id,
          action: 'waive',
          note: district.waived,
        });
      }
      const action = status === 'ready' ? (standing.planned.runs ? 'run' : 'complete') : MOVES[status];
      if (!action) return [];
      const note = action === 'complete' && standing.step.report?.warnings ? 'Read, and as expected.' : null;
      const confirmation = action === 'confirm' ? `SAMPLE-${district.irn}` : null;
      return act(services, doerOf(crew, owner), closeId, { step: id, action, digest, note, confirmation });
    });
    if (moves.length === 0) return;
    await Promise.all(moves);
  }
}

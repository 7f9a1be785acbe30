import { randomUUID } from 'node:crypto';
import { actsAs, type Actor, type Owner } from '../../domain/checklist/roles.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { actsOfClose, dropEdits, isOutstanding } from '../../store/closes/acts.js';
import { putRemark } from '../../store/closes/remarks.js';
import { recordAside } from '../../store/closes/trail.js';
import { closeFor, must } from '../access.js';
import { tidy } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { withoutSsnsOf } from '../showing/ssn-mask.js';

export function mayDropChanges(actor: Actor, owner: Owner): boolean {
  return actsAs(actor, owner) || actsAs(actor, 'itc');
}

/** Changes that were made another way, or never will be, must not be laid over the books for ever. */
export async function dropChanges(
  { store }: Services,
  person: Person,
  closeId: string,
  stepId: string,
  reason: string | null | undefined,
): Promise<void> {
  const { close, actor } = await closeFor(store, person, closeId);
  const step = close.frozen.steps.find(({ id }) => id === stepId);
  if (!step) throw new Refused('unknown', 'The close has no such step.');
  must(mayDropChanges(actor, step.owner), "Only the step's owner or the ITC can do that.");
  const acts = (await actsOfClose(store, close.id)).filter(
    (act) => act.step === stepId && isOutstanding(act),
  );
  const [latest] = await snapshotsOf(store, close.irn, 1);
  if (!latest || acts.length === 0) throw new Refused('moment', 'No import has lacked changes of this step.');
  const note = tidy(await withoutSsnsOf(store, close.irn, reason ?? ''));
  if (!note) throw new Refused('input', 'Give a reason.');

  const said = await putRemark(store, randomUUID(), { note, confirmation: null, evidence: null });
  await recordAside(store, close.id, { type: 'changes-dropped', step: stepId, by: actor, said });
  for (const act of acts) await dropEdits(store, act, latest.id);
}

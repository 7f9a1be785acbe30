import { checklistNamed, type ChecklistDefinition } from '../../domain/checklist/definition.js';
import { freeze } from '../../domain/checklist/freeze.js';
import { closesA, closesHolding } from '../../domain/checklist/recurrence.js';
import type { Actor } from '../../domain/checklist/roles.js';
import { newClose } from '../../domain/checklist/state.js';
import type { Worked } from '../../domain/checklist/step-lines.js';
import { parsePeriod, type Period } from '../../domain/period.js';
import { closesOfRound, ensureClose } from '../../store/closes/closes.js';
import { districtFor, must, worksIn } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { tryRehearsing } from '../rehearsal/readiness.js';
import type { Person, Services } from '../services.js';
import { refresh } from './catch-up.js';

interface Started {
  readonly id: string;
  readonly created: boolean;
}

/** The close's own copy of the district's checklist as it is now, which nothing published later changes. */
async function copyFor(services: Services, irn: string, name: string, period: Period): Promise<Worked> {
  const checklists = await checklistsOf(services);
  const { checklist, plan } = freeze(checklists.toStart(name, irn), services.kinds, period);
  const versions = checklists.filesOf(name, irn).map(({ version }) => version);
  return { frozen: { ...checklist, ...(versions.length > 0 && { versions }) }, state: newClose(plan) };
}

/** It checks nobody's permission. With no actor, Closebell starts it by itself. */
export async function openClose(
  services: Services,
  irn: string,
  name: string,
  period: Period,
  by: Actor | null,
): Promise<Started> {
  const round = { checklist: name, period: period.name };
  const [begun] = await closesOfRound(services.store, [irn], round);
  const { close, created } = begun
    ? { close: begun, created: false }
    : await ensureClose(services.store, { irn, ...round, ...(await copyFor(services, irn, name, period)) });
  await refresh(services, close, by);
  return { id: close.id, created };
}

/** Starts the close, or gives the one that there is. */
export async function startClose(
  services: Services,
  person: Person,
  request: { district: string; checklist: string; period: string },
): Promise<Started> {
  const { district, actor } = await districtFor(services.store, person, request.district);
  must(
    worksIn(actor),
    "Only the district's payroll, EMIS or treasurer's office, or the ITC, can start its close.",
  );
  const definition = checklistNamed((await checklistsOf(services)).all, request.checklist);
  const started = await openClose(
    services,
    district.irn,
    definition.name,
    parsePeriod(request.period, definition.period),
    actor,
  );
  await tryRehearsing(services, district.irn);
  return started;
}

/** The IRNs of those that have a longer close which holds this one, as a fiscal year's holds June's. */
export async function districtsHolding(
  services: Services,
  checklist: ChecklistDefinition,
  period: Period,
): Promise<Set<string>> {
  const rounds = closesHolding(checklist, period, (await checklistsOf(services)).all).map((one) =>
    closesOfRound(services.store, 'all', { ...one, period: one.period.name }),
  );
  // A district's own overlay may have left the shorter period to its own close.
  const holds = ({ state, frozen }: Worked): boolean =>
    state.status !== 'cancelled' && closesA(checklist.period, frozen.steps, null);
  return new Set(
    (await Promise.all(rounds))
      .flat()
      .filter(holds)
      .map(({ irn }) => irn),
  );
}

import { checklistNamed, type ChecklistDefinition } from '../domain/checklist/definition.js';
import { freeze } from '../domain/checklist/freeze.js';
import { closesHolding } from '../domain/checklist/recurrence.js';
import type { Actor } from '../domain/checklist/roles.js';
import { newClose } from '../domain/checklist/state.js';
import { parsePeriod, type Period } from '../domain/period.js';
import { closesOfRound, ensureClose } from '../store/closes.js';
import { districtFor, must, worksIn } from './access.js';
import { refresh } from './catch-up.js';
import { tryRehearsing } from './readiness.js';
import type { Person, Services } from './services.js';

interface Started {
  readonly id: string;
  readonly created: boolean;
}

/** It checks nobody's permission. With no actor, Closebell starts it by itself. */
export async function openClose(
  services: Services,
  irn: string,
  definition: ChecklistDefinition,
  period: Period,
  by: Actor | null,
): Promise<Started> {
  const { checklist: frozen, plan } = freeze(definition, services.kinds, period);
  const { close, created } = await ensureClose(services.store, {
    irn,
    checklist: definition.name,
    period: period.name,
    frozen,
    state: newClose(plan),
  });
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
  const definition = checklistNamed(services.checklists, request.checklist);
  const started = await openClose(
    services,
    district.irn,
    definition,
    parsePeriod(request.period, definition.period),
    actor,
  );
  await tryRehearsing(services, district.irn);
  return started;
}

/** The IRNs of those that have a longer close which holds this one, as a fiscal year's holds June's. */
export async function districtsHolding(
  { store, checklists }: Pick<Services, 'store' | 'checklists'>,
  checklist: ChecklistDefinition,
  period: Period,
): Promise<Set<string>> {
  const rounds = closesHolding(checklist, period, checklists).map((one) =>
    closesOfRound(store, 'all', { ...one, period: one.period.name }),
  );
  return new Set(
    (await Promise.all(rounds)).flat().flatMap(({ irn, state }) => (state.status === 'cancelled' ? [] : irn)),
  );
}

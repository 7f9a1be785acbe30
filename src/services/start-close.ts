import { checklistNamed } from '../domain/checklist/definition.js';
import { freeze } from '../domain/checklist/freeze.js';
import { newClose } from '../domain/checklist/state.js';
import { parsePeriod } from '../domain/period.js';
import { ensureClose } from '../store/closes.js';
import { districtFor, must, worksIn } from './access.js';
import { refresh } from './catch-up.js';
import { tryRehearsing } from './readiness.js';
import type { Person, Services } from './services.js';

/** Starts the close, or gives the one that there is. */
export async function startClose(
  services: Services,
  person: Person,
  request: { district: string; checklist: string; period: string },
): Promise<{ id: string; created: boolean }> {
  const { district, actor } = await districtFor(services.store, person, request.district);
  must(
    worksIn(actor),
    "Only the district's payroll, EMIS or treasurer's office, or the ITC, can start its close.",
  );
  const definition = checklistNamed(services.checklists, request.checklist);
  const period = parsePeriod(request.period, definition.period);
  const { checklist: frozen, plan } = freeze(definition, services.kinds, period);
  const { close, created } = await ensureClose(services.store, {
    irn: district.irn,
    checklist: definition.name,
    period: period.name,
    frozen,
    state: newClose(plan),
  });
  await refresh(services, close, actor);
  await tryRehearsing(services, district.irn);
  return { id: close.id, created };
}

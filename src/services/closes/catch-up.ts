import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from '../../domain/checklist/commands.js';
import { decide, isRefusal } from '../../domain/checklist/decide.js';
import type { Actor } from '../../domain/checklist/roles.js';
import { runsUnderWay } from '../../domain/checklist/runs.js';
import { isPolling, survey } from '../../domain/checklist/survey.js';
import { entriesVersion } from '../../store/books/entries-version.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { deleteUploadsBefore } from '../../store/books/uploads.js';
import { isRunning, listCloses, type Close } from '../../store/closes/closes.js';
import { lastLookedAt } from '../../store/closes/trail.js';
import { listDistricts, type Reach } from '../../store/districts.js';
import { momentOf } from '../../store/today.js';
import { actorIn } from '../access.js';
import { sameReadsIn } from '../books/same-reads.js';
import { rehearseDistrict } from '../rehearsal/readiness.js';
import type { Person, Services } from '../services.js';
import { compareWithFilings } from './drift.js';

const LOOK_EVERY_MS = 40;
const [QUICK_LOOKS, REST_MS] = [24, 58 * 60_000];
/** A week, so that the ITC has time to help with a mapping. */
const UPLOADS_KEPT_MS = 7 * 86_400_000;

async function send({ engine }: Services, close: Close, command: Command, evenIfIdle = false): Promise<void> {
  const events = decide(close.state, command);
  if (evenIfIdle || (!isRefusal(events) && events.length > 0)) {
    await engine.submit(close.id, {
      id: randomUUID(),
      fingerprint: '',
      command,
      afresh: command.type === 'poll' || (command.type === 'refresh' && !command.by),
    });
  }
}

/** Starts a new close, or tells an open one of books and entries that it has not seen. */
export async function refresh(services: Services, close: Close, by: Actor | null): Promise<void> {
  const [latest] = await snapshotsOf(services.store, close.irn, 1);
  await send(services, close, {
    type: 'refresh',
    by,
    books: latest?.id ?? null,
    law: await entriesVersion(services.store, close.irn, close.id),
    sameReads: latest && (await sameReadsIn(services, close, latest.id)),
  });
}

export function closesUnderWay({ store }: Services, reach: Reach): Promise<Close[]> {
  return listCloses(store, reach, ['new', 'open']);
}

/** Has the closes under way take up what a person has just entered. */
export async function refreshAll(services: Services, reach: Reach, person: Person): Promise<void> {
  for (const close of await closesUnderWay(services, reach))
    await refresh(services, close, actorIn(person, close.irn));
}

/** Gives a close a moment to finish what it is running, so that the person sees the outcome and not a spinner. */
export async function settle({ store }: Services, closeId: string, patienceMs: number): Promise<void> {
  const deadline = Date.now() + patienceMs;
  while (Date.now() < deadline) {
    if (!(await isRunning(store, closeId))) return;
    await sleep(LOOK_EVERY_MS);
  }
}

/** Each look is in the trail for good, so a step that has waited two hours looks once an hour, and not every five minutes. */
async function isResting({ store }: Services, { id, state }: Close): Promise<boolean> {
  const waiting = [...survey(state).values()].filter(isPolling);
  if (waiting.length === 0 || waiting.some(({ step }) => step.runs <= QUICK_LOOKS)) return false;
  const last = await lastLookedAt(store, id);
  return last !== null && (await momentOf(store)).getTime() - last.getTime() < REST_MS;
}

/** Any command also starts the workflow again, should Temporal have lost it in the middle of a run. */
async function poll(services: Services, close: Close): Promise<void> {
  const hasRuns = runsUnderWay(close.state).length > 0;
  if (hasRuns || !(await isResting(services, close))) await send(services, close, { type: 'poll' }, hasRuns);
}

/** Whatever a crash or an outage left undone. One close's trouble does not keep the others waiting. */
export async function catchUp(services: Services): Promise<void> {
  const troubles: unknown[] = [];
  const note = (cause: unknown): number => troubles.push(cause);
  for (const close of await closesUnderWay(services, 'all')) {
    await refresh(services, close, null).catch(note);
    await poll(services, close).catch(note);
  }
  await deleteUploadsBefore(services.store, new Date(services.now().getTime() - UPLOADS_KEPT_MS)).catch(note);
  for (const { irn } of await listDistricts(services.store, 'all')) {
    await compareWithFilings(services, irn).catch(note);
    await rehearseDistrict(services, irn).catch(note);
  }
  if (troubles.length > 0) throw new AggregateError(troubles, 'Some closes could not be caught up.');
}

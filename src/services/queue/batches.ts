import { BadInput } from '../../domain/bad-input.js';
import { checklistNamed } from '../../domain/checklist/definition.js';
import { actsAs } from '../../domain/checklist/roles.js';
import { parsePeriod } from '../../domain/period.js';
import { closeName } from '../../formats/mail/wording.js';
import { listDistricts } from '../../store/districts.js';
import { retryMailNow } from '../../store/outbox.js';
import { actorIn, closeFor, reachOf, runsTheItc } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { act } from '../closes/commands.js';
import { districtsHolding, openClose } from '../closes/start-close.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { mustBeOfTheItc, type BatchAction } from './queue.js';

/** What came of a batch. One district's refusal stops no other. */
export interface Tally {
  readonly done: string[];
  /** Each with its reason. */
  readonly refused: string[];
}

export async function inTurn<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  work: (item: Item) => Promise<unknown>,
): Promise<Tally> {
  const tally: Tally = { done: [], refused: [] };
  for (const item of items) {
    try {
      await work(item);
      tally.done.push(nameOf(item));
    } catch (cause) {
      if (!(cause instanceof Refused || cause instanceof BadInput)) throw cause;
      tally.refused.push(`${nameOf(item)}: ${cause.message}`);
      // The others would each wait as long for an engine that is not answering.
      if (cause instanceof Refused && cause.reason === 'unsure') {
        tally.refused.push(
          ...items.slice(items.indexOf(item) + 1).map((rest) => `${nameOf(rest)}: Not tried.`),
        );
        break;
      }
    }
  }
  return tally;
}

export interface Ticked {
  readonly closeId: string;
  readonly step: string;
  /** Of what the queue showed. */
  readonly digest?: string;
  readonly confirmation?: string;
}

export const NOTHING_TICKED = 'Tick at least one district.';

/**
 * Each goes through the same rules, and into the same trail, as on the step's own page.
 * @param key the same key makes the same batch act once
 */
export async function actOnMany(
  services: Services,
  person: Person,
  { action, key }: { action: BatchAction; key?: string },
  ticked: readonly Ticked[],
): Promise<Tally> {
  mustBeOfTheItc(person);
  if (ticked.length === 0) throw new BadInput(NOTHING_TICKED);
  const items = await Promise.all(
    ticked.map(async (one) => ({ ...one, ...(await closeFor(services.store, person, one.closeId)) })),
  );
  return inTurn(
    items,
    ({ close }) => closeName(close),
    ({ closeId, step, digest, confirmation }) =>
      act(services, person, closeId, {
        action,
        step,
        digest,
        confirmation,
        key: key && `${key}/${step}`,
      }),
  );
}

/** After an outage: held-up mail goes now, and the ticked steps run again. */
export async function retry(
  services: Services,
  person: Person,
  key: string | undefined,
  ticked: readonly Ticked[],
): Promise<Tally & { letters: number }> {
  mustBeOfTheItc(person);
  const letters = runsTheItc(person) ? await retryMailNow(services.store) : 0;
  if (letters > 0 && ticked.length === 0) return { done: [], refused: [], letters };
  return { ...(await actOnMany(services, person, { action: 'run', key }, ticked)), letters };
}

/** A district that has started already is left as it is, and is not counted. */
export async function startForAll(
  services: Services,
  person: Person,
  request: { checklist: string; period: string },
): Promise<Tally & { had: number; title: string }> {
  mustBeOfTheItc(person);
  const definition = checklistNamed((await checklistsOf(services)).all, request.checklist);
  const period = parsePeriod(request.period, definition.period);
  const districts = (await listDistricts(services.store, reachOf(person))).filter(({ irn }) =>
    actsAs(actorIn(person, irn), 'itc'),
  );
  if (districts.length === 0) throw new BadInput('There are no districts yet. Add them under Set-up.');
  const held = await districtsHolding(services, definition, period);
  let had = 0;
  const tally = await inTurn(
    districts,
    ({ name }) => name,
    async ({ irn }) => {
      if (held.has(irn))
        throw new Refused('moment', `Its quarter's or year's close holds ${period.name} already.`);
      if (!(await openClose(services, irn, definition.name, period, actorIn(person, irn))).created) had += 1;
    },
  );
  // Rehearsing them all would keep the page waiting.
  await services.engine.runNow('catchUp');
  return { ...tally, had, title: `${definition.title}, ${period.name}` };
}

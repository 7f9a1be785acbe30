import { BadInput } from '../../domain/bad-input.js';
import { ROLE_NAMES, SIGNERS, type Signer } from '../../domain/checklist/roles.js';
import { lengthOf, narrowed, spoken, type Day } from '../../domain/day.js';
import { lettersTo } from '../../formats/mail/message.js';
import { recordAside } from '../../store/closes/trail.js';
import { listDistricts, type District } from '../../store/districts.js';
import { queueMail } from '../../store/outbox.js';
import { listPeople, mayStandIn, peopleWithIds, rolesIn } from '../../store/people/people.js';
import { addStandIn, markEnded, standInsOf, type StandIn } from '../../store/people/stand-ins.js';
import { todayAt } from '../../store/today.js';
import { actorIn, reachOf } from '../access.js';
import { closesUnderWay } from '../closes/catch-up.js';
import { checked, dayField } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

const MOST_DAYS = 90;

/** A signature that a person holds in their own right, and who could take it over. */
export interface Signature {
  readonly district: District;
  readonly role: Signer;
  readonly deputies: readonly Person[];
}

export interface StandInLine extends StandIn {
  readonly district: string;
  readonly signer: string;
  readonly deputy: string;
}

function holdsInOwnRight({ grants }: Person, { irn }: District, role: Signer): boolean {
  return grants.some((grant) => grant.irn === irn && grant.role === role && !grant.standsInFor);
}

async function signaturesOf({ store }: Services, person: Person): Promise<Signature[]> {
  const held = (await listDistricts(store, reachOf(person))).flatMap((district) =>
    SIGNERS.filter((role) => holdsInOwnRight(person, district, role)).map((role) => ({ district, role })),
  );
  const people = held.length > 0 ? await listPeople(store) : [];
  return held.map(({ district, role }) => ({
    district,
    role,
    deputies: people.filter(
      (other) => mayStandIn(rolesIn(other, district.irn)) && !holdsInOwnRight(other, district, role),
    ),
  }));
}

export async function viewStandIns(
  services: Services,
  person: Person,
): Promise<{ today: Day; signatures: Signature[]; standIns: StandInLine[] }> {
  const { store, now } = services;
  const today = await todayAt(store, now());
  const standIns = (await standInsOf(store, person.id, today)).filter(
    ({ irn }) => rolesIn(person, irn).length > 0,
  );
  const people = await peopleWithIds(
    store,
    standIns.flatMap(({ signerId, deputyId }) => [signerId, deputyId]),
  );
  const districts = await listDistricts(
    store,
    standIns.map(({ irn }) => irn),
  );
  return {
    today,
    signatures: await signaturesOf(services, person),
    standIns: standIns.map((one) => ({
      ...one,
      district: districts.find(({ irn }) => irn === one.irn)?.name ?? one.irn,
      signer: people.get(one.signerId)?.name ?? '',
      deputy: people.get(one.deputyId)?.name ?? '',
    })),
  };
}

async function putOnRecord(
  services: Services,
  person: Person,
  type: 'stand-in-named' | 'stand-in-ended',
  { irn, deputyId, from, to }: StandIn,
): Promise<void> {
  const entry = { type, by: actorIn(person, irn), said: null, to: deputyId, days: { from, to } };
  for (const { id } of await closesUnderWay(services, [irn])) await recordAside(services.store, id, entry);
}

/** The signer keeps their own role meanwhile. A stand-in cannot name another. */
export async function nameStandIn(
  services: Services,
  person: Person,
  typed: Partial<Record<'irn' | 'role' | 'deputy' | 'from' | 'to', string>>,
): Promise<StandInLine> {
  const { store, url } = services;
  const { today, signatures, standIns } = await viewStandIns(services, person);
  const signature = signatures.find(
    ({ district, role }) => district.irn === typed.irn && role === typed.role,
  );
  if (!signature)
    throw new Refused('person', "Only the district's own treasurer or superintendent can name a stand-in.");
  const { district, role } = signature;
  const deputy = signature.deputies.find(({ id }) => id === typed.deputy);
  if (!deputy) throw new BadInput("Choose one of the district's own staff.");
  const days = { from: checked(dayField, typed.from), to: checked(dayField, typed.to) };
  if (days.from < today) throw new BadInput(`The first day cannot be before today, ${spoken(today)}.`);
  if (days.to < days.from) throw new BadInput('The last day is before the first.');
  if (lengthOf(days) > MOST_DAYS)
    throw new BadInput(
      `A stand-in is for up to ${MOST_DAYS} days. For longer, ask the ITC to give them the role.`,
    );
  const clash = standIns.find(
    (one) =>
      one.signerId === person.id &&
      one.irn === district.irn &&
      one.role === role &&
      lengthOf(narrowed(days, one.from, one.to)) > 0,
  );
  if (clash) throw new Refused('moment', `${clash.deputy} stands in on some of those days. End that first.`);

  const standIn = await addStandIn(store, {
    irn: district.irn,
    role,
    signerId: person.id,
    deputyId: deputy.id,
    ...days,
  });
  await putOnRecord(services, person, 'stand-in-named', standIn);
  const letters = lettersTo([deputy], `stand-in/${standIn.id}`, url, {
    subject: `You stand in for ${person.name} (${district.name})`,
    paragraphs: [
      `From ${spoken(days.from)} to ${spoken(days.to)} you can sign as ${ROLE_NAMES[role].toLowerCase()}. Each signature is recorded as yours, for ${person.name}. You cannot approve figures that you prepared.`,
    ],
    button: { words: 'See your work', path: '/work' },
  });
  await queueMail(store.db, letters);
  return { ...standIn, district: district.name, signer: person.name, deputy: deputy.name };
}

/** Either of the two can end it. What was signed meanwhile stands. */
export async function endStandIn(services: Services, person: Person, id: string): Promise<void> {
  const standIn = (await viewStandIns(services, person)).standIns.find((one) => String(one.id) === id);
  if (!standIn) throw new Refused('unknown', 'That stand-in has ended already.');
  await markEnded(services.store, standIn.id);
  await putOnRecord(services, person, 'stand-in-ended', standIn);
}

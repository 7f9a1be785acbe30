import { BadInput } from '../../domain/bad-input.js';
import type { Day } from '../../domain/day.js';
import { Law } from '../../domain/law/law.js';
import { LAYOUT_KEYS } from '../../domain/layouts/keys.generated.js';
import { Layouts, type LayoutKey, type SuppliedLayout } from '../../domain/layouts/supplied.js';
import { parsePeriod } from '../../domain/period.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import {
  changesBy,
  dayBeingClosed,
  describeLayout,
  periodsOf,
  type LayoutInWords,
} from '../../domain/supplied-layouts/describe.js';
import { layoutToStartFrom, readLayout } from '../../formats/layout-file.js';
import { peopleWithIds } from '../../store/people/people.js';
import { currentLaw, lawEntries } from '../../store/set-up/law-entries.js';
import {
  addLayout,
  fileOfLayout,
  layoutVersions,
  markWithdrawn,
  type StoredLayout,
} from '../../store/set-up/layouts.js';
import type { Store } from '../../store/store.js';
import { todayAt } from '../../store/today.js';
import { must, runsTheItc } from '../access.js';
import { refreshAll } from '../closes/catch-up.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

const ITC_ONLY = 'Only the ITC can supply or withdraw a record layout.';

interface Terms extends Pick<SuppliedLayout, 'source' | 'confirmed'> {
  /** The periods that it is for. */
  readonly first: string;
  readonly last: string | null;
}

export interface VersionView extends Terms {
  readonly version: number;
  /** A later version for the same periods replaces it, until that one is withdrawn. */
  readonly state: 'in-force' | 'replaced' | 'withdrawn';
  readonly supplied: { readonly by: string; readonly at: Date };
  readonly withdrawn: { readonly by: string; readonly at: Date } | null;
}

export interface LayoutView extends LayoutInWords {
  /** The version that holds for the period shown. */
  readonly version: number | null;
  /** Newest first. */
  readonly versions: readonly VersionView[];
}

export interface LayoutPreview extends LayoutInWords, Terms {
  /** From the layout that holds for its first period now. */
  readonly changes: readonly string[];
  /** The version that holds for that period now. */
  readonly replaces: number | null;
  /** The first period of a version that starts later, and goes on holding from there. */
  readonly until: string | null;
}

function keyNamed(name: string): LayoutKey {
  const key = LAYOUT_KEYS.find((known) => known === name);
  if (!key) throw new Refused('unknown', 'There is no such layout.');
  return key;
}

function termsOf(layout: SuppliedLayout): Terms {
  return { source: layout.source, confirmed: layout.confirmed, ...periodsOf(layout) };
}

async function daysOf(
  { store, now }: Services,
  period: string | undefined,
): Promise<(key: LayoutKey) => Day> {
  const [asked, today] = [period ? parsePeriod(period).to : null, await todayAt(store, now())];
  return (key) => asked ?? dayBeingClosed(key, today);
}

async function versionsAndLaw(store: Store): Promise<{ all: StoredLayout[]; law: Law }> {
  const [entries, all] = await Promise.all([lawEntries(store), layoutVersions(store)]);
  return { all, law: new Law(entries, all) };
}

async function viewer(services: Services, period?: string): Promise<(key: LayoutKey) => LayoutView> {
  const { store } = services;
  const [dayOf, { all, law }] = await Promise.all([daysOf(services, period), versionsAndLaw(store)]);
  const people = await peopleWithIds(
    store,
    all.flatMap(({ suppliedBy, withdrawnBy }) => [suppliedBy, withdrawnBy ?? suppliedBy]),
  );
  const nameOf = (id: string | null): string => people.get(id ?? '')?.name ?? '';
  const viewOf = (one: StoredLayout): VersionView => ({
    version: one.version,
    ...termsOf(one),
    state: one.isWithdrawn
      ? 'withdrawn'
      : Layouts.on(one.from, all).of(one.key) === one
        ? 'in-force'
        : 'replaced',
    supplied: { by: nameOf(one.suppliedBy), at: one.suppliedAt },
    withdrawn: one.withdrawnAt && { by: nameOf(one.withdrawnBy), at: one.withdrawnAt },
  });
  return (key) => {
    const held = Layouts.on(dayOf(key), all).of(key);
    const versions = all
      .filter((one) => one.key === key)
      .map(viewOf)
      .reverse();
    return { ...describeLayout(key, dayOf(key), law, held), version: held?.version ?? null, versions };
  };
}

/** Anyone may look: a layout says nothing of a district. With no period, each is shown for the one being closed. */
export async function viewLayouts(services: Services, period?: string): Promise<LayoutView[]> {
  return LAYOUT_KEYS.map(await viewer(services, period));
}

export async function viewLayout(services: Services, name: string, period?: string): Promise<LayoutView> {
  return (await viewer(services, period))(keyNamed(name));
}

/** Closebell's own layout, to start from. */
export async function layoutTemplate(
  services: Services,
  name: string,
  period?: string,
): Promise<SuppliedFile> {
  const [key, dayOf] = [keyNamed(name), await daysOf(services, period)];
  return layoutToStartFrom(describeLayout(key, dayOf(key), await currentLaw(services.store)));
}

async function versionOf({ store }: Services, name: string, version: string): Promise<StoredLayout> {
  const found = (await layoutVersions(store)).find(
    (one) => one.key === name && String(one.version) === version,
  );
  if (!found) throw new Refused('unknown', 'That layout has no such version.');
  return found;
}

/** A version, byte for byte as it was uploaded. */
export async function versionFile(services: Services, name: string, typed: string): Promise<SuppliedFile> {
  const { key, version } = await versionOf(services, name, typed);
  return { name: `${key}-${version}.yaml`, bytes: await fileOfLayout(services.store, version) };
}

function admit(
  person: Person,
  files: readonly SuppliedFile[],
): { file: SuppliedFile; layout: SuppliedLayout } {
  must(runsTheItc(person), ITC_ONLY);
  const [file] = files;
  if (!file || files.length > 1) throw new BadInput('Choose one layout file.');
  return { file, layout: readLayout(file) };
}

/** Checks a file and says what it would change, changing nothing. */
export async function previewLayout(
  { store }: Services,
  person: Person,
  files: readonly SuppliedFile[],
): Promise<LayoutPreview> {
  const { layout } = admit(person, files);
  const { key, from } = layout;
  const { all, law } = await versionsAndLaw(store);
  const held = Layouts.on(from, all).of(key);
  const [later] = all
    .filter((one) => one.key === key && !one.isWithdrawn && one.from > from)
    .sort((one, other) => one.from.localeCompare(other.from));
  return {
    ...describeLayout(key, from, law, layout),
    ...termsOf(layout),
    changes: changesBy(layout, held),
    replaces: held?.version ?? null,
    until: later ? periodsOf(later).first : null,
  };
}

/** Makes a layout hold for all districts. Open closes run again with it. The same file twice is one version. */
export async function supplyLayout(
  services: Services,
  person: Person,
  files: readonly SuppliedFile[],
): Promise<{ key: LayoutKey; version: number; first: string }> {
  const [{ store }, { file, layout }] = [services, admit(person, files)];
  const held = Layouts.on(layout.from, await layoutVersions(store)).of(layout.key);
  const isRepeat = held && Buffer.compare(await fileOfLayout(store, held.version), file.bytes) === 0;
  const version = isRepeat ? held.version : await addLayout(store, layout, file.bytes, person.id);
  await refreshAll(services, 'all', person);
  return { key: layout.key, version, first: periodsOf(layout).first };
}

/** What held before it holds again. The version is kept, since files that were filed in it are still read with it. */
export async function withdrawLayout(
  services: Services,
  person: Person,
  name: string,
  typed: string,
): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  const { version } = await versionOf(services, name, typed);
  await markWithdrawn(services.store, version, person.id);
  await refreshAll(services, 'all', person);
}

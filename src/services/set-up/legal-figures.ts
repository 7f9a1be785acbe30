import { BadInput } from '../../domain/bad-input.js';
import { FIGURE_KEYS, FIGURES, type FigureKey } from '../../domain/law/figures.js';
import { FILE_CODE_KEYS, type FileCodeKey } from '../../domain/law/file-codes.js';
import { checkEntry, isFigureKey, Law, yearFor, type Standing } from '../../domain/law/law.js';
import { isWindowKey } from '../../domain/law/windows.js';
import { parsePeriod, type Period } from '../../domain/period.js';
import { peopleWithIds } from '../../store/people/people.js';
import { addLawEntry, lawEntries } from '../../store/set-up/law-entries.js';
import { must, runsTheItc } from '../access.js';
import { refreshAll } from '../closes/catch-up.js';
import { checked, lineField } from '../fields.js';
import type { Person, Services } from '../services.js';

/** Who entered a value, when, and on whose word. */
export interface Provenance {
  readonly by: string;
  readonly at: Date;
  readonly source: string;
}

export interface LawView {
  readonly period: Period;
  readonly mayEnter: boolean;
  readonly figures: readonly { key: FigureKey; year: number; standing: Standing; entry: Provenance | null }[];
  readonly codes: readonly { key: FileCodeKey; value: string | null; entry: Provenance | null }[];
}

/** The figures in force at the end of a period. */
export async function viewLaw({ store }: Services, person: Person, periodName: string): Promise<LawView> {
  const period = parsePeriod(periodName);
  const entries = await lawEntries(store);
  const people = await peopleWithIds(
    store,
    entries.map((entry) => entry.enteredBy),
  );
  const law = new Law(entries);
  const provenance = (key: string, year: number | null): Provenance | null => {
    const entry = entries.findLast((each) => each.key === key && each.year === year);
    return entry
      ? { by: people.get(entry.enteredBy)?.name ?? '', at: entry.enteredAt, source: entry.source }
      : null;
  };
  return {
    period,
    mayEnter: runsTheItc(person),
    figures: FIGURE_KEYS.map((key) => {
      const year = yearFor(key, period.to);
      return { key, year, standing: law.standing(key, period.to), entry: provenance(key, year) };
    }),
    codes: FILE_CODE_KEYS.map((key) => ({ key, value: law.code(key), entry: provenance(key, null) })),
  };
}

/** Enters a figure for a year, or a file code, for all districts. Open closes run again with it. */
export async function enterLaw(
  services: Services,
  person: Person,
  typed: { key: string; year?: number | null; value: string; source: string },
): Promise<void> {
  must(runsTheItc(person), 'Only the ITC can enter a legal figure.');
  const { key } = typed;
  if (isWindowKey(key))
    throw new BadInput("A collection's window is entered under EMIS, with the ITC's cut-off.");
  const value = checkEntry(key, typed.value);
  const year = isFigureKey(key) ? (typed.year ?? null) : null;
  if (isFigureKey(key) && (year === null || !Number.isInteger(year) || year < 2000 || year > 2099)) {
    throw new BadInput(`${FIGURES[key].label} holds for one year. Say which, such as 2026.`);
  }
  const source = checked(lineField('where the value comes from'), typed.source);
  await addLawEntry(services.store, { key, year, value, source, enteredBy: person.id });
  await refreshAll(services, 'all', person);
}

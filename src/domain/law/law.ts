import { BadInput } from '../bad-input.js';
import { yearOf, type Day, type Span } from '../day.js';
import { Layouts, type LayoutVersion } from '../layouts/supplied.js';
import { fiscalYearOf } from '../period.js';
import { visible } from '../reading/words.js';
import type { Finding } from '../result.js';
import { formOf, readValue, type Figure } from './figure.js';
import { FIGURE_KEYS, FIGURES, type FigureKey } from './figures.js';
import { FILE_CODE_KEYS, FILE_CODES, type FileCodeKey } from './file-codes.js';
import { checkWindow, isWindowKey, spanOf, WINDOWS, type WindowKey } from './windows.js';

/** A figure or code that the ITC has supplied. With no year, it holds for any. */
export interface Entry {
  readonly key: string;
  readonly year: number | null;
  readonly value: string;
}

export type Standing =
  | { readonly is: 'known' | 'carried-forward'; readonly value: string; readonly source: string }
  | { readonly is: 'entered'; readonly value: string }
  | { readonly is: 'unknown'; readonly remembered: string | null };

export function yearFor(key: FigureKey, day: Day): number {
  return FIGURES[key].year === 'fiscal' ? fiscalYearOf(day) : yearOf(day);
}

export function yearName(key: FigureKey, year: number): string {
  return FIGURES[key].year === 'fiscal' ? `FY${year}` : String(year);
}

export function isFigureKey(key: string): key is FigureKey {
  return Object.hasOwn(FIGURES, key);
}

export function isLawKey(key: string): boolean {
  return isFigureKey(key) || isWindowKey(key) || Object.hasOwn(FILE_CODES, key);
}

/** The page on which the ITC enters a value. */
export function pathToEnter(key: string, period: string): string {
  const name = encodeURIComponent(period);
  return isWindowKey(key) ? `/emis/${name}` : `/law?period=${name}#${key}`;
}

export function labelOf(key: string): string {
  const all: Partial<Record<string, { label: string }>> = { ...FIGURES, ...FILE_CODES, ...WINDOWS };
  return all[key]?.label ?? key;
}

/** Checks what a person typed for a figure or a code, and gives it in plain form. */
export function checkEntry(key: string, typed: string): string {
  if (isFigureKey(key)) {
    const { label, unit } = FIGURES[key];
    const value = readValue(typed, unit);
    if (value === null) throw new BadInput(`${label}: "${typed}" is not ${formOf(unit)}.`);
    return value;
  }
  if (isWindowKey(key)) return checkWindow(key, typed);
  const code = FILE_CODE_KEYS.find((known) => known === key);
  if (!code) {
    const keys = [...FIGURE_KEYS, ...FILE_CODE_KEYS, ...Object.keys(WINDOWS)].join(', ');
    throw new BadInput(`There is no figure or code named "${key}". There are: ${keys}.`);
  }
  const { label, pattern, form } = FILE_CODES[code];
  if (!pattern.test(visible(typed))) throw new BadInput(`${label}: "${typed}" is not ${form}.`);
  return visible(typed);
}

/** The dated figures, with the ITC's entries laid over them. Of two entries, the later one holds. */
export class Law {
  constructor(
    private readonly entries: readonly Entry[] = [],
    private readonly layouts: readonly LayoutVersion[] = [],
  ) {}

  /** The record layouts that the ITC has supplied for the periods that end on a day. */
  layoutsOn(day: Day): Layouts {
    return Layouts.on(day, this.layouts);
  }

  /** Those that a file was written or checked with, even if they have been replaced or withdrawn since. */
  layoutsOf(file: { readonly layouts?: readonly number[] }): Layouts {
    return new Layouts(this.layouts.filter(({ version }) => file.layouts?.includes(version)));
  }

  /** As plain data, from which another thread can make the same. */
  get contents(): ConstructorParameters<typeof Law> {
    return [this.entries, this.layouts];
  }

  code(key: FileCodeKey): string | null {
    return this.entries.findLast((entry) => entry.key === key)?.value ?? null;
  }

  /** The days on which the state takes a fiscal year's collection, once the ITC has entered them. */
  window(key: WindowKey, year: number): Span | null {
    const entered = this.#entered(key, year);
    return entered ? spanOf(entered.value) : null;
  }

  #entered(key: string, year: number): Entry | undefined {
    return this.entries.findLast((entry) => entry.key === key && (entry.year ?? year) === year);
  }

  standing(key: FigureKey, day: Day): Standing {
    const figure: Figure = FIGURES[key];
    const year = yearFor(key, day);
    const entered = this.#entered(key, year);
    if (entered) return { is: 'entered', value: entered.value };
    const latest = figure.values.findLast((dated) => dated.from <= day);
    if (latest && (day <= latest.through || figure.carriesForward)) {
      return {
        is: day <= latest.through ? 'known' : 'carried-forward',
        value: latest.value,
        source: latest.source,
      };
    }
    return { is: 'unknown', remembered: figure.remembered?.[year] ?? null };
  }

  /** The figures in force on a day, or none if any is unknown, and what the ITC must be asked. */
  on<Key extends FigureKey>(
    day: Day,
    keys: readonly Key[],
  ): { figures: Record<Key, string> | null; findings: Finding[] } {
    const standings = keys.map((key) => ({ key, standing: this.standing(key, day) }));
    const values = standings.flatMap(({ key, standing }) =>
      standing.is === 'unknown' ? [] : [[key, standing.value]],
    );
    return {
      figures: values.length === keys.length ? (Object.fromEntries(values) as Record<Key, string>) : null,
      findings: standings.flatMap(({ key, standing }) => questionFor(key, day, standing)),
    };
  }
}

function questionFor(key: FigureKey, day: Day, standing: Standing): Finding[] {
  const subject = `${FIGURES[key].label} for ${yearName(key, yearFor(key, day))}`;
  const where = `under Legal figures, or with --set ${key}=VALUE`;
  if (standing.is === 'unknown') {
    const hint =
      standing.remembered === null ? '' : ` It may be ${standing.remembered}, but no source says so.`;
    const message = `${subject} is not known. The ITC enters it once for all its districts, ${where}.${hint}`;
    return [{ code: 'legal-figure-unknown', severity: 'error', message, setting: key }];
  }
  if (standing.is === 'carried-forward') {
    const message = `${subject} is taken as ${standing.value}, carried forward from earlier years. The ITC confirms it ${where}.`;
    return [{ code: 'legal-figure-unconfirmed', severity: 'warning', message, setting: key }];
  }
  return [];
}

import type { Day } from '../day.js';
import { LAYOUT_KEYS } from './keys.generated.js';
import type { Layout } from './record.js';

/** A file whose layout an ITC can supply or correct. */
export type LayoutKey = (typeof LAYOUT_KEYS)[number];

/** A layout file, checked and laid over Closebell's own tables. It is stored so, and a later release does not move it. */
export interface SuppliedLayout {
  readonly key: LayoutKey;
  /** It holds for the periods that end on or between these days. */
  readonly from: Day;
  readonly through: Day | null;
  readonly source: string;
  /** The ITC has checked the whole of it against the agency's specification. */
  readonly confirmed: boolean;
  /** The whole table of each record that the file names, or null for one that is left out. */
  readonly records: Readonly<Partial<Record<string, Layout | null>>>;
}

export interface LayoutVersion extends SuppliedLayout {
  /** A later one has a higher number, whichever layout it is of. */
  readonly version: number;
  readonly isWithdrawn: boolean;
}

export const UNCONFIRMED =
  'The ITC has supplied or corrected its layout, but has not confirmed the whole of it.';

/** The ITC's layouts that hold for one period. */
export class Layouts {
  constructor(private readonly held: readonly LayoutVersion[] = []) {}

  /** For each file, the version that starts last. Of two that start together, the later one holds. */
  static on(day: Day, versions: readonly LayoutVersion[]): Layouts {
    return new Layouts(
      versions
        .filter(({ from, through, isWithdrawn }) => !isWithdrawn && from <= day && day <= (through ?? day))
        .sort((one, other) => other.from.localeCompare(one.from) || other.version - one.version),
    );
  }

  of(key: LayoutKey): LayoutVersion | undefined {
    return this.held.find((layout) => layout.key === key);
  }

  /** The ITC's table of a record: null if it leaves the record out, and undefined if it says nothing of it. */
  record(key: LayoutKey, name: string): Layout | null | undefined {
    return this.of(key)?.records[name];
  }

  /** The ITC's table of a record, or else Closebell's. */
  corrected<Name extends string>(key: LayoutKey, name: string, own: Layout<Name>): Layout<Name> {
    return this.record(key, name) ?? own;
  }

  /**
   * Why a file is provisional, if it is.
   * @param own Closebell's doubts of its own layout
   */
  doubts(key: LayoutKey, own: string | null = null): string | null {
    const layout = this.of(key);
    return layout ? (layout.confirmed ? null : UNCONFIRMED) : own;
  }

  /** For a file that is read again later, when other layouts may hold. */
  stamp(): { layouts?: readonly number[] } {
    const layouts = LAYOUT_KEYS.flatMap((key) => this.of(key)?.version ?? []);
    return layouts.length > 0 ? { layouts } : {};
  }
}

/** Closebell's own layouts, with nothing laid over them. */
export const BUILT_IN = new Layouts();

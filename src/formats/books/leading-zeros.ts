import { withoutZeros } from '../../domain/reading/words.js';

/** How a column's value looks once a spreadsheet took it for a number, and its full width. */
interface Shortened {
  readonly looksLike: RegExp;
  /** A cell that shows that the column was kept as text. */
  readonly intact: RegExp;
  readonly restore: (digits: string) => string;
}

function ofWidth(width: number, fewest: number): Shortened {
  return {
    looksLike: new RegExp(`^(?!0\\d)\\d{${fewest},${width - 1}}$`),
    intact: new RegExp(`^0\\d{${width - 1}}$`),
    restore: (digits) => digits.padStart(width, '0'),
  };
}

const [IRN, GRADE] = [ofWidth(6, 3), ofWidth(2, 1)];

/** The columns of fixed width. A district's EIN is not here: none issued in Ohio starts with zero. */
export const SHORTENED: Readonly<Partial<Record<string, Shortened>>> = {
  irn: IRN,
  building_irn: IRN,
  contracting_irn: IRN,
  ssn: { ...ofWidth(9, 7), intact: /^0\d{8}$|^\d{3}[- ]\d\d[- ]\d{4}$/ },
  federal_tax_id: ofWidth(9, 7),
  zip: {
    looksLike: /^[1-9](\d{2,3}|\d{6,7})$/,
    // A ZIP+4 has a dash, so it was never taken for a number and proves nothing.
    intact: /^0\d+$/,
    restore: (digits) =>
      digits.length < 5 ? digits.padStart(5, '0') : digits.padStart(9, '0').replace(/^\d{5}/, '$&-'),
  },
  strs_employer_id: ofWidth(4, 1),
  osdi_code: ofWidth(4, 3),
  assignment_area: { ...ofWidth(6, 1), looksLike: /^0$/ },
  local_contract_code: ofWidth(3, 1),
  low_grade: GRADE,
  high_grade: GRADE,
};

const DIGITS = /^\d+$/;

function loosely(id: string): string {
  return (id.startsWith('0') ? withoutZeros(id) : id).toUpperCase();
}

/** How one other file spells those of a table's IDs that are numbers. */
interface Witness {
  readonly widths: Set<number>;
  /** It has zeros that the table lacks. */
  isFuller: boolean;
}

/** The IDs of one table, for finding the one that another table means. */
export class KnownIds {
  readonly #ids: string[] = [];
  /** Where each is in that list. */
  readonly #exact = new Map<string, number>();
  /** Those with leading zeros or small letters. Null where two differ in nothing else. */
  readonly #loose = new Map<string, string | null>();
  readonly #witnesses: Witness[] = [];
  readonly #asLastSpelled = new Map<string, string>();
  #last: Witness | undefined;
  #keepsZeros = false;
  #next = 0;

  add(id: string): void {
    if (this.#exact.has(id)) return;
    this.#exact.set(id, this.#ids.push(id) - 1);
    const key = loosely(id);
    if (key !== id) this.#loose.set(key, this.#loose.has(key) ? null : id);
    this.#keepsZeros ||= key.length < id.length;
  }

  /** That ID, or the only one that differs from it in leading zeros or letter case alone. Null if several do. */
  find(id: string): string | null | undefined {
    // Other tables mostly go through them in the same order.
    const at = this.#ids[this.#next] === id ? this.#next : this.#exact.get(id);
    if (at !== undefined) {
      this.#next = at + 1;
      // The rows of all tables then share one string.
      return this.#ids[at];
    }
    const key = loosely(id);
    const other = this.#loose.get(key);
    if (!this.#exact.has(key)) return other;
    return other === undefined ? key : null;
  }

  /**
   * `find`, for a file that may still have the zeros that this table has lost.
   * @param isLastImport its word holds over the others': an ID must not change between imports
   */
  witnessed(isLastImport = false): KnownIds['find'] {
    const witness: Witness = { widths: new Set(), isFuller: false };
    if (isLastImport) this.#last = witness;
    else this.#witnesses.push(witness);
    return (id) => {
      const found = this.find(id);
      const isNews = found !== id || !witness.widths.has(id.length);
      if (found && isNews && !this.#keepsZeros && DIGITS.test(id)) {
        witness.widths.add(id.length);
        witness.isFuller ||= id.length > found.length;
        if (isLastImport && id.length > found.length) this.#asLastSpelled.set(found, id);
      }
      return found;
    };
  }

  /**
   * The full spelling of each ID that has lost its zeros. A file in which they are all of one width shows that; a zero here
   * and there in it shows nothing.
   * @param usualWidth is taken without a witness, if the longest ID has it
   */
  restored(usualWidth?: number): Map<string, string> {
    const heard = this.#last?.widths.size ? [this.#last] : this.#witnesses;
    const fuller = heard.filter(({ isFuller }) => isFuller);
    if (this.#keepsZeros || (fuller.length === 0 && !usualWidth)) return new Map();
    const numbers = this.#ids.filter((id) => DIGITS.test(id));
    const longest = numbers.reduce((most, { length }) => Math.max(most, length), 0);
    const [width = longest === usualWidth ? longest : 0, other] = new Set(
      fuller.flatMap(({ widths }) => [...widths]),
    );
    if (other !== undefined) return this.#asLastSpelled;
    return new Map(numbers.filter(({ length }) => length < width).map((id) => [id, id.padStart(width, '0')]));
  }
}

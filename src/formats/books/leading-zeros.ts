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
  ssn: { ...ofWidth(9, 7), intact: /^0|^\d+[- ]\d/ },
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
  return id.startsWith('0') ? id.replace(/^0+(?=\d+$)/, '').toUpperCase() : id.toUpperCase();
}

/** How one other file spells a table's IDs. */
interface Witness {
  /** Where it has zeros that the table lacks. */
  readonly fuller: Map<string, string>;
  shortest: number;
}

/** The IDs of one table, for finding the one that another table means. */
export class KnownIds {
  readonly #exact = new Set<string>();
  /** Those with leading zeros or small letters. Null where two differ in nothing else. */
  readonly #loose = new Map<string, string | null>();
  readonly #witnesses: Witness[] = [];
  #keepsZeros = false;

  add(id: string): void {
    if (this.#exact.has(id)) return;
    this.#exact.add(id);
    const key = loosely(id);
    if (key !== id) this.#loose.set(key, this.#loose.has(key) ? null : id);
    this.#keepsZeros ||= key.length < id.length;
  }

  /** That ID, or the only one that differs from it in leading zeros or letter case alone. Null if several do. */
  find(id: string): string | null | undefined {
    if (this.#exact.has(id)) return id;
    const key = loosely(id);
    const other = this.#loose.get(key);
    if (!this.#exact.has(key)) return other;
    return other === undefined ? key : null;
  }

  /** `find`, for a file that may still have the zeros that this table has lost. */
  witnessed(): KnownIds['find'] {
    const witness: Witness = { fuller: new Map(), shortest: Infinity };
    this.#witnesses.push(witness);
    return (id) => {
      const found = this.find(id);
      if (found && !this.#keepsZeros && DIGITS.test(id)) {
        witness.shortest = Math.min(witness.shortest, id.length);
        if (id.length > found.length) witness.fuller.set(found, id);
      }
      return found;
    };
  }

  /**
   * The full spelling of each ID that has lost its zeros. Where the witnesses' IDs are all of one width, so are the rest.
   * @param usualWidth is taken without a witness, if the longest ID has it
   */
  restored(usualWidth?: number): Map<string, string> {
    const witnesses = this.#witnesses.filter(({ fuller }) => fuller.size > 0);
    if (this.#keepsZeros || (witnesses.length === 0 && !usualWidth)) return new Map();
    const said = witnesses.flatMap(({ fuller }) => [...fuller]);
    const numbers = [...this.#exact].filter((id) => DIGITS.test(id));
    const longest = numbers.reduce((most, { length }) => Math.max(most, length), 0);
    const width = said[0]?.[1].length ?? (longest === usualWidth ? longest : 0);
    if (said.every(([, id]) => id.length === width) && witnesses.every(({ shortest }) => shortest >= width))
      return new Map(
        numbers.filter(({ length }) => length < width).map((id) => [id, id.padStart(width, '0')]),
      );
    const restored = new Map(said);
    for (const [id, full] of said) if (restored.get(id) !== full) restored.delete(id);
    return restored;
  }
}

/** How a column's value looks once a spreadsheet took it for a number, and its full width. */
interface Shortened {
  readonly looksLike: RegExp;
  /** A cell that shows that the column was kept as text. */
  readonly intact: RegExp;
  readonly restore: (digits: string) => string;
}

const IRN: Shortened = {
  looksLike: /^[1-9]\d{2,4}$/,
  intact: /^0\d{5}$/,
  restore: (digits) => digits.padStart(6, '0'),
};

/** The columns of fixed width. An EIN is not here: none issued in Ohio starts with zero. */
export const SHORTENED: Readonly<Record<string, Shortened>> = {
  irn: IRN,
  building_irn: IRN,
  contracting_irn: IRN,
  ssn: { looksLike: /^[1-9]\d{6,7}$/, intact: /^0|^\d+[- ]\d/, restore: (digits) => digits.padStart(9, '0') },
  zip: {
    looksLike: /^[1-9](\d{2,3}|\d{6,7})$/,
    // A ZIP+4 has a dash, so it was never taken for a number and proves nothing.
    intact: /^0\d+$/,
    restore: (digits) =>
      digits.length < 5 ? digits.padStart(5, '0') : digits.padStart(9, '0').replace(/^\d{5}/, '$&-'),
  },
};

function withoutZeros(id: string): string {
  return id.replace(/^0+(?=\d+$)/, '');
}

/** The IDs of one table, for finding the one that another table means. */
export class KnownIds {
  readonly #exact = new Map<string, string>();
  /** Null where two IDs differ only in their leading zeros. */
  readonly #byNumber = new Map<string, string | null>();

  add(id: string): void {
    if (this.#exact.has(id)) return;
    this.#exact.set(id, id);
    const number = withoutZeros(id);
    this.#byNumber.set(number, this.#byNumber.has(number) ? null : id);
  }

  /** That ID, or the only one that differs from it in leading zeros alone. Null if several do. */
  find(id: string): string | null | undefined {
    return this.#exact.get(id) ?? this.#byNumber.get(withoutZeros(id));
  }
}

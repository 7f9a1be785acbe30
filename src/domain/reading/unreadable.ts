/** Why a cell or a field cannot be read. It is returned, not thrown: a bad column can have millions of cells. */
export class Unreadable {
  /** @param why the rest of a sentence that starts with the cell, then the remedy */
  constructor(readonly why: string) {}
}

/** For a caller that has its own words for what is wanted. */
export function ifReadable<Value>(value: Value | Unreadable): Value | undefined {
  return value instanceof Unreadable ? undefined : value;
}

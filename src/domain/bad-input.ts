/** Something a person supplied cannot be used. The message is for that person, and never holds an SSN. */
export class BadInput extends Error {
  override readonly name = 'BadInput';

  /** @param problems one line each, naming the file, row and cause where there are such */
  constructor(
    readonly headline: string,
    readonly problems: readonly string[] = [],
  ) {
    super([headline, ...problems.map((problem) => `  ${problem}`)].join('\n'));
  }
}

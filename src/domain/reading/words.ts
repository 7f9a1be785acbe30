/** What is left of a name when letter case, spaces and punctuation do not matter. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s\p{Cf}\p{Pd}_().:*"'’]/gu, '');
}

/** Text without its padding, or the invisible characters that come with pasting. */
export function visible(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .normalize('NFC')
    .trim();
}

const FLAGS = new Map([
  ...['y', 'yes', 't', 'true', '1'].map((word) => [word, true] as const),
  ...['n', 'no', 'f', 'false', '0'].map((word) => [word, false] as const),
]);

export function readFlag(text: string): boolean | undefined {
  return FLAGS.get(text.toLowerCase());
}

/** The one of some choices that a word means, in whatever letter case. */
export function choiceAmong<Choice extends string>(
  choices: readonly Choice[],
  text: string,
): Choice | undefined {
  const key = keyOf(text);
  return choices.find((choice) => keyOf(choice) === key);
}

/** A number as a spreadsheet would leave it. Anything else is as it was. */
export function withoutZeros(id: string | null): string {
  return id?.replace(/^0+(?=\d+$)/, '') ?? '';
}

/** How a layout that the ITC supplies may spell a value, and how the value is read back. */

export const SIGNS = ['minus', 'leading', 'trailing'] as const;

export interface NumberSpelling {
  /** The places that Closebell's own value implies: 2 for cents. */
  readonly given: number;
  readonly decimals: number;
  readonly point: boolean;
  /** With none, a negative number cannot be written. */
  readonly sign?: (typeof SIGNS)[number];
  readonly zeros: boolean;
  /** A blank is written as zero. */
  readonly neverBlank: boolean;
}

export interface Spelling {
  readonly number?: NumberSpelling;
  /** Patterns such as `MM/DD/YYYY`: that of Closebell's own value, and the agency's. */
  readonly date?: { readonly given: string; readonly format: string };
  /** The agency's code for each of Closebell's values. */
  readonly codes?: Readonly<Record<string, string>>;
}

export const DATE_PARTS = /YYYY|YY|MM|DD/g;

/** Null if the text does not follow its pattern, or lacks a part that is wanted. */
function redated(text: string, from: string, to: string): string | null {
  const shape = from.replace(DATE_PARTS, (part) => '0'.repeat(part.length));
  if (text.replace(/\d/g, '0') !== shape.replace(/\d/g, '0')) return null;
  const parts = new Map(
    [...from.matchAll(DATE_PARTS)].map(({ 0: part, index }) => [
      part,
      text.slice(index, index + part.length),
    ]),
  );
  const dated = to.replace(DATE_PARTS, (part) => parts.get(part) ?? parts.get(part + part)?.slice(2) ?? '?');
  return dated.includes('?') ? null : dated;
}

/** Half a unit rounds away from zero. */
function rescaled(digits: string, from: number, to: number): bigint {
  const unit = 10n ** BigInt(from);
  return (BigInt(digits) * 10n ** BigInt(to) + unit / 2n) / unit;
}

/** A whole number of Closebell's, less what the agency's places leave off. */
export function rounded(value: number, { given, decimals }: NumberSpelling): number {
  const size = rescaled(String(rescaled(String(Math.abs(value)), given, decimals)), decimals, given);
  return Number(value < 0 ? -size : size);
}

function spellNumber(value: string, how: NumberSpelling, width: number): string | null {
  const { given, decimals, point, sign, zeros } = how;
  const [, minus, digits] = /^(-?)(\d+)$/.exec(value || '0') ?? [];
  if (digits === undefined || (minus && !sign)) return null;
  const size = rescaled(digits, given, decimals);
  const whole = size.toString().padStart(point ? decimals + 1 : 1, '0');
  const body = point && decimals > 0 ? `${whole.slice(0, -decimals)}.${whole.slice(-decimals)}` : whole;
  const mark = minus && size > 0n ? '-' : sign === 'leading' || sign === 'trailing' ? '+' : '';
  const padded = zeros ? body.padStart(width - mark.length, '0') : body;
  return sign === 'trailing' ? padded + mark : mark + padded;
}

function readNumber(text: string, { given, decimals, point }: NumberSpelling): string | null {
  const fraction = point && decimals > 0 ? `\\.\\d{${decimals}}` : '';
  if (!new RegExp(`^[-+]?\\d+${fraction}[-+]?$`).test(text)) return null;
  const size = rescaled(text.replace(/\D/g, ''), decimals, given);
  return size > Number.MAX_SAFE_INTEGER ? null : String(text.includes('-') ? -size : size);
}

/** The value as the agency wants it, or why it cannot be. The cause never holds the value. */
export function spell(
  { number, date, codes }: Spelling,
  value: string,
  width: number,
): string | { cause: string } {
  if (number && (value !== '' || number.neverBlank))
    return spellNumber(value, number, width) ?? { cause: 'is negative or not a number' };
  if (codes && Object.hasOwn(codes, value)) return codes[value] ?? '';
  if (value === '') return value;
  if (codes) return { cause: "has no code in the ITC's layout" };
  return date ? (redated(value, date.given, date.format) ?? { cause: 'is no date' }) : value;
}

/** Closebell's value for a field's text, or null if the text is not spelled so. A date without all its parts stays as it is. */
export function unspell({ number, date, codes }: Spelling, text: string): string | null {
  if (text === '') return text;
  if (number) return readNumber(text, number);
  const isCode = (code: string): boolean => code === text || code.padStart(text.length, '0') === text;
  if (codes) return Object.entries(codes).find(([, code]) => isCode(code))?.[0] ?? null;
  return date ? (redated(text, date.format, date.given) ?? redated(text, date.format, date.format)) : text;
}

import { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { typedDay } from '../domain/reading/dates.js';
import { Unreadable } from '../domain/reading/unreadable.js';
import { readFlag, visible } from '../domain/reading/words.js';
import { withoutSsns } from '../domain/ssn.js';
import { quoted } from '../formats/problems.js';

/** What people type into forms, flags and requests. Each message stands by itself. */

const typedText = z.string().overwrite(visible);

/** Five digits may as well be a slip of the finger, so a zero is put back only in a spreadsheet. */
export const irnField = typedText.regex(/^\d{6}$/, 'An IRN has six digits, with any zeros at its start.');

/** Mail programs copy an address as `Ada Birch <ada@example.org>`, and pages as `mailto:`. */
export const emailField = typedText
  .overwrite((typed) => (/<([^<>]*)>;?$/.exec(typed)?.[1] ?? typed).toLowerCase().replace(/^mailto:|;$/g, ''))
  .pipe(z.email('That is not an e-mail address.'));

export const dayField = z.string().transform((typed, context) => {
  const day = typedDay(typed);
  if (day instanceof Unreadable) context.addIssue(`${quoted(typed)} ${day.why}`);
  return day instanceof Unreadable ? z.NEVER : day;
});

export function flagField(what: string): z.ZodType<boolean, string> {
  return typedText.transform(readFlag).pipe(z.boolean(`Give ${what} as Y or N.`));
}

export function lineField(what: string): z.ZodType<string, string> {
  return typedText
    .min(1, `Enter ${what}.`)
    .max(200, `Keep ${what} under 200 characters.`)
    .regex(/^\P{Cc}*$/u, `Keep ${what} on one line.`);
}

export function checked<Value>(field: z.ZodType<Value>, typed: unknown): Value {
  const { data, error } = field.safeParse(typed);
  if (error) throw new BadInput(error.issues.map((issue) => issue.message).join(' '));
  return data;
}

/** A file's own name, without folders, an SSN, or anything that a header or a disk could take for more than a name. */
export function plainFileName(name: string): string {
  const last = withoutSsns(name.split(/[/\\]/).at(-1) ?? '');
  return (
    last
      .replace(/[^\w .()-]/g, '_')
      .replace(/^[. ]+/, '')
      .slice(-100) || 'file'
  );
}

/** What people type is shown on pages, where an SSN may never be whole. */
export function tidy(typed: string | null | undefined): string | null {
  return withoutSsns(typed?.trim() ?? '') || null;
}

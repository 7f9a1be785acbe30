import { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { isDay } from '../domain/day.js';

/** What people type into forms, flags and requests. Each message stands by itself. */

export const irnField = z
  .string()
  .trim()
  .regex(/^\d{6}$/, 'An IRN has six digits, with any zeros at its start.');

export const emailField = z.string().trim().toLowerCase().pipe(z.email('That is not an e-mail address.'));

export const dayField = z
  .string()
  .trim()
  .refine(isDay, 'Give the date as year-month-day, such as 2021-06-30.');

export function lineField(what: string): z.ZodType<string, string> {
  return z
    .string()
    .trim()
    .min(1, `Enter ${what}.`)
    .max(200, `Keep ${what} under 200 characters.`)
    .regex(/^\P{Cc}*$/u, `Keep ${what} on one line.`);
}

export function checked<Value>(field: z.ZodType<Value>, typed: unknown): Value {
  const { data, error } = field.safeParse(typed);
  if (error) throw new BadInput(error.issues.map((issue) => issue.message).join(' '));
  return data;
}

/** A file's own name, without folders or anything that a header or a disk could take for more than a name. */
export function plainFileName(name: string): string {
  const last = name.split(/[/\\]/).at(-1) ?? '';
  return (
    last
      .replace(/[^\w .()-]/g, '_')
      .replace(/^[. ]+/, '')
      .slice(-100) || 'file'
  );
}

/** What people type is shown on pages, where an SSN may never be whole. */
export function tidy(typed: string | null | undefined): string | null {
  return typed?.trim().replace(/\b\d{3}-\d{2}-(?=\d{4}\b)/g, '***-**-') || null;
}

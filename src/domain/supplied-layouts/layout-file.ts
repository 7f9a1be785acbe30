import { z } from 'zod';
import { SIGNS } from '../layouts/spelling.js';
import { LAYOUT_KEYS } from '../layouts/keys.generated.js';

/** A layout file as an ITC writes it. Its descriptions are what an editor shows. */

export const LONGEST_RECORD = 4000;

const plain = z
  .string()
  .max(LONGEST_RECORD)
  .regex(/^[ -~]*$/, 'it has a character that a record cannot carry');

const field = z.strictObject({
  at: z
    .union([z.int(), z.string()], 'give its positions, such as 21-29')
    .optional()
    .describe('Its positions, from 1 and with both ends: 21-29, or 20. With a separator, its column.'),
  value: z.string().optional().describe('The value that it holds, if not the one of its own name.'),
  constant: plain.optional().describe('What it holds in every record.'),
  codes: z.record(z.string(), plain).optional().describe("The agency's code for each of Closebell's values."),
  choices: z.array(plain).min(1).optional().describe('All that it may hold, if it is not blank.'),
  required: z.boolean().optional().describe('No file is made while it is blank.'),
  label: plain.min(1).max(100).optional().describe('Its name in messages, and in a line of headings.'),
  format: plain
    .optional()
    .describe('For a date: YYYY, YY, MM and DD, with any digits and marks, as in MM/DD/YYYY.'),
  decimals: z
    .int()
    .min(0)
    .max(4)
    .optional()
    .describe('For a number: its places. An amount has 2 unless this is given.'),
  point: z.boolean().optional().describe('For a number: the decimal point is written.'),
  sign: z
    .enum(SIGNS)
    .optional()
    .describe(
      'For a number that may be negative: a minus first when it is, or always a + or -, leading or trailing.',
    ),
  pad: z
    .enum(['zeros', 'spaces'])
    .optional()
    .describe('Numbers get zeros, and all else spaces, unless this is given.'),
  align: z.enum(['left', 'right']).optional().describe('For text or a code.'),
});
export type WrittenField = z.infer<typeof field>;

const record = z.strictObject({
  length: z.int().min(1).max(LONGEST_RECORD).nullish().describe('Without the line end.'),
  capitals: z.boolean().optional().describe('Its text is written in upper case.'),
  separator: z
    .enum([',', ';', '|', '\t'])
    .optional()
    .describe('Its fields are columns, with this between them.'),
  headings: z
    .boolean()
    .optional()
    .describe("With a separator: the file starts with a line of the fields' labels."),
  omit: z.boolean().optional().describe('The record is left out of the file.'),
  drop: z.array(z.string()).optional().describe("Those of Closebell's fields that the record does not have."),
  fields: z.record(z.string(), field).nullish().describe("The fields that differ from Closebell's, by name."),
});
export type WrittenRecord = z.infer<typeof record>;

export const layoutFile = z
  .strictObject({
    layout: z.enum(LAYOUT_KEYS).describe('The file that it is for.'),
    from: z
      .union([z.int(), z.string()], 'give the first period that it holds for')
      .describe('The first period that it holds for: FY2027, 2027, 2027-Q1 or 2027-01.'),
    source: z
      .string('say where the layout comes from')
      .trim()
      .min(1, 'say where the layout comes from')
      .max(200)
      .regex(/^\P{Cc}*$/u, 'keep it on one line')
      .describe("Where it comes from: the specification's title, date and page."),
    confirmed: z
      .boolean()
      .default(false)
      .describe(
        "Every record has been checked against the agency's specification, so the file is not provisional.",
      ),
    records: z
      .record(z.string(), record)
      .nullish()
      .describe("The records that differ from Closebell's, by name."),
  })
  .meta({ title: 'Closebell record layout' });
export type WrittenLayout = z.infer<typeof layoutFile>;

/** Says what is wrong at a place in the file, counted from where the caller stands. */
export type Complain = (path: readonly string[], why: string) => void;

import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import type { Books } from '../../domain/books/books.js';
import { lastPayDate } from '../../domain/books/pay-history.js';
import type { StepContext } from '../../domain/checklist/step-kind.js';
import { periodHolding, type Period } from '../../domain/period.js';
import { optionsInWords, readOptions, type Options } from '../../domain/programs/options.js';
import { isLack, runInstalled, type Program } from '../../domain/programs/program.js';
import type { Finding, Result } from '../../domain/result.js';
import { periodKind, periodOfStep } from './period.js';

const typed = z.record(z.string(), z.union([z.string(), z.number().transform(String)])).default({});

/** The settings that the two kinds which run programs share. */
export const SHARED = {
  /** The kind of period for programs that take any. */
  period: periodKind.optional(),
  /** The period before or after, such as last fiscal year. */
  previous: z.boolean().default(false),
  next: z.boolean().default(false),
  /** What the programs' options are at this step, until a person chooses otherwise. */
  options: typed,
  /** Options that are part of the step, so that nobody is offered them. */
  fixed: typed,
  /** The only options that are offered, where narrowing the others could hide an error. */
  offers: z.array(z.string()).optional(),
  /** False for a step that has nothing to say before the close. */
  rehearsed: z.boolean().default(true),
};
type Shared = z.infer<z.ZodObject<typeof SHARED>>;

/** @param isChange whether the step posts what its program projects */
export function programName(programs: readonly Program[], isChange: boolean): z.ZodType<string> {
  const fits = ({ posts }: Program): boolean => (posts !== undefined) === isChange;
  const why = (name: unknown): string => {
    const meant = programs.find((one) =>
      [one.name, one.classic?.toLowerCase()].includes(String(name).toLowerCase()),
    );
    if (!meant) return `there is no program named "${String(name)}". "closebell programs" lists them`;
    return fits(meant)
      ? `write its plain name, ${meant.name}`
      : `${meant.name} needs a step of the kind ${isChange ? 'program' : 'change'}`;
  };
  return z.enum(
    programs.filter(fits).map(({ name }) => name),
    { error: ({ input }) => why(input) },
  );
}

export function optionsOf(programs: readonly Program[], settings: Shared): Options {
  const all = programs.flatMap((program) => Object.entries(program.options ?? {}));
  return Object.fromEntries(
    all
      .filter(([key]) => !Object.hasOwn(settings.fixed, key) && (settings.offers?.includes(key) ?? true))
      .map(([key, one]) => [key, { ...one, usual: settings.options[key] ?? one.usual }]),
  );
}

export function checkOptions(programs: readonly Program[], settings: Shared, context: z.RefinementCtx): void {
  try {
    readOptions(optionsOf(programs, { ...settings, options: {}, fixed: {}, offers: undefined }), {
      ...Object.fromEntries((settings.offers ?? []).map((key) => [key, ''])),
      ...settings.options,
      ...settings.fixed,
    });
  } catch (cause) {
    if (!(cause instanceof BadInput)) throw cause;
    for (const message of cause.problems) context.addIssue({ code: 'custom', path: ['options'], message });
  }
}

/** June has no pay in April, so a rehearsal tries a month's or a quarter's checks on the latest one that has. */
export function periodFor(program: Program, books: Books, context: StepContext<Shared>): Period {
  const kind = (program.anyPeriod && context.settings.period) || program.period;
  const period = periodOfStep(context.period, kind, context.settings);
  const isLastPart = period.from > context.period.from && period.to === context.period.to;
  const last = context.isRehearsal && isLastPart ? lastPayDate(books, context.period) : null;
  return last !== null && last < period.from ? periodHolding(last, kind) : period;
}

export async function runAtStep(
  program: Program,
  books: Books,
  period: Period,
  context: StepContext<Shared>,
  findingsOnly = context.isRehearsal,
): Promise<Result> {
  const chosen = Object.entries({
    ...context.settings.options,
    ...context.options,
    ...context.settings.fixed,
  });
  const options = Object.fromEntries(chosen.filter(([key]) => Object.hasOwn(program.options ?? {}, key)));
  const found = await runInstalled(program, {
    books,
    period,
    law: context.law,
    options,
    findingsOnly,
    supplied: (program.takesFile && (await context.supplied())?.files[0]) || null,
    earlier: program.compares ? await context.earlierBooks(program.compares, period.from) : [],
  });
  return { ...found, options: optionsInWords(optionsOf([program], context.settings), options) };
}

/** Where the books lack what a step needs, it says what to import, and a person may vouch for the work instead. */
export function attestable(finding: Finding): Finding {
  const or = 'Or do this in the payroll system, and say so in a note.';
  return isLack(finding) ? { ...finding, severity: 'warning', message: `${finding.message} ${or}` } : finding;
}

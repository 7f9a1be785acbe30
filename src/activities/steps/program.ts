import { z } from 'zod';
import { payStopsEarly } from '../../domain/books/coverage.js';
import { defineStep, type StepKind } from '../../domain/checklist/step-kind.js';
import { programNamed } from '../../domain/programs/catalog.js';
import { errorsFirst, isLack, needsOf, type Installed } from '../../domain/programs/program.js';
import { together } from '../../domain/programs/together.js';
import { result, type Finding } from '../../domain/result.js';
import {
  attestable,
  checkOptions,
  optionsOf,
  periodFor,
  programName,
  runAtStep,
  SHARED,
} from './running-programs.js';

const FLAGS = {
  /** Codes of warnings that are errors at this step. */
  blocked_by: z.array(z.string()).default([]),
  /** A later step holds the errors, so here they are warnings. */
  advisory: z.boolean().default(false),
  or_attest: z.boolean().default(false),
  stays_done: z.boolean().default(false),
  skips_if_empty: z.boolean().default(false),
  /** With no finding, it needs nobody's review. */
  unattended: z.boolean().default(false),
  /** It is meant to be done before the period's last pay, so books without that pay are no surprise. */
  early: z.boolean().default(false),
};

/** Runs programs on the books, for a person to review. */
export function programKind(programs: readonly Installed[]): StepKind {
  const named = (names: string | readonly string[]): Installed[] =>
    [names].flat().map((one) => programNamed(one, programs));
  const fileTakenBy = (names: string | readonly string[]): string | undefined =>
    named(names).find(({ takesFile }) => takesFile)?.takesFile;
  const name = programName(programs, false);
  const oneOrSeveral = z.union([name, z.array(name).min(1)], {
    error: ({ input }) =>
      [input].flat().flatMap((one) => name.safeParse(one).error?.issues ?? [])[0]?.message,
  });
  return defineStep({
    kind: 'program',
    settings: z
      .strictObject({
        ...SHARED,
        ...FLAGS,
        program: oneOrSeveral.describe('One, or several whose results are reviewed together'),
      })
      .superRefine((all, context) => checkOptions(named(all.program), all, context)),
    traits: (all) => ({
      readsBooks: true,
      staysDone: all.stays_done,
      takesFile: fileTakenBy(all.program) ? 'input' : null,
    }),
    inspect: (file, { settings: all }) =>
      result({ title: fileTakenBy(all.program) ?? file.name, files: [file] }),
    options: (all) => optionsOf(named(all.program), all),

    async run(context) {
      const { settings: all, title, isRehearsal } = context;
      if (isRehearsal && !all.rehearsed) return { next: 'not-applicable', result: result({ title }) };
      const books = await context.books();
      const runs = [];
      for (const one of named(all.program)) {
        const period = periodFor(one, books, context);
        runs.push({
          program: one,
          period,
          found: await runAtStep(one, books, period, context, isRehearsal && !all.skips_if_empty),
        });
      }
      const found = together(title, runs);
      if (
        all.skips_if_empty &&
        found.findings.length === 0 &&
        found.tables.every(({ rows }) => rows.length === 0)
      ) {
        const summary = 'The books show none, so there is nothing to do here.';
        return {
          next: 'not-applicable',
          result: { ...found, summary },
        };
      }

      const onPay = runs.find((run) => {
        const { earnings, withholdings } = needsOf(run.program, books);
        return (earnings ?? withholdings) && !run.found.incomplete && run.period.to === context.period.to;
      });
      // A rehearsal says this once, and not at each step.
      const doubts = onPay && !isRehearsal && !all.early ? payStopsEarly(books, onPay.period) : [];
      // A rehearsal tells a district what it can put right, and a code that the ITC has yet to enter is not that.
      const blocks = ({ code, setting }: Finding): boolean =>
        all.blocked_by.includes(code) && !(isRehearsal && setting);
      const findings = [...found.findings, ...doubts]
        .map((finding): Finding => (blocks(finding) ? { ...finding, severity: 'error' } : finding))
        .map((finding) => (all.or_attest ? attestable(finding) : finding))
        .map((finding): Finding => (all.advisory ? { ...finding, severity: 'warning' } : finding));
      return {
        next: all.unattended && findings.length === 0 ? 'done' : 'review',
        needsPerson: findings.some(isLack),
        result: { ...found, findings: errorsFirst(findings) },
      };
    },
  });
}

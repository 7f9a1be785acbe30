import { z } from 'zod';
import { payStopsEarly } from '../../domain/books/coverage.js';
import { defineStep } from '../../domain/checklist/step-kind.js';
import { programNamed, PROGRAMS } from '../../domain/programs/catalog.js';
import { runProgram } from '../../domain/programs/program.js';
import type { Finding } from '../../domain/result.js';
import { periodOfStep } from './period.js';

/** Runs a program on the books, for a person to review. */
export const program = defineStep({
  kind: 'program',
  settings: z.strictObject({
    program: z.enum(PROGRAMS.map(({ name }) => name)),
    /** The period before, such as last fiscal year. */
    previous: z.boolean().default(false),
    /** Codes of warnings that are errors at this step. */
    blocked_by: z.array(z.string()).default([]),
  }),
  traits: () => ({ readsBooks: true }),
  async run({ settings, period, books, law }) {
    const named = programNamed(settings.program);
    const input = {
      books: await books(),
      period: periodOfStep(period, named.period, settings.previous),
      law,
    };
    const result = runProgram(named, input);
    const doubts =
      input.period.to === period.to && !result.incomplete ? payStopsEarly(input.books, input.period) : [];
    const findings = [...result.findings, ...doubts].map((finding): Finding =>
      settings.blocked_by.includes(finding.code) ? { ...finding, severity: 'error' } : finding,
    );
    return { next: 'review', result: { ...result, findings } };
  },
});

import { z } from 'zod';
import type { Books } from '../../domain/books/books.js';
import { defineStep } from '../../domain/checklist/step-kind.js';
import { spoken } from '../../domain/day.js';
import { periodHolding, type Period } from '../../domain/period.js';
import { anyJobAdvances } from '../../domain/programs/strs/contracts.js';
import { paybacksOf } from '../../domain/programs/strs/payback.js';
import { result } from '../../domain/result.js';

/** Each says what is still awaited, or null once the books show it. */
const CONDITIONS = {
  'summer-pays-done': (books: Books, period: Period): string | null => {
    const year = periodHolding(period.to, 'fiscal-year');
    const paybacks = paybacksOf(books, year);
    // As in a rehearsal, where no advance has been posted.
    if (paybacks.length === 0 && anyJobAdvances(books, year))
      return 'Jobs in these books have summer pay to come.';
    const left = paybacks.filter((payback) => !payback.lastPayIsPast).length;
    return left === 0
      ? null
      : `In the books as of ${spoken(books.asOf)}, ${left} of ${paybacks.length} advanced employees still have a summer pay to come. Import the books again after the last one.`;
  },
};

/** Rests until an import shows something. */
export const wait = defineStep({
  kind: 'wait',
  settings: z.strictObject({ until: z.enum(Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[]) }),
  traits: () => ({ readsBooks: true }),
  async run({ settings, title, period, books }) {
    const awaited = CONDITIONS[settings.until](await books(), period);
    return {
      next: awaited === null ? 'done' : 'wait',
      result: result({ title, summary: awaited ?? 'The books now show it.' }),
    };
  },
});

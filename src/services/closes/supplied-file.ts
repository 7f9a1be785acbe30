import type { Refusal, StepCommand } from '../../domain/checklist/commands.js';
import { kindOf } from '../../domain/checklist/step-kind.js';
import { parsePeriod } from '../../domain/period.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { openedForStep } from '../../formats/step-file.js';
import { booksOf } from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import type { Close } from '../../store/closes/closes.js';
import { putResult } from '../../store/closes/results.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { plainFileName } from '../fields.js';
import type { Services } from '../services.js';

/** Has a step's kind look at the file, and stores what it found. `unfit` says why the file cannot be taken. */
export async function keepSupplied(
  { store, kinds }: Services,
  close: Close,
  stepId: string,
  file: SuppliedFile | undefined,
): Promise<{ file?: StepCommand['file']; unfit?: Refusal }> {
  const { kind, settings } =
    kindOf(
      kinds,
      close.frozen.steps.find(({ id }) => id === stepId),
    ) ?? {};
  if (!file?.bytes.length || !kind?.inspect) return {};
  const thread = await threadFor(store, close.irn);
  if (thread) return thread.run(import.meta.url, keepSupplied, close, stepId, file);
  const takesFile = close.state.plan.find(({ id }) => id === stepId)?.takesFile;
  const { name, bytes } = await openedForStep(file, takesFile === 'input');
  const found = await kind.inspect(
    { name: plainFileName(name), bytes, purpose: 'agency', provisional: null },
    {
      settings,
      period: parsePeriod(close.period),
      books: close.state.books === null ? null : await booksOf(store, close.state.books),
      law: await currentLaw(store),
    },
  );
  const error = found.findings.find(({ severity }) => severity === 'error');
  return {
    file: await putResult(store, found),
    unfit: error && { refused: 'input', message: error.message },
  };
}

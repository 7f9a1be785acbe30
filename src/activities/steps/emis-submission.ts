import { z } from 'zod';
import { emisSeries } from '../../domain/agencies.js';
import { COLLECTIONS } from '../../domain/books/emis-tables.js';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep, StepFailure, type Outcome, type StepContext } from '../../domain/checklist/step-kind.js';
import { spoken, yearOf } from '../../domain/day.js';
import { windowKeyOf } from '../../domain/programs/emis/collection.js';
import { frozenRowsOf } from '../../domain/programs/emis/extract.js';
import { STAFF_FILE } from '../../domain/programs/emis/staff-file.js';
import { valuesOf, type Result } from '../../domain/result.js';
import { digestOf } from '../../store/sealed/sealing.js';

const settings = z.strictObject({
  collection: z.enum(COLLECTIONS),
  /** The step that made the extract. */
  from: stepId,
  /** False to freeze the extract and send nothing. */
  send: z.boolean().default(true),
});
type Context = StepContext<z.infer<typeof settings>>;

const COLLECT =
  'Collect the CI and CK records from the payroll system in the Data Collector, and certify the collection there.';

function isSame(one: Result | undefined, other: Result): boolean {
  const print = (extract: Result): string =>
    JSON.stringify([valuesOf(extract).tables, extract.files.map(({ bytes }) => digestOf(bytes))]);
  return one !== undefined && print(one) === print(other);
}

function standing(earlier: readonly Result[], extract: Result): Outcome | null {
  const last = earlier.at(-1);
  const summary = 'The extract is the same as the one frozen here, which stands. Nothing was done again.';
  return last && isSame(last, extract) ? { next: 'done', result: { ...last, summary } } : null;
}

async function submit(context: Context, extract: Result): Promise<Outcome> {
  const {
    settings: { collection: which },
    period,
  } = context;
  const earlier = await context.done(emisSeries(which, 'submission'), period);
  const number = earlier.length + 1;
  const hasStaff = extract.files.some(({ name }) => name === STAFF_FILE);
  const next = hasStaff ? 'Certify the collection in the Data Collector.' : COLLECT;
  const result = {
    ...extract,
    title: `Submission ${number} of the ${which} collection, ${period.name}`,
    summary: number > 1 ? `It takes the place of submission ${number - 1}. ${next}` : next,
  };
  const act = { name: emisSeries(which, 'submission') + String(number), period, result };
  const rows = frozenRowsOf(extract, { number: yearOf(period.to), which }, true);
  return standing(earlier, extract) ?? context.deliver(act, 'emis', extract.files, rows);
}

async function freeze(context: Context, extract: Result): Promise<Outcome> {
  const {
    settings: { collection: which },
    period,
  } = context;
  const earlier = await context.done(emisSeries(which, 'extract'), period);
  const sent = await context.done(emisSeries(which, 'submission'), period);
  const beside = isSame(sent.at(-1), extract)
    ? `It is the same as submission ${sent.length}.`
    : `It differs from submission ${sent.length}, which the state has: submit again while the window is open.`;
  const result = {
    ...extract,
    title: `Frozen extract ${earlier.length + 1} of the ${which} collection, ${period.name}`,
    summary: `New books and new contracts leave this as it is. ${sent.length > 0 ? beside : "It is submitted in the collection's own checklist, or by hand."}`,
  };
  const rows = frozenRowsOf(extract, { number: yearOf(period.to), which }, false);
  const act = { name: emisSeries(which, 'extract') + String(earlier.length + 1), period, result };
  return standing(earlier, extract) ?? context.post(act, rows);
}

/** Freezes an EMIS staff extract and submits its files. Reopening the step leads to a further submission. */
export const emisSubmission = defineStep({
  kind: 'emis-submission',
  settings,
  traits: ({ from, send }) => ({
    irreversible: true,
    repeatable: true,
    uses: [from],
    ungated: !send,
    agency: send ? 'emis' : undefined,
  }),

  outOfTime(action, { collection, send }, { period, law, today, deadline, isItc }) {
    const window = send ? law.window(windowKeyOf(collection), yearOf(period.to)) : null;
    if (!window || (isItc && action === 'run')) return null;
    if (today > window.to) {
      const way =
        action === 'run' ? 'Only the ITC can still record a submission' : 'The last submission stands';
      return `The state's window closed on ${spoken(window.to)}. ${way}. If the state has extended the window, the ITC can enter that.`;
    }
    if (action === 'run' && today < window.from) return `The state's window opens on ${spoken(window.from)}.`;
    return deadline !== null && today > deadline && !isItc
      ? `The ITC's cut-off was ${spoken(deadline)}. Until the window closes on ${spoken(window.to)}, ask the ITC to ${action === 'run' ? 'submit this for you' : 'reopen this step'}.`
      : null;
  },

  async run(context) {
    const extract = await context.resultOf(context.settings.from);
    if (!extract) throw new StepFailure('There is no extract to freeze, since its step was skipped.');
    return (context.settings.send ? submit : freeze)(context, extract);
  },
});

import { z } from 'zod';
import { defineStep, type Outcome, type StepKind } from '../../domain/checklist/step-kind.js';
import { programNamed } from '../../domain/programs/catalog.js';
import { isLack, type Installed } from '../../domain/programs/program.js';
import { result, type Result } from '../../domain/result.js';
import {
  attestable,
  checkOptions,
  optionsOf,
  periodFor,
  programName,
  runAtStep,
  SHARED,
} from './running-programs.js';

const POSTED =
  'These changes are posted. They reach the payroll system when the change files are loaded or entered there, which a later import shows.';
const NOT_ASKED = 'Nothing is changed unless you ask for it. Set the options to see a projection.';
const OVERTAKEN =
  'Nothing was posted, since another posting changed the books after you were shown the projection. This is the new one.';

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Projects changes to the books. Completing the step is the actual run, which posts exactly what was shown. */
export function changeKind(programs: readonly Installed[]): StepKind {
  const named = (name: string): Installed => programNamed(name, programs);
  return defineStep({
    kind: 'change',
    settings: z
      .strictObject({
        ...SHARED,
        program: programName(programs, true),
        /** Nothing is projected until a person has set the options, since they are the district's own policy. */
        on_request: z.boolean().default(false),
      })
      .superRefine((all, context) => checkOptions([named(all.program)], all, context)),
    traits: () => ({ readsBooks: true, staysDone: true }),
    options: (all) => optionsOf([named(all.program)], all),

    async run(context) {
      const { settings: all, title, accepted } = context;
      if (context.isRehearsal && !all.rehearsed) return { next: 'not-applicable', result: result({ title }) };
      const [program, books] = [named(all.program), await context.books()];
      const period = periodFor(program, books, context);
      const post = (batch: number, shown: Result): Promise<Outcome> =>
        context.post({ name: `${program.name}/${batch}`, period, result: shown }, {});

      const posted = await context.done(`${program.name}/`, period);
      // After a crash, this very run may have posted already.
      const done = posted.findIndex(
        ({ tables }, batch) =>
          batch >= (accepted?.changes?.batch ?? Infinity) && isSame(tables, accepted?.tables),
      );
      if (accepted && done >= 0) return post(done, accepted);
      if (posted[0] && program.posts === 'once')
        return {
          next: 'done',
          result: { ...posted[0], summary: `This was posted for ${period.name}, and is not posted again.` },
        };
      if (all.on_request && context.options === null)
        return { next: 'review', needsPerson: true, result: result({ title, summary: NOT_ASKED }) };

      const found = await runAtStep(program, books, period, context);
      const changes = found.changes && { ...found.changes, batch: posted.length };
      const saying = (standing: string): string => [standing, found.summary].join(' ').trim();
      if (accepted && isSame(changes?.edits, accepted.changes?.edits))
        return post(posted.length, { ...accepted, changes, summary: saying(POSTED) });

      const standing = changes?.edits.length
        ? 'This is a projection: nothing has been changed yet.'
        : 'There is nothing to change.';
      return {
        next: 'review',
        needsPerson: found.findings.some(isLack),
        result: {
          ...found,
          summary: found.incomplete ? undefined : saying(accepted ? OVERTAKEN : standing),
          findings: found.findings.map(attestable),
          changes,
        },
      };
    },
  });
}

import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { ACTIONS, SIDE_ACTIONS } from '../../domain/checklist/commands.js';
import { LOADED } from '../../domain/postings/postings.js';
import { act } from '../../services/closes/commands.js';
import { download } from '../../services/closes/downloads.js';
import { dropChanges } from '../../services/closes/drop-changes.js';
import { viewClose } from '../../services/closes/view-close.js';
import { snapshotOf, viewStep, type StepView } from '../../services/closes/view-step.js';
import { checked } from '../../services/fields.js';
import type { Services } from '../../services/services.js';
import { LONGEST_NOTE, largestMbFor, readForm, sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { DONE, filePart, note, ofStep, onceOnly } from './fields.js';
import {
  changesJson,
  changesShape,
  closeJson,
  closeShape,
  optionShape,
  optionsShape,
  resultJson,
  resultShape,
  stem,
  stepFields,
  stepJson,
} from './shapes.js';
import { moment, personShape } from './summaries.js';

const words = z.string().max(LONGEST_NOTE).nullish();
const said = z.object({
  note: note.nullish().describe('A remark, or the reason where the action needs one.'),
  digest: words.describe(
    "The step's. `approve` needs it, and a stale one stops any action that moves the step along.",
  ),
  confirmation: words.describe("For `confirm`: the agency's number."),
  to: words.describe('For `reassign`: an e-mail address, or nothing to give the step back.'),
  options: optionsShape.optional().describe('For `configure`.'),
});

const stepInFull = stepFields.extend({
  guidance: z.string(),
  result: resultShape.nullable(),
  books: z.number().nullable().describe('The id of the import that the result is from.'),
  books_as_of: z.string().nullable(),
  supplied: resultShape.nullable().describe("A file that was put in place of Closebell's."),
  approved: resultShape.nullable().describe('What an irreversible step will post or file.'),
  failure: z.string().nullable(),
  out_of_time: z.string().nullable().describe('Why it may not be run on this day.'),
  options: z.record(z.string(), optionShape.extend({ value: z.string() })),
  postings: z.array(
    z.object({
      at: moment,
      stem,
      result: resultShape,
      loaded: z.enum(LOADED).nullable().describe('Whether the latest books hold it.'),
      not_loaded: resultShape.nullable().describe('What they lack of it.'),
    }),
  ),
  may_drop: z.boolean().describe('The caller may have what the books lack dropped.'),
  channel: z.string().nullable().describe('How a filing is delivered.'),
  elsewhere: z
    .object({ close: z.string(), step: z.string(), done: z.boolean() })
    .nullable()
    .describe('Another close has done or begun the same posting or filing.'),
  restored_from: z
    .string()
    .nullable()
    .describe('When a backup was taken since which this may have been done.'),
  changes: changesShape.nullable().describe('Since an approval that has lapsed.'),
  barred: z.array(personShape).readonly().describe('Signers who prepared the figures, and may not approve.'),
  assignee: personShape.nullable(),
  assignable: z.array(personShape).readonly(),
});

function stepInFullJson(view: StepView): z.infer<typeof stepInFull> {
  const { step, result, supplied, approved, options, elsewhere, changes } = view;
  return {
    ...stepJson(step),
    guidance: step.guidance,
    result: result && resultJson(result),
    books: result && snapshotOf(view, result),
    books_as_of: view.resultAsOf,
    supplied: supplied && resultJson(supplied),
    approved: approved && resultJson(approved),
    failure: view.failure,
    out_of_time: step.outOfTime,
    options: Object.fromEntries(
      Object.entries(options.offered).map(([key, option]) => [
        key,
        { ...option, value: options.chosen[key] ?? option.usual },
      ]),
    ),
    postings: view.postings.map((posting) => ({
      at: posting.act.at,
      stem: posting.stem,
      result: resultJson(posting.result),
      loaded: posting.act.loaded,
      not_loaded: posting.notLoaded && resultJson(posting.notLoaded),
    })),
    may_drop: view.mayDrop,
    channel: view.delivery?.channel ?? null,
    elsewhere: elsewhere && {
      close: elsewhere.closeId,
      step: elsewhere.step,
      done: elsewhere.state === 'done',
    },
    restored_from: view.restored?.takenAt ?? null,
    changes: changes && changesJson(changes),
    barred: view.barred.people,
    assignee: view.assignee,
    assignable: view.assignable,
  };
}

export function stepRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/closes/:id/steps/:step',
    {
      config: READING,
      schema: { summary: 'A step with its result', params: ofStep, response: { 200: stepInFull } },
    },
    async (request) =>
      stepInFullJson(await viewStep(services, callerOf(request), request.params.id, request.params.step)),
  );

  app.post(
    '/closes/:id/steps/:step/:action',
    {
      schema: {
        summary: 'Act on a step',
        description:
          'Once it is answered, the action is in the trail. What it sets off may still be `running`, so read the close again.',
        params: ofStep.extend({ action: z.enum([...ACTIONS, ...SIDE_ACTIONS]) }),
        headers: onceOnly,
        body: said.nullish(),
        multipart: z.object({
          file: filePart('receipt.pdf', "With `supply`, the step's file. With any other action, evidence."),
          ...said.omit({ options: true }).shape,
        }),
        response: { 200: closeShape },
      },
    },
    async (request) => {
      const [person, { id, step, action }] = [callerOf(request), request.params];
      const { fields, files } = await readForm(request, largestMbFor(action));
      await act(services, person, id, {
        ...checked(said, fields),
        options: request.body?.options,
        step,
        action,
        file: files[0],
        key: request.headers['idempotency-key'],
      });
      return closeJson(await viewClose(services, person, id));
    },
  );

  app.get(
    '/closes/:id/steps/:step/files/:name',
    {
      schema: {
        summary: "Download one of a step's files or reports",
        params: ofStep.extend({
          name: z
            .string()
            .describe(
              "One of a result's `files`, `reports` or `ssn_reports`, the digest of some evidence, or the step's id with `.pdf`, `.xlsx` or `.csv`.",
            ),
        }),
        download: 'The file. One that can hold whole SSNs goes on the record.',
      },
    },
    async (request, reply) => {
      const { id, step, name } = request.params;
      return sendFile(reply, await download(services, callerOf(request), id, step, name));
    },
  );

  app.post(
    '/closes/:id/steps/:step/postings/drop',
    {
      schema: {
        summary: "Stop counting a step's changes that the books lack, from the next import on",
        params: ofStep,
        body: said.pick({ note: true }),
        response: DONE,
      },
    },
    async (request, reply) => {
      const { id, step } = request.params;
      await dropChanges(services, callerOf(request), id, step, request.body.note);
      return reply.code(204).send(null);
    },
  );
}

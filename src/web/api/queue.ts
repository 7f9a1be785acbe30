import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { actOnMany, retry, startForAll, type Ticked } from '../../services/queue/batches.js';
import { filesOfMany } from '../../services/queue/files.js';
import { nudgeMany } from '../../services/queue/nudge.js';
import { BATCH_ACTIONS, viewQueue, type QueueItem } from '../../services/queue/queue.js';
import type { Services } from '../../services/services.js';
import { LONGEST_NOTE, sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { checklist, onceOnly, period } from './fields.js';
import {
  mailTrouble,
  stepInClose,
  stepInCloseJson,
  summaryJson,
  summaryShape,
  waitJson,
  waitShape,
} from './summaries.js';

/** An ITC has some dozens of districts, and each has a few steps open. */
const MOST_AT_ONCE = 1_000;

const item = stepInClose
  .extend({
    digest: z.string().nullable(),
    since: z.string(),
    errors: z.number(),
    asks: z.array(z.string()).readonly().describe('The keys of the legal figures or codes that it needs.'),
  })
  .meta({ id: 'QueueItem' });

function itemJson(one: QueueItem): z.infer<typeof item> {
  const { errors = 0, questions = [] } = one.step.standing.step.report ?? {};
  return { ...stepInCloseJson(one), digest: one.digest, since: one.since, errors, asks: questions };
}

const queueShape = z.object({
  today: z.string(),
  batches: z
    .array(
      z.object({
        action: z.enum(BATCH_ACTIONS).nullable().describe('Null where each must be read first.'),
        combined: z.boolean().describe("Their files are in the ITC's combined one, and must not go alone."),
        items: z.array(item),
      }),
    )
    .describe("The ITC's own steps. Each batch is one step, to be done the same way in its districts."),
  blocked: z.array(item),
  stalled: z.array(item).describe('Failed, or waiting for a server.'),
  waiting: z
    .array(z.object({ close: summaryShape, waits: z.array(waitShape) }))
    .describe('Closes that wait for the district, those that are behind first.'),
  mail_trouble: mailTrouble,
});

const chosenStep = z.object({ close: z.string().describe("The close's id."), step: z.string() });
const chosenSteps = z
  .array(
    chosenStep.extend({
      digest: z
        .string()
        .nullish()
        .describe("The queue's, so that nothing is done on figures that have changed."),
      confirmation: z.string().max(LONGEST_NOTE).optional().describe("For `confirm`: the agency's number."),
    }),
  )
  .max(MOST_AT_ONCE);

function ticked(steps: z.infer<typeof chosenSteps>): Ticked[] {
  return steps.map(({ close, digest, ...rest }) => ({
    ...rest,
    closeId: close,
    digest: digest ?? undefined,
  }));
}

const tally = z
  .object({
    done: z.array(z.string()).describe('The name of each.'),
    refused: z.array(z.string()).describe('Each that was left as it was, with the reason.'),
  })
  .describe("One district's refusal stops no other, so look at `refused`.");

export function queueRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/queue',
    { config: READING, schema: { summary: 'What is waiting for the ITC', response: { 200: queueShape } } },
    async (request) => {
      const queue = await viewQueue(services, callerOf(request));
      return {
        today: queue.today,
        batches: queue.batches.map(({ action, isCombined, items }) => ({
          action,
          combined: isCombined,
          items: items.map(itemJson),
        })),
        blocked: queue.blocked.map(itemJson),
        stalled: queue.stalled.map(itemJson),
        waiting: queue.waiting.map((one) => ({ close: summaryJson(one), waits: one.waits.map(waitJson) })),
        mail_trouble: queue.mailTrouble,
      };
    },
  );

  app.post(
    '/queue/steps/:action',
    {
      schema: {
        summary: 'Act on steps in many closes',
        description: 'Each passes the same rules, and goes into the same trail, as it would alone.',
        params: z.object({ action: z.enum(BATCH_ACTIONS) }),
        headers: onceOnly,
        body: z.object({ steps: chosenSteps.min(1) }),
        response: { 200: tally },
      },
    },
    (request) =>
      actOnMany(
        services,
        callerOf(request),
        { action: request.params.action, key: request.headers['idempotency-key'] },
        ticked(request.body.steps),
      ),
  );

  app.post(
    '/queue/files',
    {
      schema: {
        summary: "Download many steps' archives or agency files",
        body: z.object({ steps: z.array(chosenStep).min(1).max(MOST_AT_ONCE) }),
        download: "A ZIP with a folder for each district. Each file goes on its own close's record.",
      },
    },
    async (request, reply) =>
      sendFile(reply, await filesOfMany(services, callerOf(request), ticked(request.body.steps))),
  );

  app.post(
    '/queue/retry',
    {
      schema: {
        summary: 'After an outage: send the held-up mail now, and run stalled steps again',
        description: 'A file that may have arrived is never sent again by this.',
        headers: onceOnly,
        body: z.object({ steps: chosenSteps.default([]) }),
        response: { 200: tally.extend({ letters: z.number().describe('How many are being tried again.') }) },
      },
    },
    (request) =>
      retry(services, callerOf(request), request.headers['idempotency-key'], ticked(request.body.steps)),
  );

  app.post(
    '/queue/nudge',
    {
      schema: {
        summary: 'Mail whoever each close is waiting for, at most once a day',
        body: z.object({ closes: z.array(z.string()).min(1).max(MOST_AT_ONCE).describe('Their ids.') }),
        response: { 200: tally },
      },
    },
    (request) => nudgeMany(services, callerOf(request), request.body.closes),
  );

  app.post(
    '/queue/start',
    {
      schema: {
        summary: 'Start a close for all districts',
        body: z.object({ checklist, period }),
        response: {
          200: tally.extend({ had: z.number().describe('Those of `done` that had started already.') }),
        },
      },
    },
    (request) => startForAll(services, callerOf(request), request.body),
  );
}

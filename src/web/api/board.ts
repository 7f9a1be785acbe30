import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { OWNERS } from '../../domain/checklist/roles.js';
import { rowsOf, viewBoard, type Board, type BoardRow } from '../../services/board/board.js';
import { chosenLines } from '../../services/board/choosing.js';
import { resultOfBoard } from '../../services/board/export.js';
import { keyOfRound, type RoundLine } from '../../services/board/rounds.js';
import { myWork } from '../../services/my-work/my-work.js';
import type { Services } from '../../services/services.js';
import { rendered } from '../../services/showing/renderings.js';
import { sendFile } from '../http.js';
import { callerOf, READING } from './caller.js';
import { formName } from './fields.js';
import {
  briefClose,
  briefCloseJson,
  briefStep,
  mailTrouble,
  paceShape,
  readinessJson,
  readinessShape,
  stepInClose,
  stepInCloseJson,
  summaryJson,
  summaryShape,
  waitJson,
  waitShape,
} from './summaries.js';

const STEM = 'board';

const choices = z.object({
  round: z.string().optional().describe('Such as `fiscal-year/FY2026`. By default, the busiest.'),
  q: z.string().optional().describe("Part of a district's name or IRN."),
  status: paceShape.optional(),
  waiting: z.enum(OWNERS).optional().describe('The role that the close is waiting for.'),
  sort: z
    .enum(['district', 'status', 'progress', 'waiting'].flatMap((order) => [order, `-${order}`]))
    .optional()
    .describe('A minus turns the order round.'),
});

function chosenRows(
  services: Services,
  board: Board,
  { q = '', status = '', waiting, sort = '' }: z.infer<typeof choices>,
): Promise<BoardRow[]> {
  return rowsOf(
    services,
    board,
    chosenLines(board.lines, { search: q, pace: status, waiting: waiting ?? '', sort }),
  );
}

const roundShape = z
  .object({
    key: z.string(),
    checklist: z.string(),
    title: z.string(),
    period: z.string(),
    closes: z.number(),
    open: z.number(),
    flagged: z.number().describe('Closes with drift, or with changes that were not loaded.'),
  })
  .meta({ id: 'Round', description: 'One checklist and period, across the districts.' });

function roundJson(round: RoundLine): z.infer<typeof roundShape> {
  return { ...round, key: keyOfRound(round) };
}

const points = z.array(z.object({ day: z.string(), count: z.number() })).readonly();

const boardShape = z.object({
  today: z.string(),
  round: roundShape,
  rounds: z.array(roundShape),
  districts: z.array(
    z.object({
      irn: z.string(),
      name: z.string(),
      pace: paceShape,
      why: z.string(),
      close: summaryShape.nullable().describe('Null if it has not started.'),
      readiness: readinessShape.nullable(),
      waits: z.array(waitShape).describe('The longest first.'),
      drift: z.boolean(),
      not_loaded: z.boolean(),
    }),
  ),
  progress: z
    .object({ deadline: z.string(), total: z.number(), due: points, finished: points })
    .nullable()
    .describe("Steps due and finished, added up day by day over all the caller's districts."),
  mail_trouble: mailTrouble,
});

const workShape = z.object({
  now: z.array(stepInClose.extend({ sent_back: z.boolean() })),
  next: z
    .array(stepInClose.extend({ held_up_by: z.array(briefStep).readonly() }))
    .describe('The first few whose turn has not come.'),
  overdue_with_others: z.array(stepInClose).describe('For a treasurer.'),
  need_books: z.array(briefClose),
  closes: z.array(summaryShape).describe('Those under way.'),
});

export function boardRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/board',
    {
      config: READING,
      schema: {
        summary: 'Where each district stands in one round',
        querystring: choices,
        response: { 200: boardShape },
      },
    },
    async (request) => {
      const board = await viewBoard(services, callerOf(request), request.query.round);
      return {
        today: board.today,
        round: roundJson(board.round),
        rounds: board.rounds.map(roundJson),
        districts: (await chosenRows(services, board, request.query)).map((row) => ({
          ...row,
          ...row.district,
          close: row.summary && summaryJson(row.summary),
          readiness: row.readiness && readinessJson(row.readiness),
          waits: row.waits.map(waitJson),
          not_loaded: row.notLoaded,
        })),
        progress: board.progress,
        mail_trouble: board.mailTrouble,
      };
    },
  );

  app.get(
    '/board/files/:name',
    {
      schema: {
        summary: 'Download the Board',
        params: z.object({ name: formName(STEM) }),
        querystring: choices,
        download: 'The districts that fit the choices.',
      },
    },
    async (request, reply) => {
      const board = await viewBoard(services, callerOf(request), request.query.round);
      const shown = {
        stem: STEM,
        result: resultOfBoard(board, await chosenRows(services, board, request.query)),
      };
      return sendFile(reply, await rendered(services, [shown], 'The Board', request.params.name));
    },
  );

  app.get(
    '/work',
    {
      config: READING,
      schema: { summary: "The caller's own steps, now and next", response: { 200: workShape } },
    },
    async (request) => {
      const work = await myWork(services, callerOf(request));
      return {
        now: work.now.map((item) => ({ ...stepInCloseJson(item), sent_back: item.sentBack })),
        next: work.next.map((item) => ({ ...stepInCloseJson(item), held_up_by: item.heldUpBy })),
        overdue_with_others: work.overdueWithOthers.map(stepInCloseJson),
        need_books: work.needBooks.map(briefCloseJson),
        closes: work.closes.map(summaryJson),
      };
    },
  );
}

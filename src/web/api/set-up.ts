import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Services } from '../../services/services.js';
import { addHoliday, removeHoliday, viewHolidays } from '../../services/set-up/holidays.js';
import { staffedDistricts, viewSetUp } from '../../services/set-up/overview.js';
import { setRecurring, viewRecurring } from '../../services/set-up/recurring.js';
import { callerOf, READING } from './caller.js';
import { checklist, day, DONE, text } from './fields.js';
import { mailJson, mailShape } from './mail.js';
import { personShape } from './summaries.js';

const setUp = z.object({
  districts: z.number(),
  unstaffed: z.number().describe('Districts that lack a treasurer or a payroll clerk.'),
  period: z.string(),
  unknown_figures: z.number().describe('Legal figures that are not known for that period.'),
  holidays: z.number(),
  recurring: z.number(),
  mail: mailShape,
  holds_filings: z.boolean().describe('Since a restore.'),
  authenticator_required: z.boolean(),
});

const people = z.array(personShape).readonly();
const staffed = z.array(z.object({ irn: z.string(), name: z.string(), treasurer: people, payroll: people }));

const holidays = z.array(z.object({ day: z.string(), name: z.string() }));

const LEAD = 'The days before its first step is due, from 0 to 60.';
const recurring = z.array(
  z.object({
    checklist: z.string(),
    title: z.string(),
    on: z.boolean(),
    lead: z.number().describe(LEAD),
    next: z.object({ period: z.string(), opens: z.string() }).describe('Or what it would begin with.'),
    missed: z.string().nullable().describe('A period whose work is due already, and that will not open.'),
  }),
);

export function setUpRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/set-up',
    {
      config: READING,
      schema: { summary: 'How far the ITC has got with setting itself up', response: { 200: setUp } },
    },
    async (request) => {
      const view = await viewSetUp(services, callerOf(request));
      return {
        ...view,
        unknown_figures: view.unknownFigures,
        mail: mailJson(view.mail),
        holds_filings: view.holdsFilings,
        authenticator_required: view.requiresAuthenticator,
      };
    },
  );

  app.get(
    '/set-up/districts',
    {
      config: READING,
      schema: { summary: "Each district's treasurers and payroll clerks", response: { 200: staffed } },
    },
    (request) => staffedDistricts(services, callerOf(request)),
  );

  app.get(
    '/holidays',
    {
      config: READING,
      schema: {
        summary: "The ITC's own holidays from a year ago on, and the next twelve months' federal ones",
        response: { 200: z.object({ own: holidays, federal: holidays }) },
      },
    },
    (request) => viewHolidays(services, callerOf(request)),
  );

  app.post(
    '/holidays',
    {
      schema: {
        summary: 'Add a holiday or a break',
        body: z.object({
          name: text('Training day'),
          from: day,
          to: z.string().optional().describe('The last day of a break.'),
        }),
        response: { 201: z.object({ days: z.number().describe('The business days that are now off.') }) },
      },
    },
    async (request, reply) =>
      reply.status(201).send({ days: await addHoliday(services, callerOf(request), request.body) }),
  );

  app.post(
    '/holidays/:day/remove',
    { schema: { summary: 'Remove a holiday', params: z.object({ day }), response: DONE } },
    async (request, reply) => {
      await removeHoliday(services, callerOf(request), request.params.day);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/recurring',
    {
      config: READING,
      schema: { summary: 'Which closes open by themselves, and when', response: { 200: recurring } },
    },
    async (request) =>
      (await viewRecurring(services, callerOf(request))).map((one) => ({
        ...one,
        checklist: one.checklist.name,
        title: one.checklist.title,
        on: one.isOn,
        next: { period: one.next.period.name, opens: one.next.opens },
      })),
  );

  app.post(
    '/recurring/:checklist',
    {
      schema: {
        summary: "Have a checklist's closes open by themselves, or no longer",
        params: z.object({ checklist }),
        body: z.object({
          lead: z
            .number()
            .nullable()
            .meta({ description: `${LEAD} Null turns it off.`, examples: [7] }),
        }),
        response: DONE,
      },
    },
    async (request, reply) => {
      const lead = request.body.lead?.toString() ?? null;
      await setRecurring(services, callerOf(request), request.params.checklist, lead);
      return reply.code(204).send(null);
    },
  );
}

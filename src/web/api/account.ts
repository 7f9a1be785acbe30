import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { mailForToken } from '../../services/mailbox.js';
import { dueDatesOf, feedAddress, setFeed } from '../../services/my-work/calendar-feed.js';
import { chooseMail, DIGESTS } from '../../services/people.js';
import type { Services } from '../../services/services.js';
import { wholePersonOf } from '../../services/sign-in/tokens.js';
import { sendFile } from '../http.js';
import { bearerOf, callerOf, READING } from './caller.js';
import { DONE } from './fields.js';
import { waysIn, waysInJson, withRoles, withRolesJson } from './people.js';
import { tokenJson, tokenShape } from './tokens.js';

const MOST_MESSAGES = 200;
const NOT_FOR_ONE = 'A token for one district is refused.';

const mailChoices = z.object({
  notices: z.boolean().describe('A mail as soon as something becomes theirs.'),
  digest: z.enum(DIGESTS).describe('When they get the morning digest.'),
});

const account = withRoles.extend({
  ...waysIn.shape,
  mail: mailChoices,
  calendar: z
    .boolean()
    .describe('They have a calendar address. It never expires, so only their page shows it.'),
  token: tokenShape.describe('The one that this request carries.'),
});

const messages = z.array(
  z.object({ at: z.string(), to: z.array(z.string()).readonly(), subject: z.string(), text: z.string() }),
);

export function accountRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/account',
    {
      config: READING,
      schema: {
        summary: 'Who the caller is, and the roles that the token reaches',
        response: { 200: account },
      },
    },
    async (request) => {
      const { person, token } = bearerOf(request);
      return {
        ...withRolesJson(person),
        ...(await waysInJson(services, person)),
        mail: person,
        calendar: (await feedAddress(services, person)) !== null,
        token: tokenJson(token),
      };
    },
  );

  app.post(
    '/account/mail',
    {
      schema: {
        summary: 'Choose which mail to get',
        description: NOT_FOR_ONE,
        body: mailChoices,
        response: DONE,
      },
    },
    async (request, reply) => {
      await chooseMail(services, wholePersonOf(bearerOf(request)), request.body);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/account/calendar.ics',
    {
      config: READING,
      schema: { summary: "Download the due dates of the caller's steps", download: 'An iCalendar file.' },
    },
    async (request, reply) => {
      const bytes = Buffer.from(await dueDatesOf(services, callerOf(request)));
      return sendFile(reply, { name: 'closebell.ics', bytes });
    },
  );

  app.post(
    '/account/calendar/off',
    {
      schema: { summary: "Turn the caller's calendar address off", description: NOT_FOR_ONE, response: DONE },
    },
    async (request, reply) => {
      await setFeed(services, wholePersonOf(bearerOf(request)), false);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/mailbox',
    {
      config: READING,
      schema: {
        summary: 'With no mail server: the local mailbox, newest first',
        description: `It gives the latest ${MOST_MESSAGES}, but no invitation and no link to reset a password. ${NOT_FOR_ONE}`,
        querystring: z.object({
          all: z.enum(['Y', 'N']).default('N').describe("Y gives the ITC everyone's."),
        }),
        response: { 200: messages },
      },
    },
    (request) => {
      const person = wholePersonOf(bearerOf(request));
      return mailForToken(services, person)
        .filter(({ to }) => request.query.all === 'Y' || to.includes(person.email))
        .slice(0, MOST_MESSAGES);
    },
  );
}

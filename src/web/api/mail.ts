import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { Services } from '../../services/services.js';
import { dropMailTo, mailStanding, sendTestMail, type MailStanding } from '../../services/set-up/mail.js';
import { callerOf, READING } from './caller.js';
import { DONE, text } from './fields.js';
import { moment } from './summaries.js';

export const mailShape = z
  .object({
    has_server: z.boolean().describe('With none, all mail stays in the local mailbox.'),
    last_test: z
      .object({ recipient: z.string(), sent_at: moment.nullable(), error: z.string().nullable() })
      .nullable(),
    held_up: z.array(z.object({ recipient: z.string(), letters: z.number(), error: z.string() })).readonly(),
  })
  .meta({ id: 'Mail' });

export function mailJson({ hasServer, lastTest: test, heldUp }: MailStanding): z.infer<typeof mailShape> {
  return {
    has_server: hasServer,
    last_test: test && { recipient: test.recipient, sent_at: test.sentAt, error: test.lastError },
    held_up: heldUp,
  };
}

export function mailRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/mail',
    {
      config: READING,
      schema: { summary: 'How the last test mail fared, and what is held up', response: { 200: mailShape } },
    },
    async (request) => mailJson(await mailStanding(services, callerOf(request))),
  );

  app.post(
    '/mail/test',
    { schema: { summary: 'Send the caller a test mail', response: DONE } },
    async (request, reply) => {
      await sendTestMail(services, callerOf(request));
      return reply.code(204).send(null);
    },
  );

  app.post(
    '/mail/drop',
    {
      schema: {
        summary: 'Drop the mail that is held up for a wrong address',
        body: z.object({ recipient: text('nobody@example.org') }),
        response: DONE,
      },
    },
    async (request, reply) => {
      await dropMailTo(services, callerOf(request), request.body.recipient);
      return reply.code(204).send(null);
    },
  );
}

import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { agencyKey, agencyOf, placeOf, type AgencyKey, type Delivery } from '../../domain/agencies.js';
import { Refused } from '../../services/refused.js';
import type { Person, Services } from '../../services/services.js';
import { changeDelivery, deliverBySftp, deliveries } from '../../services/set-up/delivery.js';
import { channelNamed, deliverByPlugin } from '../../services/set-up/plugin-delivery.js';
import { liftHold, viewRestoration } from '../../services/set-up/restoration.js';
import { callerOf, READING } from './caller.js';
import { DONE, note, text } from './fields.js';

const ofAgency = z.object({ agency: agencyKey });

const deliveryShape = z
  .object({
    agency: z.string(),
    name: z.string(),
    channel: z.string().describe('`hand-off`, `folder`, `sftp` or `plug-in`.'),
    place: z.string().nullable().describe('Where the files go, for people to read.'),
    folder: z.string().optional(),
    host: z.string().optional(),
    port: z.number().optional(),
    user: z.string().optional(),
    host_key: z.string().optional(),
    plug_in_channel: z.string().optional(),
    settings: z.record(z.string(), z.string()).optional().describe("That channel's, but for its secrets."),
  })
  .meta({ id: 'Delivery', description: 'A password or a private key is never given back.' });

function deliveryJson({ agency, how }: { agency: AgencyKey; how: Delivery }): z.infer<typeof deliveryShape> {
  return {
    ...how,
    agency,
    name: agencyOf(agency).name,
    place: how.channel === 'hand-off' ? null : placeOf(how),
    host_key: how.channel === 'sftp' ? how.hostKey : undefined,
    plug_in_channel: how.channel === 'plug-in' ? how.name : undefined,
  };
}

async function deliveryTo(
  services: Services,
  admin: Person,
  agency: AgencyKey,
): Promise<z.infer<typeof deliveryShape>> {
  const found = (await deliveries(services, admin)).find((one) => one.agency === agency);
  if (!found) throw new Refused('unknown', `No file is delivered to ${agencyOf(agency).name}.`);
  return deliveryJson(found);
}

const channel = z.discriminatedUnion('channel', [
  z.object({ channel: z.literal('folder'), folder: text('/srv/filed', 'Its whole path on the server.') }),
  z.object({ channel: z.literal('hand-off') }),
]);

const sftp = z.object({
  host: text('sftp.example.org'),
  port: z.number().default(22),
  user: text('itc'),
  folder: z.string().optional().describe("By default, the user's own."),
  host_key: z
    .string()
    .optional()
    .describe('Its SHA256 fingerprint or public key. With none, the refusal lists what the server shows.'),
  password: z
    .string()
    .optional()
    .describe("Or the private key's passphrase. With neither, what is stored stays."),
  private_key: z.string().optional(),
});

const restoration = z.object({
  holds_filings: z.boolean().describe('Before a file is sent, a person is asked whether the agency has it.'),
  taken_at: z.string().nullable().describe('When the backup was taken.'),
  restored_at: z.string().nullable(),
});

export function deliveryRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/delivery',
    {
      config: READING,
      schema: { summary: 'How files reach each agency', response: { 200: z.array(deliveryShape) } },
    },
    async (request) => (await deliveries(services, callerOf(request))).map(deliveryJson),
  );

  app.post(
    '/delivery/:agency',
    {
      schema: {
        summary: "Have an agency's files written to a folder, or handed to a person",
        description: 'A folder is tried before it is saved.',
        params: ofAgency,
        body: channel,
        response: { 200: deliveryShape },
      },
    },
    async (request) => {
      const [admin, { agency }] = [callerOf(request), request.params];
      await deliveryTo(services, admin, agency);
      await changeDelivery(services, admin, agency, request.body);
      return deliveryTo(services, admin, agency);
    },
  );

  app.post(
    '/delivery/:agency/sftp',
    {
      schema: {
        summary: "Have an agency's files sent by SFTP",
        description: 'Before it is saved, Closebell signs in, and writes, renames and removes a hidden file.',
        params: ofAgency,
        body: sftp,
        response: { 200: deliveryShape },
      },
    },
    async (request) => {
      const [admin, { agency }] = [callerOf(request), request.params];
      await deliveryTo(services, admin, agency);
      await deliverBySftp(services, admin, agency, { ...request.body, port: String(request.body.port) });
      return deliveryTo(services, admin, agency);
    },
  );

  const ofChannel = ofAgency.extend({ channel: text('portal', "The name of a plug-in's channel.") });
  const field = z.object({
    label: z.string(),
    secret: z.boolean().optional(),
    optional: z.boolean().optional(),
  });
  app.get(
    '/delivery/:agency/channels/:channel',
    {
      config: READING,
      schema: {
        summary: "The settings that a plug-in's channel asks for",
        params: ofChannel,
        response: { 200: z.object({ title: z.string(), fields: z.record(z.string(), field) }) },
      },
    },
    (request) => channelNamed(services, callerOf(request), request.params.channel),
  );

  app.post(
    '/delivery/:agency/channels/:channel',
    {
      schema: {
        summary: "Have an agency's files sent through a plug-in's channel",
        description:
          'The plug-in tries the settings first. A secret that is left out stays, if nothing else changes.',
        params: ofChannel,
        body: z.object({ settings: z.record(z.string(), z.string()) }),
        response: { 200: deliveryShape },
      },
    },
    async (request) => {
      const [admin, { agency, channel: name }] = [callerOf(request), request.params];
      await deliveryTo(services, admin, agency);
      await deliverByPlugin(services, admin, agency, name, request.body.settings);
      return deliveryTo(services, admin, agency);
    },
  );

  app.get(
    '/restoration',
    {
      config: READING,
      schema: { summary: 'Whether filings are held since a restore', response: { 200: restoration } },
    },
    async (request) => {
      const held = await viewRestoration(services, callerOf(request));
      return {
        holds_filings: held !== null,
        taken_at: held?.takenAt ?? null,
        restored_at: held?.restoredAt ?? null,
      };
    },
  );

  app.post(
    '/restoration/end',
    {
      schema: {
        summary: 'Stop holding filings',
        body: z.object({
          note: note.describe('How you know that every filing since the backup is recorded again.'),
        }),
        response: DONE,
      },
    },
    async (request, reply) => {
      await liftHold(services, callerOf(request), request.body.note);
      return reply.code(204).send(null);
    },
  );
}

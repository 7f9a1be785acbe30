import type { FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { ROLES } from '../../domain/checklist/roles.js';
import { must } from '../../services/access.js';
import { dismiss, everyone, managedBy } from '../../services/people.js';
import { removePerson } from '../../services/removal.js';
import type { Person, Services } from '../../services/services.js';
import {
  invite,
  inviteAgain,
  mustBeInvitableByToken,
  openInvitations,
  type Invited,
} from '../../services/set-up/invitations.js';
import { peopleWithoutApp, requireApp } from '../../services/set-up/security.js';
import { mustHaveApp, recoveryCodesLeft } from '../../services/sign-in/authenticator.js';
import { linksOf, wayBackFrom } from '../../services/sign-in/single-sign-on.js';
import { callerOf, READING } from './caller.js';
import { DONE, irn, text } from './fields.js';
import { personShape } from './summaries.js';

const ofPerson = z.object({ id: z.string().describe("The person's id.") });

export const withRoles = z.object({
  ...personShape.shape,
  roles: z.array(
    z.object({
      role: z.enum(ROLES),
      district: z.string().nullable().describe('Null for all districts.'),
      stands_in_for: z.string().nullable().describe('The id of the signer who has lent it for today.'),
    }),
  ),
});

export function withRolesJson(person: Person): z.infer<typeof withRoles> {
  const roles = person.grants.map((one) => ({
    role: one.role,
    district: one.irn,
    stands_in_for: one.standsInFor ?? null,
  }));
  return { ...person, roles };
}

const listed = withRoles.extend({
  invitation: z.enum(['sent', 'expired']).nullable().describe('A link that they have not used yet.'),
});

function listedJson(person: Person, invitations: ReadonlyMap<string, boolean>): z.infer<typeof listed> {
  const isValid = invitations.get(person.id);
  return {
    ...withRolesJson(person),
    invitation: isValid === undefined ? null : isValid ? 'sent' : 'expired',
  };
}

export const waysIn = z.object({
  authenticator: z.boolean().describe('They have an authenticator app.'),
  single_sign_on: z.array(z.string()).describe('The providers that they have signed in with.'),
});

export async function waysInJson(services: Services, person: Person): Promise<z.infer<typeof waysIn>> {
  return {
    authenticator: (await recoveryCodesLeft(services, person)) !== null,
    single_sign_on: await linksOf(services, person),
  };
}

export const invitedShape = z
  .object({
    person: withRoles,
    is_new: z.boolean().describe('They are sent a link by which to choose a password.'),
    mailed: z
      .boolean()
      .describe('False with no mail server. Get the link on the People page, and pass it on.'),
  })
  .meta({ id: 'Invited' });

/** Never with the link, by which whoever has the token could take the account. */
export function invitedJson({ mailbox }: Services, { person, isNew }: Invited): z.infer<typeof invitedShape> {
  return { person: withRolesJson(person), is_new: isNew, mailed: mailbox === null };
}

const grant = z.object({
  role: z.enum(ROLES).meta({ examples: ['payroll'] }),
  district: irn.nullish().describe('Its IRN. An ITC user or an auditor with none has all districts.'),
});

const security = z.object({
  authenticator_required: z.boolean(),
  without_authenticator: z.array(personShape),
  providers: z.array(
    z.object({ label: z.string(), domains: z.array(z.string()).readonly(), redirect_address: z.string() }),
  ),
});

export function peopleRoutes(untyped: FastifyInstance, services: Services): void {
  const app = untyped.withTypeProvider<ZodTypeProvider>();

  app.get(
    '/people',
    {
      config: READING,
      schema: { summary: 'Everyone, with their roles', response: { 200: z.array(listed) } },
    },
    async (request) => {
      const invitations = await openInvitations(services, callerOf(request));
      return (await everyone(services, callerOf(request))).map((one) => listedJson(one, invitations));
    },
  );

  app.post(
    '/people',
    {
      schema: {
        summary: 'Invite someone, or give them another role',
        description: 'Making an administrator, and bringing back someone who was removed, take a sign-in.',
        body: z.object({
          email: text('clerk@example.org'),
          name: z.string().optional().describe('If they are new.'),
          ...grant.shape,
        }),
        response: { 200: invitedShape },
      },
    },
    async (request) => {
      const [admin, { district, ...who }] = [callerOf(request), request.body];
      await mustBeInvitableByToken(services, admin, who);
      return invitedJson(services, await invite(services, admin, { ...who, irn: district ?? undefined }));
    },
  );

  app.get(
    '/people/:id',
    {
      config: READING,
      schema: {
        summary: 'A person, and how they sign in',
        params: ofPerson,
        response: { 200: listed.extend(waysIn.shape) },
      },
    },
    async (request) => {
      const person = await managedBy(services, callerOf(request), request.params.id);
      const invitations = await openInvitations(services, callerOf(request));
      return { ...listedJson(person, invitations), ...(await waysInJson(services, person)) };
    },
  );

  app.post(
    '/people/:id/invite',
    {
      schema: {
        summary: 'Mail a person a new password link',
        params: ofPerson,
        response: { 200: invitedShape },
      },
    },
    async (request) =>
      invitedJson(services, await inviteAgain(services, callerOf(request), request.params.id)),
  );

  app.post(
    '/people/:id/dismiss',
    { schema: { summary: 'Take a role from a person', params: ofPerson, body: grant, response: DONE } },
    async (request, reply) => {
      const [admin, { role, district }] = [callerOf(request), request.body];
      const { id } = await managedBy(services, admin, request.params.id);
      await dismiss(services, admin, { id, role, irn: district ?? undefined });
      return reply.code(204).send(null);
    },
  );

  app.post(
    '/people/:id/remove',
    {
      schema: {
        summary: "End all of a person's access",
        description:
          'Their roles, sign-ins, tokens, calendar and stand-ins end at once. The trail keeps their name.',
        params: ofPerson,
        response: DONE,
      },
    },
    async (request, reply) => {
      const admin = callerOf(request);
      await removePerson(services, await managedBy(services, admin, request.params.id), admin);
      return reply.code(204).send(null);
    },
  );

  app.get(
    '/security',
    { config: READING, schema: { summary: 'How people must sign in', response: { 200: security } } },
    async (request) => ({
      without_authenticator: await peopleWithoutApp(services, callerOf(request)),
      authenticator_required: await mustHaveApp(services),
      providers: services.auth.providers.map((provider) => ({
        label: provider.label,
        domains: provider.domains,
        redirect_address: wayBackFrom(services, provider),
      })),
    }),
  );

  app.post(
    '/security',
    {
      schema: {
        summary: 'Require an authenticator app of everyone',
        description: 'The caller must have one. To stop requiring it takes a sign-in, with its code.',
        body: z.object({ authenticator_required: z.boolean() }),
        response: DONE,
      },
    },
    async (request, reply) => {
      must(
        request.body.authenticator_required,
        'A token cannot stop requiring an authenticator app. An administrator signs in, and does so under Security.',
      );
      await requireApp(services, callerOf(request), true);
      return reply.code(204).send(null);
    },
  );
}

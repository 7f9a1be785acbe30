import { createHash } from 'node:crypto';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { render } from 'preact-render-to-string';
import { BadInput } from '../../domain/bad-input.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { sampleDay } from '../../services/calendar.js';
import type { Person, Services } from '../../services/services.js';
import { sessionWith, type Session } from '../../services/sign-in/sessions.js';
import { problemOf, readForm, sendFile, UnreadableUpload, type Form } from '../http.js';
import { oncePerKey } from './double-click.js';
import { hrefOf, ownPath, type Address } from './parts/address.js';
import { Layout, type Banner, type Content } from './parts/layout.js';

/** How long a form waits for what it set going, before its page is shown as busy. */
export const PATIENCE_MS = 3_000;

export interface Visit<Who = Person> {
  readonly services: Services;
  readonly person: Who;
  readonly session: Who extends Person ? Session : Session | null;
  readonly cookie: string;
  readonly ip: string;
  /** A part of the path, or failing that of the query; blank if there is neither. */
  readonly param: (name: string) => string;
  /** What was typed into a form that was refused, so that it need not be typed again. */
  readonly typed: Form['fields'];
}

export type Page<Who = Person> = (visit: Visit<Who>) => Content | Promise<Content>;

/** After a form: go to another page, take a file, or show its own again with something that must not be in an address. */
export type Sequel =
  | { readonly goTo: string; readonly cookies?: readonly string[] }
  | { readonly file: SuppliedFile }
  | (Banner & Partial<Content>);

function textsAmong(values: unknown): Address['query'] {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => typeof value === 'string'));
}

function paramOf({ params, query }: FastifyRequest, name: string): string {
  return new Map(Object.entries({ ...textsAmong(query), ...textsAmong(params) })).get(name) ?? '';
}

/** @param route that of the page, if the request is a form's */
function addressOf(request: FastifyRequest, route = request.routeOptions.url): Address {
  const path = route?.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(paramOf(request, name)));
  return { path: path ?? ownPath(request.url.split('?')[0]) ?? '/', query: textsAmong(request.query) };
}

export async function sendPage(
  services: Services,
  reply: FastifyReply,
  person: Person | null,
  content: Content & Banner,
  route?: string,
): Promise<FastifyReply> {
  const page = (
    <Layout
      {...content}
      address={addressOf(reply.request, route)}
      person={person}
      sampleDay={await sampleDay(services).catch(() => null)}
      hasMailbox={services.mailbox !== null}
    />
  );
  return reply
    .status(content.problem?.status ?? 200)
    .type('text/html; charset=utf-8')
    .send(`<!doctype html>${render(page)}`);
}

/** Where a session pays what it owes. */
export const DOORS = { code: '/sign-in/code', app: '/account/authenticator' };

/** An upload is read as it streams, so the server's own limit on a body does not hold for it. */
function checkUploadSize(request: FastifyRequest, mostBytes: number): void {
  if (request.isMultipart() && !(Number(request.headers['content-length']) <= mostBytes))
    throw new BadInput('This form takes no files.');
}

/** Serves pages and forms to those whom `admit` lets in, and sends everyone else to sign in. */
export class Site<Who extends Person | null = Person> {
  readonly #routes = new Map<Page<Who>, string>();

  constructor(
    private readonly app: FastifyInstance,
    private readonly services: Services,
    private readonly admit: (session: Session | null) => Who | undefined,
    private readonly bodyLimit?: number,
  ) {}

  route(
    method: 'GET' | 'POST',
    url: string,
    answer: (visit: Visit<Who>, request: FastifyRequest, reply: FastifyReply) => Promise<unknown>,
  ): void {
    const { services, bodyLimit } = this;
    const handler = async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
      if (bodyLimit) checkUploadSize(request, bodyLimit);
      const { cookie } = request.headers;
      const session = await sessionWith(services, cookie);
      const person = this.admit(session);
      if (person === undefined) {
        const path = session?.owes ? DOORS[session.owes] : '/sign-in';
        return reply.redirect(
          hrefOf({ path, query: {} }, { next: method === 'GET' ? request.url : '' }),
          303,
        );
      }
      const visit = {
        services,
        person,
        session: session as Visit<Who>['session'],
        cookie: cookie ?? '',
        ip: request.ip,
        param: (name: string) => paramOf(request, name),
        typed: {},
      };
      return answer(visit, request, reply);
    };
    this.app.route({ method, url, handler, bodyLimit, schema: { hide: true } });
  }

  page(url: string, page: Page<Who>): void {
    this.#routes.set(page, url);
    this.route('GET', url, async (visit, _, reply) =>
      sendPage(this.services, reply, visit.person, await page(visit)),
    );
  }

  /**
   * A `<Form>` is taken once, and a double click gets the first answer.
   * @param page is shown again if the form is refused
   */
  form(
    url: string,
    page: Page<Who>,
    take: (visit: Visit<Who>, form: Form) => Promise<Sequel>,
    options: { largestMb?: number | ((visit: Visit<Who>) => number) } = {},
  ): void {
    const once = oncePerKey<Sequel>();
    const answer = async (
      visit: Visit<Who>,
      request: FastifyRequest,
      reply: FastifyReply,
    ): Promise<unknown> => {
      let typed: Form['fields'] = {};
      const show = (content: Content & Banner): Promise<FastifyReply> =>
        sendPage(this.services, reply, visit.person, { ...content, live: undefined }, this.#routes.get(page));
      try {
        const { largestMb } = options;
        const form = await readForm(request, typeof largestMb === 'function' ? largestMb(visit) : largestMb);
        typed = form.fields;
        const key = form.files
          .reduce((hash, { bytes }) => hash.update(bytes), createHash('sha256'))
          .update(JSON.stringify([request.url, visit.cookie, typed]))
          .digest('hex');
        const sequel = await (typed.once ? once(key, () => take(visit, form)) : take(visit, form));
        if ('file' in sequel) return await sendFile(reply, sequel.file);
        if (!('goTo' in sequel)) return await show({ ...(await page(visit)), ...sequel });
        return await reply.header('set-cookie', sequel.cookies ?? []).redirect(sequel.goTo, 303);
      } catch (error) {
        const problem = problemOf(error);
        if (!problem) throw error;
        if (error instanceof UnreadableUpload) typed = error.fields;
        return show({ ...(await page({ ...visit, typed })), problem });
      }
    };
    this.route('POST', url, answer);
  }
}

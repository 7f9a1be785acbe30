import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { ComponentChildren } from 'preact';
import { render } from 'preact-render-to-string';
import { sampleDay } from '../../services/calendar.js';
import type { Person, Services } from '../../services/services.js';
import { personWithCookie } from '../../services/sign-in.js';
import { problemOf, readForm, UnreadableUpload, type Form, type Problem } from '../http.js';
import { oncePerKey } from './double-click.js';
import { Layout } from './parts/layout.js';

/** How long a form waits for what it set going, before its page is shown as busy. */
export const PATIENCE_MS = 3_000;

export interface Visit<Who = Person> {
  readonly services: Services;
  readonly person: Who;
  readonly cookie: string;
  /** A part of the path, or failing that of the query; blank if there is neither. */
  readonly param: (name: string) => string;
  /** What was typed into a form that was refused, so that it need not be typed again. */
  readonly typed: Form['fields'];
}

export interface Content {
  readonly title: string;
  readonly body: ComponentChildren;
  /** Something is running, so the page reloads itself. */
  readonly busy?: boolean;
}

export type Page<Who = Person> = (visit: Visit<Who>) => Content | Promise<Content>;

/** After a form: go to another page, or show its own again with something that must not be in an address. */
export type Sequel =
  { readonly goTo: string; readonly cookies?: readonly string[] } | { readonly notice: ComponentChildren };

export interface Banner {
  readonly problem?: Problem;
  readonly notice?: ComponentChildren;
}

function paramOf(request: FastifyRequest, name: string): string {
  const [params, query] = [request.params, request.query] as Partial<Record<string, unknown>>[];
  const value = params?.[name] ?? query?.[name];
  return typeof value === 'string' ? value : '';
}

export async function sendPage(
  services: Services,
  reply: FastifyReply,
  person: Person | null,
  content: Content,
  banner: Banner = {},
): Promise<FastifyReply> {
  const page = (
    <Layout
      {...content}
      {...banner}
      person={person}
      sampleDay={await sampleDay(services).catch(() => null)}
      hasMailbox={services.mailbox !== null}
    />
  );
  return reply
    .status(banner.problem?.status ?? 200)
    .type('text/html; charset=utf-8')
    .send(`<!doctype html>${render(page)}`);
}

/** Serves pages and forms to those whom `admit` lets in, and sends everyone else to sign in. */
export class Site<Who extends Person | null = Person> {
  constructor(
    private readonly app: FastifyInstance,
    private readonly services: Services,
    private readonly admit: (person: Person | null) => Who | undefined,
  ) {}

  route(
    method: 'GET' | 'POST',
    url: string,
    answer: (visit: Visit<Who>, request: FastifyRequest, reply: FastifyReply) => Promise<unknown>,
    config = {},
  ): void {
    const { services } = this;
    const handler = async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
      const { cookie } = request.headers;
      const person = this.admit(await personWithCookie(services, cookie));
      if (person === undefined)
        return reply.redirect(
          method === 'GET' ? `/sign-in?next=${encodeURIComponent(request.url)}` : '/sign-in',
          303,
        );
      return answer(
        { services, person, cookie: cookie ?? '', param: (name) => paramOf(request, name), typed: {} },
        request,
        reply,
      );
    };
    this.app.route({ method, url, handler, config, schema: { hide: true } });
  }

  page(url: string, page: Page<Who>): void {
    this.route('GET', url, async (visit, _, reply) =>
      sendPage(this.services, reply, visit.person, await page(visit)),
    );
  }

  /**
   * A form that holds `<Once />` is taken once, and a double click gets the first answer.
   * @param page is shown again if the form is refused
   */
  form(
    url: string,
    page: Page<Who>,
    take: (visit: Visit<Who>, form: Form) => Promise<Sequel>,
    options: { largestMb?: number; config?: object } = {},
  ): void {
    const once = oncePerKey<Sequel>();
    const answer = async (
      visit: Visit<Who>,
      request: FastifyRequest,
      reply: FastifyReply,
    ): Promise<unknown> => {
      let typed: Form['fields'] = {};
      try {
        const form = await readForm(request, options.largestMb);
        typed = form.fields;
        const key = JSON.stringify([request.url, visit.cookie, typed]);
        const sequel = await (typed.once ? once(key, () => take(visit, form)) : take(visit, form));
        if ('notice' in sequel)
          return await sendPage(this.services, reply, visit.person, await page(visit), sequel);
        return await reply.header('set-cookie', sequel.cookies ?? []).redirect(sequel.goTo, 303);
      } catch (error) {
        const problem = problemOf(error);
        if (!problem) throw error;
        if (error instanceof UnreadableUpload) typed = error.fields;
        return sendPage(
          this.services,
          reply,
          visit.person,
          { ...(await page({ ...visit, typed })), busy: false },
          { problem },
        );
      }
    };
    this.route('POST', url, answer, options.config);
  }
}

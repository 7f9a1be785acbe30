import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { reachOf } from '../../services/access.js';
import type { FirstAdmin } from '../../services/people.js';
import { Refused } from '../../services/refused.js';
import type { Services } from '../../services/services.js';
import { personIn, sessionWith } from '../../services/sign-in/sessions.js';
import { problemOrFault } from '../http.js';
import { accountRoutes } from './account/account.js';
import { authenticatorRoutes } from './account/authenticator.js';
import { linkRoutes } from './account/by-link.js';
import { tokenRoutes } from './account/tokens.js';
import { boardRoutes } from './board/board.js';
import { mappingRoutes } from './books/mappings.js';
import { previewRoutes } from './books/preview.js';
import { templateRoutes } from './books/templates.js';
import { worksheetRoutes } from './books/worksheet.js';
import { checklistRoutes } from './checklists/checklists.js';
import { binderRoutes } from './close/binder.js';
import { closeRoutes } from './close/close.js';
import { payRoutes } from './close/pay.js';
import { rehearsalRoutes } from './close/rehearsal.js';
import { trailRoutes } from './close/trail.js';
import { districtRoutes } from './district.js';
import { emisCollectionRoutes } from './emis/collections.js';
import { emisRecordRoutes } from './emis/records.js';
import { lawRoutes } from './law.js';
import { layoutRoutes } from './layouts/layouts.js';
import { mailboxRoutes } from './mailbox.js';
import { myWorkRoutes } from './my-work.js';
import { Empty } from './parts/basics.js';
import { queueRoutes } from './queue/queue.js';
import { reportRoutes } from './reports.js';
import { deliveryRoutes } from './set-up/delivery.js';
import { districtListRoutes } from './set-up/districts.js';
import { holidayRoutes } from './set-up/holidays.js';
import { mailRoutes } from './set-up/mail.js';
import { overviewRoutes } from './set-up/overview.js';
import { peopleRoutes } from './set-up/people.js';
import { personRoutes } from './set-up/person.js';
import { recurringRoutes } from './set-up/recurring.js';
import { securityRoutes } from './set-up/security.js';
import { signInRoutes } from './sign-in.js';
import { sendPage, Site } from './site.js';
import { stepRoutes } from './step/step.js';
import { w2FilingRoutes } from './w2-filing.js';

const FOR_THE_SIGNED_IN = [
  boardRoutes,
  queueRoutes,
  myWorkRoutes,
  districtRoutes,
  previewRoutes,
  worksheetRoutes,
  mappingRoutes,
  templateRoutes,
  payRoutes,
  rehearsalRoutes,
  reportRoutes,
  closeRoutes,
  stepRoutes,
  trailRoutes,
  binderRoutes,
  lawRoutes,
  checklistRoutes,
  layoutRoutes,
  w2FilingRoutes,
  emisCollectionRoutes,
  emisRecordRoutes,
  overviewRoutes,
  districtListRoutes,
  peopleRoutes,
  personRoutes,
  securityRoutes,
  deliveryRoutes,
  mailRoutes,
  holidayRoutes,
  recurringRoutes,
  mailboxRoutes,
  accountRoutes,
  tokenRoutes,
];

/** For the forms of those who are not signed in. */
const SMALL_FORM_BYTES = 32_000;

const TROUBLES: Partial<Record<number, string>> = {
  403: 'That is not for your role',
  404: 'Not found',
  429: 'Too many tries',
};

/** Browsers say where a form was sent from, and another site cannot make them lie. */
function isFromElsewhere({ method, headers }: FastifyRequest, url: string): boolean {
  if (method === 'GET' || method === 'HEAD') return false;
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  // Without TLS a server may go by other names too. With it, a page at http is anybody's.
  const own = [new URL(url).origin, url.startsWith('http:') && `http://${headers.host ?? ''}`];
  return headers.origin !== undefined && !own.includes(headers.origin);
}

export function pages(
  app: FastifyInstance,
  options: { services: Services; firstAdmin: FirstAdmin; url: string },
  done: () => void,
): void {
  const { services, firstAdmin, url } = options;

  async function showTrouble(
    error: unknown,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const problem = problemOrFault(error, request);
    const person = await sessionWith(services, request.headers.cookie).then(personIn, () => null);
    const body = (
      <Empty
        title={
          problem.status >= 500
            ? 'Whatever Closebell had confirmed is safe. Try again in a moment.'
            : 'Nothing was changed.'
        }
      >
        <a href="/">Go to your first page</a>
      </Empty>
    );
    const title = TROUBLES[problem.status] ?? 'That did not work';
    return sendPage(services, reply, person, { title, body, problem, width: 'reading' });
  }
  app.setErrorHandler(showTrouble);
  app.setNotFoundHandler((request, reply) =>
    showTrouble(new Refused('unknown', 'There is no such page.'), request, reply),
  );
  app.addHook('onRequest', (request, _, next) => {
    next(
      isFromElsewhere(request, url)
        ? new Refused('person', 'That form was sent from another site.')
        : undefined,
    );
  });

  const open = new Site(app, services, personIn, SMALL_FORM_BYTES);
  signInRoutes(open, firstAdmin);
  linkRoutes(open);
  authenticatorRoutes(
    new Site(
      app,
      services,
      (session) => (session?.owes === 'code' ? undefined : session?.person),
      SMALL_FORM_BYTES,
    ),
  );
  const site = new Site(app, services, (session) => personIn(session) ?? undefined);
  site.route('GET', '/', async ({ person }, _, reply) =>
    reply.redirect(reachOf(person) === 'all' ? '/board' : '/work'),
  );
  for (const routes of FOR_THE_SIGNED_IN) routes(site);
  done();
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { reachOf } from '../../services/access.js';
import type { FirstAdmin } from '../../services/people.js';
import { Refused } from '../../services/refused.js';
import type { Services } from '../../services/services.js';
import { personWithCookie } from '../../services/sign-in.js';
import { problemOrFault } from '../http.js';
import { accountRoutes } from './account.js';
import { boardRoutes } from './board.js';
import { closeRoutes } from './close.js';
import { deliveryRoutes } from './delivery.js';
import { districtRoutes } from './district.js';
import { emisCollectionRoutes } from './emis-collections.js';
import { emisRecordRoutes } from './emis-records.js';
import { lawRoutes } from './law.js';
import { mailboxRoutes } from './mailbox.js';
import { myWorkRoutes } from './my-work.js';
import { peopleRoutes } from './people.js';
import { rehearsalRoutes } from './rehearsal.js';
import { reportRoutes } from './reports.js';
import { signInRoutes } from './sign-in.js';
import { sendPage, Site } from './site.js';
import { stepRoutes } from './step/step.js';
import { trailRoutes } from './trail.js';
import { w2FilingRoutes } from './w2-filing.js';

const FOR_THE_SIGNED_IN = [
  boardRoutes,
  myWorkRoutes,
  districtRoutes,
  rehearsalRoutes,
  reportRoutes,
  closeRoutes,
  stepRoutes,
  trailRoutes,
  lawRoutes,
  w2FilingRoutes,
  emisCollectionRoutes,
  emisRecordRoutes,
  deliveryRoutes,
  peopleRoutes,
  mailboxRoutes,
  accountRoutes,
];

/** Browsers say where a form was sent from, and another site cannot make them lie. */
function isFromElsewhere({ method, headers }: FastifyRequest, url: string): boolean {
  if (method === 'GET' || method === 'HEAD') return false;
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return (
    headers.origin !== undefined &&
    headers.origin !== url &&
    headers.origin !== `http://${headers.host ?? ''}`
  );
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
    const person = await personWithCookie(services, request.headers.cookie).catch(() => null);
    const body = (
      <p>
        <a href="/">Go to the first page</a>
      </p>
    );
    return sendPage(
      services,
      reply,
      person,
      { title: problem.status === 404 ? 'Not found' : 'That did not work', body },
      { problem },
    );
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

  signInRoutes(new Site(app, services, (anyone) => anyone), firstAdmin);
  const site = new Site(app, services, (person) => person ?? undefined);
  site.route('GET', '/', async ({ person }, _, reply) =>
    reply.redirect(reachOf(person) === 'all' ? '/board' : '/work'),
  );
  for (const routes of FOR_THE_SIGNED_IN) routes(site);
  done();
}

import { managedBy } from '../../../services/people.js';
import { removePerson } from '../../../services/removal.js';
import type { Person } from '../../../services/services.js';
import { clearApp, recoveryCodesLeft } from '../../../services/sign-in/authenticator.js';
import { linksOf, unlink } from '../../../services/sign-in/single-sign-on.js';
import { Form } from '../parts/forms.js';
import type { Page, Site, Visit } from '../site.js';

const theirs = ({ services, person, param }: Visit): Promise<Person> =>
  managedBy(services, person, param('id'));

const personPage: Page = async (visit) => {
  const { services, person: admin } = visit;
  const person = await theirs(visit);
  const [hasApp, links] = [
    (await recoveryCodesLeft(services, person)) !== null,
    await linksOf(services, person),
  ];
  const [path, isOther] = [`/people/${person.id}`, person.id !== admin.id];
  return {
    title: person.name,
    width: 'reading',
    crumbs: [['People', '/people']],
    body: (
      <>
        <p class="muted">{person.email}</p>
        <Form action={`${path}/clear-authenticator`} class="card">
          <h2>Authenticator app</h2>
          <p>{hasApp ? 'They have one.' : 'They have none.'}</p>
          {hasApp && isOther && (
            <>
              <p>
                Clear it if they have lost their phone and their recovery codes. First make sure that it is
                they who ask, by calling a number that you know. They are signed out, and told by mail.
              </p>
              <button class="second">Clear their app</button>
            </>
          )}
        </Form>
        {links.length > 0 && (
          <Form action={`${path}/unlink`} class="card">
            <h2>Single sign-on</h2>
            <p>
              They sign in with {links.join(' and ')}. Unlink it if their account there was made anew. They
              are signed out, and told by mail.
            </p>
            <button class="second">Unlink it</button>
          </Form>
        )}
        <Form action={`${path}/remove`} class="card">
          <h2>Remove them from Closebell</h2>
          <p>
            Their roles, sign-ins, API tokens, calendar and stand-ins end at once. The audit trail keeps their
            name. You can invite them again, but none of that comes back.
          </p>
          {isOther ? <button>Remove {person.name}</button> : <p>Another administrator must remove you.</p>}
        </Form>
      </>
    ),
  };
};

export function personRoutes(site: Site): void {
  site.page('/people/:id', personPage);
  site.form('/people/:id/clear-authenticator', personPage, async (visit) => {
    await clearApp(visit.services, await theirs(visit), visit.person);
    return { notice: 'Their app is cleared, and they are told by mail.' };
  });
  site.form('/people/:id/unlink', personPage, async (visit) => {
    await unlink(visit.services, await theirs(visit), visit.person);
    return { notice: 'It is unlinked, and they are told by mail.' };
  });
  site.form('/people/:id/remove', personPage, async (visit) => {
    await removePerson(visit.services, await theirs(visit), visit.person);
    return { goTo: '/people?removed=yes' };
  });
}

import type { VNode } from 'preact';
import type { Person } from '../../../services/services.js';
import { SCOPE_NAMES } from '../../../services/sign-in/tokens.js';
import { Table } from '../parts/basics.js';
import type { Banner, Content } from '../parts/layout.js';
import type { Page, Site } from '../site.js';
import { routesUnder, shapesIn, type Description, type Route } from './description.js';
import { Call, RouteInFull, Scopes } from './route.js';
import { Fields, joined, Words } from './shape.js';

const [TITLE, INDEX] = ['The API', '/api/docs'];

function slugOf(tag: string): string {
  return tag.toLowerCase().replace(/[^a-z\d]+/g, '-');
}

function Routes({ routes, page = '' }: { routes: readonly Route[]; page?: string }): VNode {
  return (
    <Table heads={['What', 'Route', 'Token scope']} kind="routes">
      {routes.map((route) => (
        <tr>
          <th scope="row">
            <a href={`${page}#${route.operationId}`}>{route.summary}</a>
          </th>
          <td>
            <Call {...route} />
          </td>
          <td>
            <Scopes {...route} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

/** Every route has the same. */
function Errors({ paths, components }: Description): VNode {
  const [route] = Object.values(paths).flatMap((methods) => Object.values(methods));
  return (
    <section id="errors" class="reading">
      <h2>Errors</h2>
      <ul>
        {route?.responses.default?.description.split(/ (?=\d{3}:)/).map((line) => (
          <li>
            <Words text={line} />
          </li>
        ))}
      </ul>
      <p>Each has this body:</p>
      <Fields shape={components.schemas.Error ?? {}} />
    </section>
  );
}

function indexOf(description: Description): Content {
  const { info, tags } = description;
  const scopes = Object.entries(SCOPE_NAMES).map(([scope, name]) => [<code>{scope}</code>, ` is “${name}”`]);
  const subjects = tags.map(({ name }) => <a href={`#${slugOf(name)}`}>{name}</a>);
  return {
    title: TITLE,
    body: (
      <>
        <p class="facts">
          <span>Closebell {info.version}</span>
          <a href="/api/openapi.json">The OpenAPI description</a>
          <a href="/account/tokens">Your tokens</a>
        </p>
        <div class="reading">
          {info.description.split('\n\n').map((paragraph) => (
            <p>
              <Words text={paragraph} />
            </p>
          ))}
          <p>Among a token's scopes, {joined(scopes, ', ')}.</p>
        </div>
        <nav aria-label="Subjects" class="facts">
          {subjects} <a href="#errors">Errors</a>
        </nav>
        {tags.map((tag) => (
          <section id={slugOf(tag.name)}>
            <h2>
              <a href={`${INDEX}/${slugOf(tag.name)}`}>{tag.name}</a>
            </h2>
            <p>{tag.description}</p>
            <Routes routes={routesUnder(description, tag.name)} page={`${INDEX}/${slugOf(tag.name)}`} />
          </section>
        ))}
        <Errors {...description} />
      </>
    ),
  };
}

function subjectOf(description: Description, slug: string): Content & Banner {
  const tag = description.tags.find(({ name }) => slugOf(name) === slug);
  const crumbs = [[TITLE, INDEX]] as const;
  const problem = { status: 404, message: 'The API has no such subject.', details: [] };
  if (!tag) return { title: 'Not found', crumbs, body: null, problem };
  const routes = routesUnder(description, tag.name);
  const shapes = shapesIn(description, routes).filter(([name]) => name !== 'Error');
  return {
    title: `API: ${tag.name}`,
    crumbs,
    body: (
      <>
        <p class="reading">
          {tag.description} In the examples, put your own in place of a word in capitals. Any route may answer
          with <a href={`${INDEX}#errors`}>an error</a>.
        </p>
        <Routes routes={routes} />
        {routes.map((route) => (
          <RouteInFull route={route} server={description.servers[0]?.url ?? ''} />
        ))}
        {shapes.length > 0 && <h2>The shapes in these answers</h2>}
        {shapes.map(([name, shape]) => (
          <section class="card route" id={`shape-${name}`}>
            <h3>{name}</h3>
            {shape.description && <p>{shape.description}</p>}
            <Fields shape={shape} />
          </section>
        ))}
      </>
    ),
  };
}

/** The OpenAPI description, for people to read. */
export function apiDocsRoutes(site: Site<Person | null>, describe: () => Description): void {
  const indexPage = (): Content => indexOf(describe());
  const subjectPage: Page<Person | null> = ({ param }) => subjectOf(describe(), param('subject'));
  site.page('/api/docs', indexPage);
  site.page('/api/docs/:subject', subjectPage);
}

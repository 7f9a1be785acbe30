import type { VNode } from 'preact';
import { LIMITS } from '../../../domain/limits.js';
import { capitalized } from '../../../domain/shown.js';
import { runsTheItc } from '../../../services/access.js';
import {
  layoutTemplate,
  previewLayout,
  supplyLayout,
  versionFile,
  viewLayout,
  viewLayouts,
  withdrawLayout,
  type LayoutView,
  type VersionView,
} from '../../../services/set-up/layouts.js';
import { sendFile } from '../../http.js';
import { Badge, Table, When, type Tone } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import { SetUpTabs } from '../set-up/tabs.js';
import type { Page, Site } from '../site.js';
import { periodsInWords, Records, Standing } from './parts.js';
import { previewOf } from './preview.js';

const STATES: Record<VersionView['state'], [string, Tone]> = {
  'in-force': ['In force', 'good'],
  replaced: ['Replaced', 'plain'],
  withdrawn: ['Withdrawn', 'plain'],
};

function Upload(): VNode {
  return (
    <Form action="/layouts/preview" hasFiles>
      <label>
        A layout file
        <small>You see what it would change before it takes effect.</small>
        <input type="file" name="file" required />
      </label>
      <button>Check it</button>
    </Form>
  );
}

const listPage: Page = async ({ services, person }) => ({
  title: 'Record layouts',
  tabs: <SetUpTabs person={person} at="/layouts" />,
  body: (
    <>
      <p>
        Closebell guesses no layout. With the agency's specification in hand, the ITC corrects one or supplies
        one that is not known, once for all its districts. Open a layout to see its fields and to download a
        file to start from.
      </p>
      {runsTheItc(person) && <Upload />}
      <h2>The files</h2>
      <Table heads={['File', 'Period', 'Standing', "The ITC's versions in force"]}>
        {(await viewLayouts(services)).map((layout) => (
          <tr>
            <th scope="row">
              <a href={`/layouts/${layout.key}`}>{layout.title}</a>
            </th>
            <td class="nowrap">{layout.period}</td>
            <td>
              <Standing layout={layout} />
            </td>
            <td>
              {layout.versions
                .filter(({ state }) => state === 'in-force')
                .map((version) => (
                  <div>
                    {capitalized(periodsInWords(version))} <small>{version.source}</small>
                  </div>
                ))}
            </td>
          </tr>
        ))}
      </Table>
    </>
  ),
});

function Versions({
  layout: { key, versions },
  mayWithdraw,
}: {
  layout: LayoutView;
  mayWithdraw: boolean;
}): VNode {
  return (
    <section>
      <h2>The ITC's versions</h2>
      <Table heads={['Version', 'Holds', 'Source', 'State', ...(mayWithdraw ? ['Change'] : [])]}>
        {versions.map(({ version, source, confirmed, state, supplied, withdrawn, ...periods }) => (
          <tr>
            <th scope="row">
              <a href={`/layouts/${key}/versions/${version}`}>Download version {version}</a>
            </th>
            <td>
              <a href={`/layouts/${key}?period=${periods.first}`}>{capitalized(periodsInWords(periods))}</a>
              <small>{confirmed ? 'Confirmed' : 'Not confirmed'}</small>
            </td>
            <td>
              {source}
              <small>
                {supplied.by}, <When at={supplied.at} />
              </small>
            </td>
            <td>
              <Badge tone={STATES[state][1]}>{STATES[state][0]}</Badge>
              {withdrawn && (
                <small>
                  {withdrawn.by}, <When at={withdrawn.at} />
                </small>
              )}
            </td>
            {mayWithdraw && (
              <td>
                {!withdrawn && (
                  <details>
                    <summary class="nowrap">Withdraw</summary>
                    <Form action={`/layouts/${key}/versions/${version}/withdraw`}>
                      <p>What held before holds again, and every open close runs again with it.</p>
                      <button>Withdraw version {version}</button>
                    </Form>
                  </details>
                )}
              </td>
            )}
          </tr>
        ))}
      </Table>
    </section>
  );
}

const layoutPage: Page = async ({ services, person, param }) => {
  const layout = await viewLayout(services, param('key'), param('period'));
  const { key, title, period, doubts, lacks, version, versions } = layout;
  return {
    title: `${title}, ${period}`,
    crumbs: [['Record layouts', '/layouts']],
    body: (
      <>
        <p>
          <Standing layout={layout} /> {version !== null && `Version ${version} holds.`} {doubts}
        </p>
        {lacks && <p>{lacks}</p>}
        {key.startsWith('w2-') && key !== 'w2-ssa' && (
          <p>
            Its other records are <a href={`/layouts/w2-ssa?period=${period}`}>SSA's</a>, unless a layout for
            this file names them.
          </p>
        )}
        <p>
          <a href={`/layouts/${key}/template?period=${period}`}>Download Closebell's own layout</a>, as a file
          to start from.
        </p>
        {runsTheItc(person) && <Upload />}
        <details class="more">
          <summary>See it for another period</summary>
          <form method="get">
            <Field label="Period" name="period" value={period} />
            <button>Show</button>
          </form>
        </details>
        {versions.length > 0 && <Versions layout={layout} mayWithdraw={runsTheItc(person)} />}
        <Records layout={layout} withValues />
      </>
    ),
  };
};

export function layoutRoutes(site: Site): void {
  site.page('/layouts', listPage);
  site.page('/layouts/:key', layoutPage);
  site.route('GET', '/layouts/:key/template', async ({ services, param }, _, reply) =>
    sendFile(reply, await layoutTemplate(services, param('key'), param('period'))),
  );
  site.route('GET', '/layouts/:key/versions/:version', async ({ services, param }, _, reply) =>
    sendFile(reply, await versionFile(services, param('key'), param('version'))),
  );
  site.form(
    '/layouts/preview',
    listPage,
    async ({ services, person }, { files }) => previewOf(await previewLayout(services, person, files), files),
    { largestMb: LIMITS.yamlMb },
  );
  site.form('/layouts', listPage, async ({ services, person }, { fields: { previewed } }) => {
    const files = previewed
      ? [{ name: 'The previewed file', bytes: Buffer.from(previewed, 'base64url') }]
      : [];
    const { key, first } = await supplyLayout(services, person, files);
    return { goTo: `/layouts/${key}?period=${first}` };
  });
  site.form('/layouts/:key/versions/:version/withdraw', layoutPage, async ({ services, person, param }) => {
    await withdrawLayout(services, person, param('key'), param('version'));
    return { notice: 'The version is withdrawn. What was filed in it stays as it is.' };
  });
}

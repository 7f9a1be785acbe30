import type { VNode } from 'preact';
import { runsTheItc } from '../../../services/access.js';
import { withdrawFile } from '../../../services/checklists/publish.js';
import {
  listChecklists,
  listPlugins,
  type PluginLine,
  printChecklist,
  publishedFile,
  schemaFile,
  viewChecklist,
  type ChecklistLine,
  type Published,
  type Which,
} from '../../../services/checklists/view.js';
import { sendFile } from '../../http.js';
import { hrefOf } from '../parts/address.js';
import { Badge, Callout, Empty, Table, Unseen, When } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import { SetUpTabs } from '../set-up/tabs.js';
import type { Page, Site, Visit } from '../site.js';
import { EDITOR, editorRoutes } from './editor.js';
import { Differences, Listed, Steps } from './preview.js';

export function pathOfChecklist({ name, irn = '', period = '' }: Which, file = ''): string {
  return hrefOf({ path: `/checklists/${name}${file}`, query: {} }, { district: irn, period });
}

function whatIs({ isOverlay, irn, district }: Published): string {
  return isOverlay ? `Overlay for ${district?.name ?? irn ?? 'every district'}` : "The ITC's own checklist";
}

function InForce({ file }: { file: Published }): VNode {
  const { checklist: name, irn, version } = file;
  return (
    <li>
      <span>
        {irn ? <a href={pathOfChecklist({ name, irn })}>{whatIs(file)}</a> : whatIs(file)}
        <small>
          Version {version}, by {file.by}, <When at={file.publishedAt} />
        </small>
      </span>
      <a href={`${EDITOR}?version=${version}`}>
        Edit<Unseen> version {version}</Unseen>
      </a>
      <details class="more">
        <summary>Withdraw</summary>
        <Form action={`/checklist-files/${version}/withdraw`}>
          <p>
            No earlier version comes back. To go back to one, edit it under Every version, and publish it.
          </p>
          <button class="second">Start new closes without this file</button>
        </Form>
      </details>
    </li>
  );
}

function Checklist({ line: { name, title, isBuiltIn, files, problems } }: { line: ChecklistLine }): VNode {
  const hasOverlay = files.some(({ isOverlay, irn }) => isOverlay && irn === null);
  return (
    <section class="card">
      <h2>
        <a href={pathOfChecklist({ name })}>{title}</a>{' '}
        {files.length === 0 && isBuiltIn && <Badge tone="plain">As released</Badge>}
        {problems.length > 0 && <Badge tone="bad">Cannot be started</Badge>}
      </h2>
      <Listed
        tone="bad"
        title="No new close starts from these files until they are put right"
        lines={problems}
      />
      {files.length > 0 && (
        <ul class="in-force">
          {files.map((file) => (
            <InForce file={file} />
          ))}
        </ul>
      )}
      <a href={`${EDITOR}?overlay=${name}${hasOverlay ? '&for=district' : ''}`}>
        {hasOverlay ? "Write a district's overlay" : 'Write an overlay'}
        <Unseen> on {title}</Unseen>
      </a>
    </section>
  );
}

function Plugins({ plugins }: { plugins: readonly PluginLine[] }): VNode {
  const listed = (names: readonly string[]): string => names.join(', ') || 'None';
  return plugins.length === 0 ? (
    <Empty title="None is installed.">Whoever runs the server names them in CLOSEBELL_PLUGINS.</Empty>
  ) : (
    <Table heads={['Plug-in', 'Kinds of step', 'Programs', 'Delivery channels']}>
      {plugins.map(({ name, kinds, programs, channels }) => (
        <tr>
          <th scope="row">{name}</th>
          <td>{listed(kinds)}</td>
          <td>{listed(programs)}</td>
          <td>{listed(channels)}</td>
        </tr>
      ))}
    </Table>
  );
}

function History({ history }: { history: readonly Published[] }): VNode {
  return (
    <Table heads={['Version', 'What', 'When', 'File']}>
      {history.map((file) => (
        <tr>
          <th scope="row">{file.version}</th>
          <td>
            {file.checklist}: {whatIs(file)} {file.inForce && <Badge tone="good">In force</Badge>}
          </td>
          <td>
            <When at={file.publishedAt} />
            <small>{file.by}</small>
          </td>
          <td>
            {file.text === null ? (
              `${file.name} was withdrawn`
            ) : (
              <>
                <a href={`/checklist-files/${file.version}`}>{file.name}</a> ·{' '}
                <a href={`${EDITOR}?version=${file.version}`}>
                  Edit<Unseen> version {file.version}</Unseen>
                </a>
              </>
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}

const listPage: Page = async ({ services, person, param }) => {
  const { lines, history } = await listChecklists(services, person);
  const published = history.find(({ version, inForce }) => inForce && String(version) === param('published'));
  return {
    title: 'Checklists',
    tabs: <SetUpTabs person={person} at="/checklists" />,
    body: (
      <div class="reading">
        {published && (
          <Callout tone="good">Version {published.version} is published. New closes begin with it.</Callout>
        )}
        <p>
          An overlay says where your checklist, or one district's, differs from Closebell's. A close keeps the
          version that it began with. You can <a href={EDITOR}>upload an overlay or a whole new checklist</a>,
          and <a href="/checklist.schema.json">the JSON Schema</a> gives your editor completion.
        </p>
        {lines.map((line) => (
          <Checklist line={line} />
        ))}
        <h2>Plug-ins</h2>
        <Plugins plugins={listPlugins(services, person)} />
        {history.length > 0 && <h2>Every version</h2>}
        {history.length > 0 && <History history={history} />}
      </div>
    ),
  };
};

function whichIn({ param }: Visit): Which {
  return { name: param('name'), irn: param('district'), period: param('period') };
}

const checklistPage: Page = async (visit) => {
  const which = whichIn(visit);
  const { district, period, preview, problems } = await viewChecklist(visit.services, visit.person, which);
  return {
    title: [preview.title, period].filter(Boolean).join(', '),
    crumbs: [
      ...(runsTheItc(visit.person) ? [['Checklists', '/checklists'] as const] : []),
      ...(district ? [[district.name, `/districts/${district.irn}`] as const] : []),
    ],
    body: (
      <>
        <Listed
          tone="bad"
          title="No new close starts from it until the ITC has put this right"
          lines={problems}
        />
        <p>
          A new close {district ? `of ${district.name} ` : ''}begins with these steps.{' '}
          {problems.length === 0 && <a href={pathOfChecklist(which, '/checklist.pdf')}>Print it as a PDF</a>}
        </p>
        <form class="inline" method="get">
          {district && <input type="hidden" name="district" value={district.irn} />}
          <Field
            label="Show the due dates of a period"
            name="period"
            value={period ?? ''}
            hint="Such as FY2021, 2021, 2021-Q2 or 2021-06"
            optional
          />
          <button class="second">Show them</button>
        </form>
        <Differences preview={preview} title="Where it differs from Closebell's own" />
        <Steps preview={preview} />
      </>
    ),
  };
};

export function checklistRoutes(site: Site): void {
  site.page('/checklists', listPage);
  site.page('/checklists/:name', checklistPage);
  site.route('GET', '/checklists/:name/checklist.pdf', async (visit, _, reply) =>
    sendFile(reply, await printChecklist(visit.services, visit.person, whichIn(visit))),
  );
  site.route('GET', '/checklist.schema.json', async ({ services }, _, reply) =>
    sendFile(reply, schemaFile(services)),
  );
  site.route('GET', '/checklist-files/:version', async ({ services, person, param }, _, reply) => {
    const { name, text } = await publishedFile(services, person, param('version'));
    return sendFile(reply, { name, bytes: Buffer.from(text) });
  });
  site.form('/checklist-files/:version/withdraw', listPage, async ({ services, person, param }) => {
    await withdrawFile(services, person, param('version'));
    return { notice: 'It is withdrawn. Closes under way keep the version that they began with.' };
  });
  editorRoutes(site);
}

import type { VNode } from 'preact';
import { NO_TABLE, type FileMapping } from '../../../domain/books/mapping.js';
import { LIMITS } from '../../../domain/limits.js';
import { counted } from '../../../domain/shown.js';
import { runsTheItc } from '../../../services/access.js';
import { loadMapping, mappingAsFile, removeMapping, viewMappings } from '../../../services/books/mappings.js';
import { sendFile } from '../../http.js';
import { Empty, Table, When } from '../parts/basics.js';
import { Choice, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';

export function ForWhom({ district, chosen }: { district: string; chosen?: string }): VNode {
  return (
    <div class="inline">
      <Choice
        label="Save it for"
        name="for"
        value={chosen}
        options={[
          ['district', district],
          ['itc', 'Every district of the ITC'],
        ]}
      />
    </div>
  );
}

function Layout({ file: { name, columns, codes } }: { file: FileMapping }): VNode {
  const pairs = Object.entries(columns).flatMap(([column, heading]) =>
    heading ? `${heading} is ${column}` : [],
  );
  return (
    <>
      {name && <div>Files named {name}</div>}
      {pairs.join(' · ')}
      {Object.entries(codes).map(([column, meanings]) => (
        <small>
          In {column}:{' '}
          {Object.entries(meanings)
            .map(([code, meaning]) => `${code || 'a blank'} is ${meaning ?? 'blank'}`)
            .join(' · ')}
        </small>
      ))}
    </>
  );
}

const mappingsPage: Page = async ({ services, person, param, typed }) => {
  const { district, mayWork, saved } = await viewMappings(services, person, param('irn'));
  const path = `/districts/${district.irn}/mappings`;
  return {
    title: 'Saved mappings',
    crumbs: [[district.name, `/districts/${district.irn}`]],
    body: (
      <>
        <p>
          A mapping says how to read an export that has headings or codes of its own. To make or change one,
          upload the export, and follow <strong>Map its columns</strong> in the preview.
        </p>
        {saved.length === 0 ? (
          <Empty title="None is saved.">Closebell's own column names, and USPS-R's, need none.</Empty>
        ) : (
          <>
            <Table heads={['Table', 'How it is read', 'For', 'Saved', 'Remove']}>
              {saved.map(({ id, irn, file, by, savedAt }) => (
                <tr>
                  <th scope="row">{file.table === NO_TABLE ? 'Not read' : file.table}</th>
                  <td>
                    <Layout file={file} />
                  </td>
                  <td>{irn === null ? 'Every district' : 'This district'}</td>
                  <td>
                    <When at={savedAt} />
                    <small>{by}</small>
                  </td>
                  <td>
                    {(irn === null ? runsTheItc(person) : mayWork) && (
                      <Form action={`${path}/${id}/remove`}>
                        <button class="quiet">Remove</button>
                      </Form>
                    )}
                  </td>
                </tr>
              ))}
            </Table>
            <p>
              <a href={`${path}/mapping.yaml`}>Download them as a file</a>, for the command line or another
              district.
            </p>
          </>
        )}
        {mayWork && (
          <details class="more" open={typed.once !== undefined}>
            <summary>Load mappings from a file</summary>
            <Form action={path} hasFiles>
              <label>
                The mapping file
                <input type="file" name="file" required />
              </label>
              {runsTheItc(person) && <ForWhom district={district.name} chosen={typed.for} />}
              <button>Load it</button>
            </Form>
          </details>
        )}
      </>
    ),
  };
};

export function mappingRoutes(site: Site): void {
  site.page('/districts/:irn/mappings', mappingsPage);
  site.route('GET', '/districts/:irn/mappings/mapping.yaml', async ({ services, person, param }, _, reply) =>
    sendFile(reply, await mappingAsFile(services, person, param('irn'))),
  );
  site.form(
    '/districts/:irn/mappings',
    mappingsPage,
    async ({ services, person, param }, { fields, files }) => {
      const count = await loadMapping(services, person, param('irn'), files[0], fields.for === 'itc');
      return { notice: `Saved ${counted(count, 'mapping')}.` };
    },
    { largestMb: LIMITS.yamlMb },
  );
  site.form('/districts/:irn/mappings/:id/remove', mappingsPage, async ({ services, person, param }) => {
    await removeMapping(services, person, param('irn'), param('id'));
    return { notice: 'The mapping is removed. Books that were imported with it stay as they are.' };
  });
}

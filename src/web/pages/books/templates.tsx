import { columnsOf, TABLE_NAMES } from '../../../domain/books/tables.js';
import { templateNamed } from '../../../services/books/templates.js';
import { sendFile } from '../../http.js';
import { Table } from '../parts/basics.js';
import type { Page, Site } from '../site.js';

const FORMATS = { xlsx: 'Excel', csv: 'CSV' };

const templatesPage: Page = () => ({
  title: 'Blank templates',
  body: (
    <>
      <p>
        Only district and employees are always needed: a step that needs another table says so. A column in{' '}
        <strong>bold</strong> must be filled in, and any other may be left out. The Excel templates keep
        leading zeros as you type, for 500 rows.
      </p>
      <Table heads={['Table', 'Columns', 'Download']}>
        {TABLE_NAMES.map((table) => (
          <tr>
            <th scope="row">{table}</th>
            <td>
              {Object.entries(columnsOf(table)).map(([name, { blank }], at) => (
                <>
                  {at > 0 && ', '}
                  {blank === 'refused' ? <strong>{name}</strong> : name}
                </>
              ))}
            </td>
            <td class="nowrap">
              {Object.entries(FORMATS).map(([ending, words], at) => (
                <>
                  {at > 0 && ' · '}
                  <a href={`/templates/${table}.${ending}`} aria-label={`${words}: ${table}`}>
                    {words}
                  </a>
                </>
              ))}
            </td>
          </tr>
        ))}
      </Table>
    </>
  ),
});

export function templateRoutes(site: Site): void {
  site.page('/templates', templatesPage);
  site.route('GET', '/templates/:name', async ({ param }, _, reply) =>
    sendFile(reply, await templateNamed(param('name'))),
  );
}

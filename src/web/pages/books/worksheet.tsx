import type { VNode } from 'preact';
import { meaningOfCode } from '../../../domain/books/code-meanings.js';
import { codesOf, NO_TABLE } from '../../../domain/books/mapping.js';
import { columnsOf, requiredIn, TABLE_NAMES, type TableName } from '../../../domain/books/tables.js';
import { counted } from '../../../domain/shown.js';
import { runsTheItc } from '../../../services/access.js';
import {
  mapSheet,
  viewWorksheet,
  type MappingForm,
  type Worksheet,
} from '../../../services/books/mappings.js';
import type { Form as Sent } from '../../http.js';
import { hrefOf } from '../parts/address.js';
import { Badge, Callout, Table } from '../parts/basics.js';
import { Choice, Form, Select, type Option } from '../parts/forms.js';
import type { Page, Site, Visit } from '../site.js';
import { ForWhom } from './mappings.js';
import { pathOfUpload, whichUpload } from './preview.js';

/** A code goes by its place in the list, since it is shown masked. */
function fieldOfCode(position: number, column: string, nth: number): string {
  return `code.${position}.${column}.${nth}`;
}

function formOf(visit: Visit, sent: Sent['fields']): MappingForm {
  const isSent = sent.shown !== undefined;
  return {
    ...whichUpload(visit),
    sheet: visit.param('sheet'),
    table: sent.table ?? visit.param('table'),
    row: sent.row ?? visit.param('row'),
    ...(isSent && {
      columnAt: (position: number) => sent[`column.${position}`] ?? '',
      meaningOf: (position: number, column: string, nth: number) => sent[fieldOfCode(position, column, nth)],
    }),
  };
}

function Columns({ table, worksheet }: { table: TableName; worksheet: Worksheet }): VNode {
  const options: Option[] = [
    ['', 'Not read'],
    ...Object.keys(columnsOf(table)).map((name): Option => [name, name]),
  ];
  const needed = requiredIn(table);
  return (
    <>
      <h2>What each column holds</h2>
      <p>
        Check each against its values.
        {needed.length > 0 && ` The table cannot do without ${needed.join(', ')}.`}
      </p>
      <Table heads={['Heading in the file', 'Some of its values', `Column of ${table}`]} kind="mapping">
        {worksheet.columns.map(({ position, heading, samples, column, isGuess }) => (
          <tr>
            <th scope="row">
              {heading} {isGuess && <Badge tone="act">Proposed</Badge>}
            </th>
            <td>{samples.join(' · ') || <span class="muted">None in the first rows</span>}</td>
            <td>
              <Select
                name={`column.${position}`}
                label={`${heading} holds`}
                value={column}
                options={options}
              />
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

function Codes({ table, worksheet }: { table: TableName; worksheet: Worksheet }): VNode {
  return (
    <>
      {worksheet.columns.map(({ position, heading, column, codes }) => {
        const definition = columnsOf(table)[column];
        if (!definition || codes.length === 0) return null;
        const options: Option[] = [
          ['', 'Not translated'],
          ...(codesOf(definition) ?? []).map((one): Option => [
            one,
            [one, meaningOfCode(table, column, one) ?? []].flat().join(': '),
          ]),
        ];
        return (
          <>
            <h2 id={`codes-${position}`}>What the codes under {heading} mean</h2>
            <Table heads={['Code in the file', 'Found in', `As ${column}`]} kind="mapping">
              {codes.map(({ code, rows, meaning, isGuess }, nth) => (
                <tr>
                  <th scope="row">
                    {code} {isGuess && <Badge tone="act">Proposed</Badge>}
                  </th>
                  <td>{counted(rows, 'row')}</td>
                  <td>
                    <Select
                      name={fieldOfCode(position, column, nth)}
                      label={`${code} means`}
                      value={meaning}
                      options={options}
                    />
                  </td>
                </tr>
              ))}
            </Table>
          </>
        );
      })}
    </>
  );
}

const worksheetPage: Page = async (visit) => {
  const form = formOf(visit, visit.typed);
  const { district, worksheet } = await viewWorksheet(visit.services, visit.person, form);
  const { place, table, row, rows, name } = worksheet;
  const path = `${pathOfUpload(form)}/sheets/${form.sheet}`;
  return {
    title: `Map ${place}`,
    crumbs: [
      [district.name, `/districts/${district.irn}`],
      ['Preview of the import', pathOfUpload(form)],
    ],
    body: (
      <>
        {visit.param('unsaved') && (
          <Callout tone="warn">
            Nothing is saved yet. You changed the table or its headings, so check its columns first.
          </Callout>
        )}
        {visit.param('codes') && (
          <Callout tone="warn">
            The columns are saved. Some have codes of their own: say below what they mean.
          </Callout>
        )}
        <p>
          Say once what this file holds. Each later export{' '}
          {name === null ? 'with the same headings' : `named like ${name}`} is then read the same way.
        </p>
        <Form action={path} working="Reading the books again…">
          <input type="hidden" name="shown" value={`${table} ${row}`} />
          <div class="inline">
            <Choice
              label="The table that it holds"
              name="table"
              value={table}
              options={[
                [NO_TABLE, 'None: do not read it'],
                ...TABLE_NAMES.map((name): Option => [name, name]),
              ]}
            />
            <Choice
              label="Its headings"
              name="row"
              value={String(row)}
              options={[
                ...rows.map((one): Option => [String(one.row), `Row ${one.row}: ${one.start}`]),
                ['0', 'It has none'],
              ]}
            />
            <button class="second" name="show" value="yes">
              Show its columns
            </button>
          </div>
          {table === NO_TABLE ? (
            <p>Choose its table above. Or save this, and files of this name are passed over from now on.</p>
          ) : (
            <>
              <Columns table={table} worksheet={worksheet} />
              <Codes table={table} worksheet={worksheet} />
            </>
          )}
          {runsTheItc(visit.person) && (
            <ForWhom district={district.name} chosen={visit.typed.for ?? visit.param('for')} />
          )}
          <button>Save the mapping</button>
        </Form>
      </>
    ),
  };
};

export function worksheetRoutes(site: Site): void {
  site.page('/districts/:irn/uploads/:upload/sheets/:sheet', worksheetPage);
  site.form('/districts/:irn/uploads/:upload/sheets/:sheet', worksheetPage, async (visit, { fields }) => {
    const form = formOf(visit, fields);
    const forAll = fields.for === 'itc';
    // What was chosen for one table's columns says nothing of another's.
    if (fields.show ?? fields.shown !== `${form.table} ${form.row}`) {
      const query = {
        table: form.table,
        row: form.row,
        for: fields.for ?? '',
        unsaved: fields.show ? '' : 'yes',
      };
      return {
        goTo: hrefOf({ path: `${pathOfUpload(form)}/sheets/${encodeURIComponent(form.sheet)}`, query }),
      };
    }
    const hasMoreCodes = await mapSheet(visit.services, visit.person, form, forAll);
    const again = `/sheets/${form.sheet}?codes=yes${forAll ? '&for=itc' : ''}`;
    return { goTo: pathOfUpload(form) + (hasMoreCodes ? again : '') };
  });
}

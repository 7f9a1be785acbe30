import type { VNode } from 'preact';
import { TABLE_NAMES } from '../../domain/books/tables.js';
import { spoken } from '../../domain/day.js';
import { isAdmin, runsTheItc } from '../../services/access.js';
import { startables } from '../../services/calendar.js';
import { settle } from '../../services/catch-up.js';
import { renameDistrict, viewDistrict, type DistrictView } from '../../services/districts.js';
import { importBooks } from '../../services/import-books.js';
import { startClose } from '../../services/start-close.js';
import { LARGEST_BOOKS_MB } from '../http.js';
import { Callout, Empty, Table, When } from './parts/basics.js';
import { CloseCard } from './parts/closes.js';
import { Field, Form } from './parts/forms.js';
import { ReadinessLink } from './parts/readiness.js';
import { chosenClose, WhichClose } from './parts/start-close.js';
import { pathOf } from './parts/steps.js';
import { PATIENCE_MS, type Page, type Site } from './site.js';

function Imports({ imports }: Pick<DistrictView, 'imports'>): VNode {
  return (
    <Table heads={['Imported', 'By', 'As of', 'Rows']} kind="history">
      {imports.map(({ importedAt, by, asOf, tables, notices }) => (
        <tr>
          <td>
            <When at={importedAt} />
          </td>
          <td>{by}</td>
          <td class="nowrap">{spoken(asOf)}</td>
          <td>
            {TABLE_NAMES.flatMap((name) =>
              tables[name] ? `${name} ${tables[name].rows.toLocaleString('en-US')}` : [],
            ).join(' · ')}
            {notices.map((notice) => (
              <small>{notice}</small>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  );
}

const districtPage: Page = async ({ services, person, param, typed }) => {
  const { district, mayWork, closes, ahead, imports } = await viewDistrict(services, person, param('irn'));
  const path = `/districts/${district.irn}`;
  const notices = imports[0]?.notices ?? [];
  return {
    title: district.name,
    body: (
      <>
        <p class="facts">
          <span>IRN {district.irn}</span>
          <a href={`${path}/reports`}>Reports</a>
          <a href={`${path}/emis`}>EMIS records</a>
          {isAdmin(person) && <a href={`/people?irn=${district.irn}`}>Invite someone here</a>}
        </p>
        {param('imported') && (
          <Callout tone={notices.length > 0 ? 'warn' : 'good'}>
            The books were imported.{' '}
            {closes.length > 0 ? 'Open closes now work from them.' : 'Start a close to work from them.'} A
            rehearsal has tried every check on them: see below.
            {notices.map((notice) => (
              <p>{notice}</p>
            ))}
          </Callout>
        )}
        <h2>Closes</h2>
        {closes.length === 0 && (
          <Empty title="No close has been started.">
            {mayWork && 'Start one below. The books can come before or after.'}
          </Empty>
        )}
        {closes.map((summary) => (
          <CloseCard summary={summary} />
        ))}
        {ahead && (
          <p>
            Rehearsal of the {ahead.period} close: <ReadinessLink readiness={ahead} />
          </p>
        )}
        {mayWork && (
          <div class="pair">
            <Form
              action={`${path}/books`}
              id="import"
              class="card"
              hasFiles
              working="Reading the books, and trying every check on them…"
            >
              <h2>Import the books</h2>
              <label>
                The payroll system's exports
                <small>
                  All the CSV files together, or one ZIP of them, or one Excel workbook. They take the place
                  of the last import.
                </small>
                <input type="file" name="files" multiple required />
              </label>
              <Field
                label="As of (optional)"
                name="as_of"
                type="date"
                optional
                value={typed.as_of}
                hint="Pay dated after this day is not counted. Leave it blank for the day of import."
              />
              <button>Import the books</button>
            </Form>
            <Form action={`${path}/closes`} class="card" working="Starting the close…">
              <h2>Start a close</h2>
              <WhichClose offered={await startables(services)} typed={typed} />
              <button>Start the close</button>
            </Form>
          </div>
        )}
        <h2 id={mayWork ? undefined : 'import'}>Imports</h2>
        {imports.length > 0 ? (
          <Imports imports={imports} />
        ) : (
          <Empty title="No books have been imported.">Closebell computes every figure from them.</Empty>
        )}
        {runsTheItc(person) && (
          <details class="more" open={typed.name !== undefined}>
            <summary>Rename this district</summary>
            <Form action={`${path}/name`}>
              <Field label="Name" name="name" value={typed.name ?? district.name} />
              <button>Rename</button>
            </Form>
          </details>
        )}
      </>
    ),
  };
};

export function districtRoutes(site: Site): void {
  site.page('/districts/:irn', districtPage);
  site.form(
    '/districts/:irn/books',
    districtPage,
    async ({ services, person, param }, { fields, files }) => {
      const { irn } = await importBooks(services, person, param('irn'), files, fields.as_of);
      return { goTo: `/districts/${irn}?imported=yes` };
    },
    { largestMb: LARGEST_BOOKS_MB },
  );
  site.form(
    '/districts/:irn/name',
    districtPage,
    async ({ services, person, param }, { fields: { name = '' } }) => {
      await renameDistrict(services, person, param('irn'), name);
      return { notice: 'The name is changed.' };
    },
  );
  site.form('/districts/:irn/closes', districtPage, async ({ services, person, param }, { fields }) => {
    const close = await startClose(services, person, { district: param('irn'), ...chosenClose(fields) });
    await settle(services, close.id, PATIENCE_MS);
    return { goTo: pathOf(close) };
  });
}

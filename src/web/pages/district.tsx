import type { VNode } from 'preact';
import { TABLE_NAMES } from '../../domain/books/tables.js';
import { spoken } from '../../domain/day.js';
import { isAdmin } from '../../services/access.js';
import { likeliestPeriod } from '../../services/calendar.js';
import { settle } from '../../services/catch-up.js';
import { viewDistrict, type DistrictView } from '../../services/districts.js';
import { importBooks } from '../../services/import-books.js';
import { startClose } from '../../services/start-close.js';
import { LARGEST_BOOKS_MB } from '../http.js';
import { Callout, Choice, Field, Table, When } from './parts/basics.js';
import { ReadinessLink } from './parts/readiness.js';
import { CloseBadge, pathOf } from './parts/steps.js';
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
  const { district, mayWork, closes, ahead, checklists, imports } = await viewDistrict(
    services,
    person,
    param('irn'),
  );
  const path = `/districts/${district.irn}`;
  const notices = imports[0]?.notices ?? [];
  return {
    title: district.name,
    body: (
      <>
        <p class="muted">
          IRN {district.irn} · <a href={`${path}/reports`}>Reports</a> ·{' '}
          <a href={`${path}/emis`}>EMIS records</a>{' '}
          {isAdmin(person) && (
            <>
              {' '}
              · <a href={`/people?irn=${district.irn}#add`}>Give someone a role here</a>
            </>
          )}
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
        {closes.length === 0 && <p>No close has been started.</p>}
        <ul>
          {closes.map(({ close, finished, of, readiness }) => (
            <li>
              <a href={pathOf(close)}>
                {close.frozen.title}, {close.period}
              </a>{' '}
              <CloseBadge close={close} /> <span class="muted">{`${finished} of ${of} steps`}</span>{' '}
              {readiness && <ReadinessLink readiness={readiness} />}
            </li>
          ))}
          {ahead && (
            <li>
              Rehearsal of the {ahead.period} close: <ReadinessLink readiness={ahead} />
            </li>
          )}
        </ul>
        {mayWork && (
          <form method="post" action={`${path}/closes`} class="card inline">
            <Choice
              label="Checklist"
              name="checklist"
              value={typed.checklist ?? 'fiscal-year'}
              options={checklists.map(({ name, title }) => [name, title])}
            />
            <Field
              label="Period"
              name="period"
              value={typed.period ?? (await likeliestPeriod(services))}
              hint="Such as FY2021, 2021, 2021-Q2 or 2021-06"
            />
            <button>Start the close</button>
          </form>
        )}
        <h2 id="import">Books</h2>
        {mayWork && (
          <form method="post" action={`${path}/books`} enctype="multipart/form-data" class="card">
            <label>
              The payroll system's exports
              <small>
                All the CSV files together, or one ZIP of them, or one Excel workbook. They take the place of
                the last import.
              </small>
              <input type="file" name="files" multiple required />
            </label>
            <Field
              label="As of"
              name="as_of"
              type="date"
              optional
              value={typed.as_of}
              hint="Pay dated after this day is not counted. Leave it blank for the day of import."
            />
            <button>Import the books</button>
          </form>
        )}
        {imports.length > 0 ? <Imports imports={imports} /> : <p>No books have been imported.</p>}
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
    '/districts/:irn/closes',
    districtPage,
    async ({ services, person, param }, { fields: { checklist = '', period = '' } }) => {
      const close = await startClose(services, person, { district: param('irn'), checklist, period });
      await settle(services, close.id, PATIENCE_MS);
      return { goTo: pathOf(close) };
    },
  );
}

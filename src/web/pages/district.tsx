import type { VNode } from 'preact';
import { TABLE_NAMES } from '../../domain/books/tables.js';
import { pathOf } from '../../domain/checklist/paths.js';
import { spoken } from '../../domain/day.js';
import { LIMITS } from '../../domain/limits.js';
import { withCommas } from '../../domain/shown.js';
import { isAdmin, runsTheItc } from '../../services/access.js';
import { uploadBooks } from '../../services/books/uploads.js';
import { startables } from '../../services/calendar.js';
import { settle } from '../../services/closes/catch-up.js';
import { startClose } from '../../services/closes/start-close.js';
import { renameDistrict, viewDistrict, type DistrictView } from '../../services/districts.js';
import { ImportForm } from './books/import-form.js';
import { pathOfUpload } from './books/preview.js';
import { Callout, Empty, Table, When } from './parts/basics.js';
import { CloseCard } from './parts/closes.js';
import { Field, Form } from './parts/forms.js';
import { ReadinessLink } from './parts/readiness.js';
import { chosenClose, WhichClose } from './parts/start-close.js';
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
              tables[name] ? `${name} ${withCommas(tables[name].rows)}` : [],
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
  const { district, mayWork, closes, ahead, imports, uploads } = await viewDistrict(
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
        {uploads.map(({ id, by }) => (
          <Callout tone="warn">
            {by} uploaded books that have not been imported.{' '}
            <a href={pathOfUpload({ irn: district.irn, upload: id })}>See their preview</a>
          </Callout>
        ))}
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
            <ImportForm irn={district.irn} hasBooks={imports.length > 0} typed={typed} />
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
      const [irn, keepsOthers] = [param('irn'), fields.keep_others !== undefined];
      const upload = await uploadBooks(services, person, irn, { files, asOf: fields.as_of, keepsOthers });
      return { goTo: pathOfUpload({ irn, upload }) };
    },
    { largestMb: LIMITS.suppliedMb },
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

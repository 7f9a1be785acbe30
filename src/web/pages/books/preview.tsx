import type { VNode } from 'preact';
import { spoken } from '../../../domain/day.js';
import type { ResultTable } from '../../../domain/result.js';
import { counted, shown, withCommas } from '../../../domain/shown.js';
import type { Preview, Readable } from '../../../services/books/preview.js';
import { discardUpload, importUpload, viewUpload, type Which } from '../../../services/books/uploads.js';
import { Badge, Callout, Table } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import { Rows } from '../parts/rows.js';
import type { Page, Site, Visit } from '../site.js';
import { ImportForm } from './import-form.js';

const KNOWN_BY = { name: 'by its name', columns: 'by its columns', mapping: 'by a saved mapping' };
const SHORT_TABLE = 10;

export function whichUpload({ param }: Visit): Which {
  return { irn: param('irn'), upload: param('upload') };
}

export function pathOfUpload({ irn, upload }: Which): string {
  return `/districts/${irn}/uploads/${upload}`;
}

function Lines({ lines }: { lines: readonly string[] }): VNode {
  return (
    <ul>
      {lines.map((line) => (
        <li>{line}</li>
      ))}
    </ul>
  );
}

/** Those that need a person come first. */
function Sources({ preview: { sources }, path }: { preview: Preview; path: string }): VNode {
  const listed = [...sources.entries()].sort(
    ([, one], [, other]) => Number(one.rows !== null) - Number(other.rows !== null),
  );
  return (
    <Table heads={['File', 'Read as', 'Rows', 'Notes', 'Mapping']}>
      {listed.map(([at, { place, table, by, rows, notes, canBeMapped }]) => (
        <tr>
          <th scope="row">{place}</th>
          <td>
            {table ?? <Badge tone="warn">Not read</Badge>}
            {by && <small>{KNOWN_BY[by]}</small>}
          </td>
          <td>{rows === null ? table && <Badge tone="bad">Cannot be read</Badge> : withCommas(rows)}</td>
          <td>{notes.length > 0 && notes.join(' ')}</td>
          <td>
            {canBeMapped && (
              <a href={`${path}/sheets/${at}`} aria-label={`Map its columns: ${place}`} class="nowrap">
                Map its columns
              </a>
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}

function unreadIn({ sources }: Preview): number {
  return sources.filter(({ table, isMeant }) => table === null && !isMeant).length;
}

function Verdict({ preview, isFirst }: { preview: Readable; isFirst: boolean }): VNode {
  const { figures, supplied, kept, asOf } = preview;
  const unread = unreadIn(preview);
  const warnings = [
    ...figures.findings.map(({ message }) => message),
    ...(unread > 0
      ? [`Not read: ${counted(unread, 'file')}. See below, and map any that holds a table.`]
      : []),
  ];
  return (
    <Callout tone={warnings.length > 0 ? 'warn' : 'good'}>
      <p>
        <strong>
          {warnings.length > 0 ? 'The books can be read, but look at this first.' : 'The books can be read.'}
        </strong>{' '}
        Nothing counts until you import them. They are as of {spoken(asOf)}
        {isFirst || kept.length > 0 ? '.' : ', and take the place of the last import.'}
        {kept.length > 0 && ` They replace only ${supplied.join(', ')}: the other tables stay as they are.`}
      </p>
      {warnings.length > 0 && <Lines lines={warnings} />}
    </Callout>
  );
}

/** A few rows that are read together. On a phone each is a card, so that no figure is out of sight. */
function Figures({ table: { title, columns, rows } }: { table: ResultTable }): VNode | null {
  return rows.length === 0 ? null : (
    <>
      <h2>{title}</h2>
      <Table heads={columns.map(({ label }) => label)} kind="figures">
        {rows.map((row) => (
          <tr>
            {columns.map(({ key, type }, at) => {
              const text =
                type === 'number' && row[key] ? withCommas(Number(row[key])) : shown(row[key], type);
              return at === 0 ? <th scope="row">{text}</th> : <td>{row[key] !== '' && text}</td>;
            })}
          </tr>
        ))}
      </Table>
    </>
  );
}

/** The table of files has every count, so only those that changed are repeated. */
function Comparison({ figures: { tables, summary } }: Readable): VNode {
  const [rows, totals, ...rest] = tables;
  const changed = rows?.rows.filter(({ change }) => change) ?? [];
  return (
    <>
      {totals && (
        <Figures table={{ ...totals, columns: totals.columns.filter(({ key }) => key !== 'table') }} />
      )}
      {totals?.rows.length !== 0 && <p class="muted">{summary}</p>}
      {rows && <Figures table={{ ...rows, title: 'Tables with more or fewer rows', rows: changed }} />}
      {rest.map((table) => (
        <Rows
          stem="preview"
          table={table}
          open={table.key !== 'quarters' && table.rows.length <= SHORT_TABLE}
        />
      ))}
    </>
  );
}

const previewPage: Page = async (visit) => {
  const which = whichUpload(visit);
  const { district, preview, supply, isFirst, digest } = await viewUpload(
    visit.services,
    visit.person,
    which,
  );
  const path = pathOfUpload(which);
  const otherwise = preview.ignored.filter(
    (line) => !preview.sources.some(({ place, table }) => !table && line.startsWith(`${place}: `)),
  );
  const files = (
    <>
      <h2>The files</h2>
      {preview.sources.length > 0 && <Sources preview={preview} path={path} />}
      {otherwise.length > 0 && (
        <details class="rows" open={otherwise.length < 10}>
          <summary>
            Columns and records that are not read <span class="muted">({otherwise.length})</span>
          </summary>
          <Lines lines={otherwise} />
        </details>
      )}
    </>
  );
  const discard = (
    <Form action={`${path}/discard`}>
      <button class="second">Discard these files</button>
    </Form>
  );
  return {
    title: 'Preview of the import',
    crumbs: [[district.name, `/districts/${district.irn}`]],
    body: preview.refusal ? (
      <>
        <Callout tone="bad">
          <p>
            <strong>{preview.refusal.headline}</strong>
            {preview.refusal.problems.length > 0 &&
              ' Nothing was imported. Correct the files and choose them again, or map one whose headings or codes are its own.'}
          </p>
          {preview.refusal.problems.length > 0 && <Lines lines={preview.refusal.problems} />}
          {!isFirst && !supply.keepsOthers && !preview.sources.some(({ table }) => table === 'district') && (
            <p>
              If these are only some of the tables, choose them again and tick{' '}
              <strong>Replace only these tables</strong>.
            </p>
          )}
        </Callout>
        {files}
        <div class="pair">
          <ImportForm
            irn={district.irn}
            hasBooks={!isFirst}
            typed={{ as_of: supply.asOf, keep_others: supply.keepsOthers ? 'yes' : undefined }}
            heading="Choose the files again"
          />
        </div>
        <div class="buttons">{discard}</div>
      </>
    ) : (
      <>
        <Verdict preview={preview} isFirst={isFirst} />
        <div class="buttons">
          <Form action={`${path}/import`} working="Importing the books, and trying every check on them…">
            <input type="hidden" name="digest" value={digest} />
            <button>Import the books</button>
          </Form>
          {discard}
        </div>
        {unreadIn(preview) > 0 && files}
        <Comparison {...preview} />
        {unreadIn(preview) === 0 && files}
      </>
    ),
  };
};

export function previewRoutes(site: Site): void {
  site.page('/districts/:irn/uploads/:upload', previewPage);
  site.form(
    '/districts/:irn/uploads/:upload/import',
    previewPage,
    async (visit, { fields: { digest = '' } }) => {
      await importUpload(visit.services, visit.person, whichUpload(visit), digest);
      return { goTo: `/districts/${visit.param('irn')}?imported=yes` };
    },
  );
  site.form('/districts/:irn/uploads/:upload/discard', previewPage, async (visit) => {
    await discardUpload(visit.services, visit.person, whichUpload(visit));
    return { goTo: `/districts/${visit.param('irn')}` };
  });
}

import type { VNode } from 'preact';
import { COLLECTIONS } from '../../../domain/books/emis-tables.js';
import { FUND_SOURCES, SEPARATION_REASONS } from '../../../domain/layouts/emis.js';
import type { Which } from '../../../domain/programs/emis/collection.js';
import { headingOf } from '../../../domain/programs/emis/records/checked.js';
import type { RecordKind } from '../../../domain/programs/emis/records/kind.js';
import { RECORD_KINDS, recordKindOf } from '../../../domain/programs/emis/records/kinds.js';
import { fieldsOf } from '../../../domain/programs/emis/records/lines.js';
import type { Typed } from '../../../domain/programs/options.js';
import { shown } from '../../../domain/shown.js';
import { likeliestCollection } from '../../../services/calendar.js';
import {
  contactsFile,
  removeRecord,
  saveRecord,
  viewRecords,
  type Place,
  type RecordLine,
} from '../../../services/emis/records.js';
import { sendFile } from '../../http.js';
import { Badge, Callout, Table, When } from '../parts/basics.js';
import { Choice, Field, Form } from '../parts/forms.js';
import { NearbyYears } from '../parts/years.js';
import type { Page, Site, Visit } from '../site.js';

const MEANINGS: Partial<Record<string, Partial<Record<string, string>>>> = {
  fund_source: FUND_SOURCES,
  separation_reason: SEPARATION_REASONS,
};

const HINTS: Partial<Record<string, string>> = {
  federal_tax_id: 'Nine digits',
  position_code: 'Three digits',
  local_contract_code: 'Up to three characters. For a job, its number',
  amount: 'From July 1 to June 30',
  hours_per_week: 'On average, for all its workers together',
  contracting_irn: 'Six digits',
  fte: 'The share that the district takes, such as 0.40',
  state_staff_id: 'Two letters and seven digits',
  phone: 'With the area code',
};

/** Where the page's forms go, and what was typed into the one that was refused. */
interface Forms {
  readonly path: string;
  readonly query: string;
  readonly typed: Typed;
}

function RecordForm({
  kind,
  record,
  path,
  query,
  typed,
}: Forms & { kind: RecordKind; record?: RecordLine }): VNode {
  const isRefused = typed.type === kind.type && (typed.id ?? null) === (record?.id ?? null);
  const values = isRefused ? typed : (record?.cells ?? {});
  return (
    <details class="more" open={isRefused}>
      <summary>{record ? 'Change or remove' : `Add a ${kind.type} record`}</summary>
      <Form action={`${path}/records${query}`}>
        <input type="hidden" name="type" value={kind.type} />
        {record?.id && <input type="hidden" name="id" value={record.id} />}
        <div class="options">
          {fieldsOf(kind).map(({ name, field: { label, choices, required }, column }) => {
            const common = { label: headingOf(label), name, value: values[name] };
            const wordsOf = (code: string): string =>
              column.type === 'flag'
                ? shown(code === 'Y', 'flag')
                : `${code}: ${MEANINGS[name]?.[code] ?? ''}`;
            return choices ? (
              <Choice
                {...common}
                options={[['', 'Choose one'], ...choices.map((code) => [code, wordsOf(code)] as const)]}
              />
            ) : (
              <Field
                {...common}
                type={column.type === 'day' ? 'date' : 'text'}
                hint={HINTS[name]}
                optional={!required}
              />
            );
          })}
        </div>
        <button>Save the record</button>{' '}
        {record?.id && (
          <button class="second" formAction={`${path}/records/${record.id}/remove${query}`} formNoValidate>
            Remove it
          </button>
        )}
      </Form>
    </details>
  );
}

function RecordCard({ record, forms }: { record: RecordLine; forms: Forms | null }): VNode {
  const { type, id, name, cells, faults } = record;
  const kind = recordKindOf(type);
  return (
    <div class="card">
      <h3>
        {name} <Badge tone="plain">{id === null ? 'From the books' : 'Typed here'}</Badge>
      </h3>
      <dl class="cells">
        {fieldsOf(kind).map(({ name: key, field, column }) => (
          <div>
            <dt>{headingOf(field.label)}</dt>
            <dd>{shown(cells[key], column.type === 'money' ? 'money' : 'text') || '–'}</dd>
          </div>
        ))}
      </dl>
      {faults.map(({ severity, cause }) => (
        <Callout tone={severity === 'error' ? 'bad' : 'warn'}>
          {severity === 'error' ? 'Error' : 'Warning'}: {cause}.
        </Callout>
      ))}
      {forms && id !== null && <RecordForm kind={kind} record={record} {...forms} />}
    </div>
  );
}

async function askedFor({ services, param }: Visit): Promise<{ place: Place; which: Which }> {
  const likeliest = await likeliestCollection(services);
  const which = COLLECTIONS.find((one) => one === param('collection')) ?? likeliest.which;
  return { place: { irn: param('irn'), period: param('period') || likeliest.period }, which };
}

const recordsPage: Page = async (visit) => {
  const { place, which } = await askedFor(visit);
  const { district, period, mayType, mayDownload, hasBooks, records, history } = await viewRecords(
    visit.services,
    visit.person,
    place,
    which,
  );
  const pathOf = (name: string): string => `/districts/${district.irn}/emis/${name}`;
  const path = pathOf(period.name);
  const forms = mayType ? { path, query: `?collection=${which}`, typed: visit.typed } : null;
  const other = which === 'initial' ? 'final' : 'initial';
  return {
    title: `EMIS records, ${period.name}`,
    body: (
      <>
        <p class="facts">
          <a href={`/districts/${district.irn}`}>{district.name}</a>
          <NearbyYears period={period} pathOf={pathOf} />
          <a href={`/emis/${period.name}`}>The collections</a>
        </p>
        <p>
          These records go to the state beside the payroll system's own. Type them here, or import them with
          the books. Open closes take a change up at once.{' '}
          {hasBooks ? (
            <>
              They are checked for the {which} collection.{' '}
              <a href={`${path}?collection=${other}`}>Check them for the {other} one</a>
            </>
          ) : (
            'They are checked against the books once those are imported.'
          )}
        </p>
        {RECORD_KINDS.map((kind) => {
          const ofKind = records.filter((record) => record.type === kind.type);
          return (
            <section id={kind.type}>
              <h2>
                {kind.title} ({kind.type})
              </h2>
              <p class="muted">{kind.purpose}</p>
              {ofKind.map((record) => (
                <RecordCard record={record} forms={forms} />
              ))}
              {forms && <RecordForm kind={kind} {...forms} />}
              {mayDownload && kind.type === 'CD' && ofKind.length > 0 && (
                <p class="facts">
                  <span>Download the file:</span>
                  <a href={`${path}/contacts/E`}>For e-transcripts</a>
                  <a href={`${path}/contacts/X`}>For the student record exchange</a>
                </p>
              )}
            </section>
          );
        })}
        {history.length > 0 && (
          <>
            <h2>History</h2>
            <Table heads={['When', 'Who', 'What']} kind="history">
              {history.map(({ at, by, words }) => (
                <tr>
                  <td>
                    <When at={at} />
                  </td>
                  <td>{by}</td>
                  <td>{words}</td>
                </tr>
              ))}
            </Table>
          </>
        )}
      </>
    ),
  };
};

function backTo({ irn, period }: Place, which: Which, type = ''): { goTo: string } {
  return {
    goTo: `/districts/${irn}/emis/${encodeURIComponent(period)}?collection=${which}#${encodeURIComponent(type)}`,
  };
}

export function emisRecordRoutes(site: Site): void {
  const path = '/districts/:irn/emis/:period';
  site.page('/districts/:irn/emis', recordsPage);
  site.page(path, recordsPage);
  site.form(`${path}/records`, recordsPage, async (visit, { fields }) => {
    const { place, which } = await askedFor(visit);
    const { id, type = '' } = fields;
    const cells = Object.fromEntries(
      Object.entries(fields).filter(([name]) => !['once', 'id', 'type'].includes(name)),
    );
    await saveRecord(visit.services, visit.person, place, { id, type, cells });
    return backTo(place, which, type);
  });
  site.form(`${path}/records/:id/remove`, recordsPage, async (visit, { fields }) => {
    const { place, which } = await askedFor(visit);
    await removeRecord(visit.services, visit.person, place, visit.param('id'));
    return backTo(place, which, fields.type);
  });
  site.route('GET', `${path}/contacts/:dataSet`, async (visit, _, reply) =>
    sendFile(
      reply,
      await contactsFile(visit.services, visit.person, (await askedFor(visit)).place, visit.param('dataSet')),
    ),
  );
}

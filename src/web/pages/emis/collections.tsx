import type { VNode } from 'preact';
import { z } from 'zod';
import { COLLECTIONS } from '../../../domain/books/emis-tables.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { spoken } from '../../../domain/day.js';
import { likeliestCollection } from '../../../services/calendar.js';
import { setWindow, viewCollections, type CollectionView } from '../../../services/emis/windows.js';
import { checked } from '../../../services/fields.js';
import type { Form as Sent } from '../../http.js';
import { Badge, Table, When } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import { WhereItStands } from '../parts/steps.js';
import { NearbyYears } from '../parts/years.js';
import type { Page, Site } from '../site.js';

const TITLES = { initial: 'Initial staff collection', final: 'Final staff collection' };

interface WindowProps extends CollectionView {
  readonly period: string;
  readonly typed: Sent['fields'];
}

function WindowForm({ period, which, window, cutOff, typed }: WindowProps): VNode {
  return (
    <Form action={`/emis/${period}/${which}`} class="card inline">
      <Field label="The window opens" name="opens" type="date" value={typed.opens ?? window?.from} />
      <Field label="It closes" name="closes" type="date" value={typed.closes ?? window?.to} />
      <Field
        label="The ITC's cut-off (optional)"
        name="cut_off"
        type="date"
        value={typed.cut_off ?? cutOff ?? ''}
        optional
      />
      <button>Save for all districts</button>
    </Form>
  );
}

function Dates({ window, cutOff, enteredBy }: CollectionView): VNode {
  if (!window) return <p>The ITC has not entered this window yet, from the state's processing schedule.</p>;
  return (
    <p>
      The state takes it from {spoken(window.from)} to {spoken(window.to)}.
      {cutOff && ` After ${spoken(cutOff)}, only the ITC can submit it.`}{' '}
      <span class="muted">Entered by {enteredBy}.</span>
    </p>
  );
}

function Districts({ period, which, districts }: CollectionView & { period: string }): VNode {
  return (
    <Table heads={['District', 'Where it stands', 'Submitted', 'Records']}>
      {districts.map(({ district, close: summary, submissions }) => {
        const last = submissions.at(-1);
        return (
          <tr>
            <th scope="row">
              <a href={summary ? pathOf(summary.close) : `/districts/${district.irn}`}>{district.name}</a>
            </th>
            <td>{summary ? <WhereItStands {...summary} /> : <span class="muted">Not started</span>}</td>
            <td>
              {last && (
                <>
                  <Badge tone="good">Submission {submissions.length}</Badge> <When at={last} />
                </>
              )}
            </td>
            <td>
              <a href={`/districts/${district.irn}/emis/${period}?collection=${which}`}>
                Contracts and overrides
              </a>
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

const collectionsPage: Page = async ({ services, person, param, typed }) => {
  const { period, mayEnter, collections } = await viewCollections(
    services,
    person,
    param('period') || (await likeliestCollection(services)).period,
  );
  return {
    title: `EMIS, ${period.name}`,
    body: (
      <>
        <p class="facts">
          <NearbyYears period={period} pathOf={(name) => `/emis/${name}`} />
        </p>
        {collections.map((one) => (
          <section id={one.which}>
            <h2>{TITLES[one.which]}</h2>
            <Dates {...one} />
            {mayEnter && (
              <WindowForm {...one} period={period.name} typed={param('which') === one.which ? typed : {}} />
            )}
            <Districts {...one} period={period.name} />
          </section>
        ))}
      </>
    ),
  };
};

export function emisCollectionRoutes(site: Site): void {
  site.page('/emis', collectionsPage);
  site.page('/emis/:period', collectionsPage);
  site.form('/emis/:period/:which', collectionsPage, async ({ services, person, param }, { fields }) => {
    const collection = checked(z.enum(COLLECTIONS, 'There is no such collection.'), param('which'));
    const { opens = '', closes = '', cut_off } = fields;
    await setWindow(services, person, { collection, period: param('period'), opens, closes, cut_off });
    return { goTo: `/emis/${encodeURIComponent(param('period'))}#${collection}` };
  });
}

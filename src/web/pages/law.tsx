import type { VNode } from 'preact';
import type { Unit } from '../../domain/law/figure.js';
import { FIGURES } from '../../domain/law/figures.js';
import { FILE_CODES } from '../../domain/law/file-codes.js';
import { yearName, type Standing } from '../../domain/law/law.js';
import { dollars, readable } from '../../domain/money.js';
import { likeliestPeriod } from '../../services/calendar.js';
import { enterLaw, viewLaw, type Provenance } from '../../services/set-up/legal-figures.js';
import type { Form as Sent } from '../http.js';
import { Badge, Table, When, type Tone } from './parts/basics.js';
import { Field, Form } from './parts/forms.js';
import { NearbyYears } from './parts/years.js';
import { SetUpTabs } from './set-up/tabs.js';
import type { Page, Site } from './site.js';

const STANDINGS: Record<Standing['is'], [string, Tone]> = {
  known: ['Known', 'good'],
  entered: ['Entered', 'good'],
  'carried-forward': ['Not confirmed', 'warn'],
  unknown: ['Not known', 'bad'],
};

function inWords(value: string, unit: Unit): string {
  return unit === 'dollars' ? readable(dollars(value)) : unit.endsWith('percent') ? `${value}%` : value;
}

interface EntryProps {
  readonly name: string;
  readonly year?: number;
  readonly period: string;
  readonly value: string;
  readonly verb: string;
  readonly typed: Sent['fields'];
}

function EntryForm({ name, year, period, value, verb, typed }: EntryProps): VNode {
  const again = typed.key === name ? typed : {};
  return (
    <details open={typed.key === name}>
      <summary class="nowrap">{verb}</summary>
      <Form action={`/law?period=${period}`}>
        <input type="hidden" name="key" value={name} />
        <input type="hidden" name="year" value={year} />
        <Field label="Value" name="value" value={again.value ?? value} />
        <Field label="Where it comes from" name="source" value={again.source} />
        <button>Save for all districts</button>
      </Form>
    </details>
  );
}

function Source({ entry: { by, at, source } }: { entry: Provenance }): VNode {
  return (
    <small>
      {source} ({by}, <When at={at} />)
    </small>
  );
}

const lawPage: Page = async ({ services, person, param, typed }) => {
  const { period, mayEnter, figures, codes } = await viewLaw(
    services,
    person,
    param('period') || (await likeliestPeriod(services)),
  );
  const entry = { period: period.name, typed };
  return {
    title: `Legal figures, ${period.name}`,
    tabs: <SetUpTabs person={person} at="/law" />,
    body: (
      <>
        <p class="facts">
          <NearbyYears period={period} pathOf={(name) => `/law?period=${name}`} />
        </p>
        <p>
          The ITC enters a figure that is not known, or confirms one that is carried forward from earlier
          years. It does so once, and every open close runs again with it.
        </p>
        <Table heads={['Figure', 'Value', 'Standing and source', ...(mayEnter ? ['Change'] : [])]}>
          {figures.map(({ key, year, standing, entry: entered }) => (
            <tr id={key}>
              <th scope="row">
                {FIGURES[key].label} <small>{yearName(key, year)}</small>
              </th>
              <td>{standing.is !== 'unknown' && inWords(standing.value, FIGURES[key].unit)}</td>
              <td>
                <Badge tone={STANDINGS[standing.is][1]}>{STANDINGS[standing.is][0]}</Badge>
                {'source' in standing && (
                  <small>
                    {standing.is === 'known' ? standing.source : `Carried forward from: ${standing.source}`}
                  </small>
                )}
                {standing.is === 'unknown' && standing.remembered && (
                  <small>It may be {standing.remembered}, but no source says so.</small>
                )}
                {entered && <Source entry={entered} />}
              </td>
              {mayEnter && (
                <td>
                  <EntryForm
                    {...entry}
                    name={key}
                    year={year}
                    value={standing.is === 'unknown' ? '' : standing.value}
                    verb={
                      standing.is === 'unknown'
                        ? 'Enter'
                        : standing.is === 'carried-forward'
                          ? 'Confirm'
                          : 'Change'
                    }
                  />
                </td>
              )}
            </tr>
          ))}
        </Table>
        <h2>Codes in the agencies' files</h2>
        <p>
          Neither the books nor a published layout gives these. Until the retiree flag and the phone type are
          entered, the STRS file is provisional. No W-2 file is made without the BSO user ID, and none is
          combined without the ITC's own details.
        </p>
        <Table heads={['Code', 'Value', 'Source', ...(mayEnter ? ['Change'] : [])]}>
          {codes.map(({ key, value, entry: entered }) => (
            <tr id={key}>
              <th scope="row">{FILE_CODES[key].label}</th>
              <td>{value ?? <span class="muted">Blank</span>}</td>
              <td>{entered && <Source entry={entered} />}</td>
              {mayEnter && (
                <td>
                  <EntryForm
                    {...entry}
                    name={key}
                    value={value ?? ''}
                    verb={value === null ? 'Enter' : 'Change'}
                  />
                </td>
              )}
            </tr>
          ))}
        </Table>
      </>
    ),
  };
};

export function lawRoutes(site: Site): void {
  site.page('/law', lawPage);
  site.form(
    '/law',
    lawPage,
    async ({ services, person, param }, { fields: { key = '', year, value = '', source = '' } }) => {
      await enterLaw(services, person, { key, year: year ? Number(year) : null, value, source });
      return { goTo: `/law?period=${encodeURIComponent(param('period'))}#${key}` };
    },
  );
}

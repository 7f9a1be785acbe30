import { spoken, type Day } from '../../domain/day.js';
import { by } from '../../domain/grouping.js';
import { periodHolding } from '../../domain/period.js';
import type { Typed } from '../../domain/programs/options.js';
import type { Program } from '../../domain/programs/program.js';
import { reportFile, reportNamed, reportsIn, reportsOf, runReport } from '../../services/reports/reports.js';
import { mayAuditDisclosures, viewDisclosures } from '../../services/showing/disclosures.js';
import { maySeeSsns } from '../../services/showing/whole-ssns.js';
import { problemOf, sendFile } from '../http.js';
import { hrefOf } from './parts/address.js';
import { Callout, Table } from './parts/basics.js';
import { Disclosures } from './parts/disclosures.js';
import { Field } from './parts/forms.js';
import { OptionFields, optionsAmong } from './parts/options.js';
import { Figures } from './parts/result.js';
import type { Page, Site, Visit } from './site.js';

const listPage: Page = async ({ services, person, param }) => {
  const { district, actor, asOf } = await reportsOf(services, person, param('irn'));
  const disclosures = mayAuditDisclosures(actor) && (await viewDisclosures(services, person, district.irn));
  return {
    title: 'Reports',
    crumbs: [[district.name, `/districts/${district.irn}`]],
    body: (
      <>
        <p class="facts">
          <span>{asOf ? `Books as of ${spoken(asOf)}` : 'No books yet'}</span>
        </p>
        <p>
          A report is run on the latest books, at any time. It changes nothing, and is no part of a close.
        </p>
        <Table heads={['Report', 'Classic', 'USPS-R']}>
          {reportsIn(services)
            .toSorted(by(({ title }) => title))
            .map(({ name, title, classic, redesign }) => (
              <tr>
                <th scope="row">
                  <a href={`/districts/${district.irn}/reports/${name}`}>{title}</a>
                </th>
                <td>{classic}</td>
                <td>{redesign}</td>
              </tr>
            ))}
        </Table>
        {disclosures && <Disclosures lines={disclosures} />}
      </>
    ),
  };
};

/** The form's fields, which are in the address so that a report can be bookmarked. */
function fieldsOf({ param }: Visit, program: Program): Record<string, string> {
  const names = ['period', ...Object.keys(program.options ?? {}).map((key) => `option.${key}`)];
  return Object.fromEntries(names.flatMap((name) => (param(name) ? [[name, param(name)]] : [])));
}

function run(visit: Visit, fields: Typed): ReturnType<typeof runReport> {
  const { services, person, param } = visit;
  return runReport(services, person, {
    irn: param('irn'),
    program: param('program'),
    period: param('period'),
    options: optionsAmong(fields),
  });
}

function likelyPeriod(program: Program, asOf: Day | null): string {
  return asOf ? periodHolding(asOf, program.period).name : '';
}

const reportPage: Page = async (visit) => {
  const { district, asOf } = await reportsOf(visit.services, visit.person, visit.param('irn'));
  const program = reportNamed(visit.services, visit.param('program'));
  const fields = fieldsOf(visit, program);
  const outcome =
    fields.period &&
    (await run(visit, fields).catch((cause: unknown) => {
      const problem = problemOf(cause);
      if (!problem) throw cause;
      return problem;
    }));
  const path = `/districts/${district.irn}/reports`;
  const hint = program.anyPeriod
    ? 'Such as 2021-06, 2021-Q2, FY2021, 2021 or 2021-06-01..2021-06-15'
    : undefined;
  return {
    title: program.title,
    crumbs: [
      [district.name, `/districts/${district.irn}`],
      ['Reports', path],
    ],
    body: (
      <>
        <p class="facts">
          <span>{asOf ? `Books as of ${spoken(asOf)}` : 'No books yet'}</span>
          {program.classic && <span>Classic: {program.classic}</span>}
        </p>
        {outcome && 'message' in outcome && (
          <Callout tone="bad">{[outcome.message, ...outcome.details].join(' ')}</Callout>
        )}
        <form method="get" class="card main" data-working="Running the report…">
          <Field
            label="Period"
            name="period"
            value={fields.period ?? likelyPeriod(program, asOf)}
            hint={hint}
          />
          {program.options && (
            <details class="extras" open={Boolean(outcome) && 'message' in Object(outcome)}>
              <summary>Options</summary>
              <OptionFields options={program.options} chosen={optionsAmong(fields)} />
            </details>
          )}
          <button>Run the report</button>
        </form>
        {outcome && 'result' in outcome && (
          <Figures
            result={outcome.result}
            stem={outcome.stem}
            offersSsns={maySeeSsns(outcome.actor)}
            path={`${path}/${program.name}`}
            query={`?${String(new URLSearchParams(fields))}`}
            period={visit.param('period')}
            trace={{
              irn: district.irn,
              snapshot: outcome.snapshot,
              back: hrefOf({ path: `${path}/${program.name}`, query: fields }),
            }}
            isReviewed
          />
        )}
      </>
    ),
  };
};

export function reportRoutes(site: Site): void {
  site.page('/districts/:irn/reports', listPage);
  site.page('/districts/:irn/reports/:program', reportPage);
  site.route('GET', '/districts/:irn/reports/:program/files/:name', async (visit, _, reply) => {
    const report = await run(visit, fieldsOf(visit, reportNamed(visit.services, visit.param('program'))));
    return sendFile(reply, await reportFile(visit.services, report, visit.param('name')));
  });
}

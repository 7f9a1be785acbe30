import type { VNode } from 'preact';
import { AGENCIES, agencyKey } from '../../domain/agencies.js';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { counted } from '../../domain/shown.js';
import { runsTheItc } from '../../services/access.js';
import { viewBoard, type BoardRow } from '../../services/board.js';
import { addDistrict } from '../../services/districts.js';
import { Badge, Callout, Field, Table } from './parts/basics.js';
import { ReadinessLink } from './parts/readiness.js';
import { pathOf, WhereItStands } from './parts/steps.js';
import type { Page, Site } from './site.js';

function Filings({ steps }: Pick<BoardRow, 'steps'>): VNode {
  const filed = steps.filter((step) => step.kind === 'filing' && step.status === 'done');
  const nameOf = (step: (typeof filed)[number]): string => AGENCIES[agencyKey.parse(step.with.agency)].name;
  const byHand = filed.filter((step) => step.with.own_file);
  return (
    <>
      {filed.map((step) => !step.with.own_file && <Badge tone="good">{nameOf(step)} filed</Badge>)}
      {steps.some(({ status, standing }) => status === 'done' && standing.planned.agency === 'emis') && (
        <Badge tone="good">EMIS submitted</Badge>
      )}
      {byHand.length > 0 && <small>Filed: {byHand.map(nameOf).join(', ')}</small>}
    </>
  );
}

function Row({
  close,
  steps,
  finished,
  of,
  overdue,
  next,
  waitingFor,
  drift,
  notLoaded,
  readiness,
}: BoardRow): VNode {
  return (
    <tr>
      <th scope="row">
        <a href={pathOf(close)}>{close.district.name}</a>
        <small>
          {close.irn} · {close.period}
          {close.checklist !== 'fiscal-year' && ` · ${close.frozen.title}`}
        </small>
      </th>
      <td class="nowrap">
        <progress max={of} value={finished} aria-hidden="true" />
        <small>
          {finished} of {of} steps
        </small>
      </td>
      <td>
        <WhereItStands close={close} next={next} />
      </td>
      <td>{readiness && <ReadinessLink readiness={readiness} />}</td>
      <td>{waitingFor.map((owner) => ROLE_NAMES[owner]).join(', ')}</td>
      <td class="nowrap">{overdue > 0 && <span class="overdue">{counted(overdue, 'step')}</span>}</td>
      <td>
        <Filings steps={steps} />
        {drift && <Badge tone="warn">Drift</Badge>}
        {notLoaded && <Badge tone="warn">Changes not loaded</Badge>}
      </td>
    </tr>
  );
}

const boardPage: Page = async ({ services, person, typed }) => {
  const { rows, withoutClose, mailTrouble } = await viewBoard(services, person);
  return {
    title: 'Board',
    body: (
      <>
        {mailTrouble && (
          <Callout tone="warn">
            Mail is held up: {counted(mailTrouble.letters, 'message')}. Closebell keeps trying. The last
            answer was: {mailTrouble.error}
          </Callout>
        )}
        {rows.length + withoutClose.length === 0 ? (
          <p>There are no districts yet.</p>
        ) : (
          <Table
            heads={[
              'District',
              'Progress',
              'Where it stands',
              'Readiness',
              'Waiting for',
              'Overdue',
              'Filings',
            ]}
          >
            {rows.map((row) => (
              <Row {...row} />
            ))}
            {withoutClose.map(({ irn, name, readiness }) => (
              <tr>
                <th scope="row">
                  <a href={`/districts/${irn}`}>{name}</a>
                  <small>{readiness ? `${irn} · ${readiness.period}` : irn}</small>
                </th>
                <td colSpan={2}>
                  <a href={`/districts/${irn}`}>No close has been started</a>
                </td>
                <td colSpan={4}>
                  {readiness ? <ReadinessLink readiness={readiness} /> : <span class="muted">No books</span>}
                </td>
              </tr>
            ))}
          </Table>
        )}
        {runsTheItc(person) && (
          <form method="post" action="/districts" class="card inline">
            <h2>Add a district</h2>
            <Field label="IRN" name="irn" value={typed.irn} />
            <Field label="Name" name="name" value={typed.name} />
            <button>Add district</button>
          </form>
        )}
      </>
    ),
  };
};

export function boardRoutes(site: Site): void {
  site.page('/board', boardPage);
  site.form('/districts', boardPage, async ({ services, person }, { fields: { irn = '', name = '' } }) => {
    const { district } = await addDistrict(services, person, { irn, name });
    return { goTo: `/districts/${district.irn}` };
  });
}

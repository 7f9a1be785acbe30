import type { VNode } from 'preact';
import { agencyOf } from '../../domain/agencies.js';
import { pathOf } from '../../domain/checklist/paths.js';
import { spoken } from '../../domain/day.js';
import { parsePeriod } from '../../domain/period.js';
import { counted } from '../../domain/shown.js';
import { likeliestTaxYear } from '../../services/calendar.js';
import { setDeadline, type DeadlineView } from '../../services/closes/deadlines.js';
import {
  viewW2Filing,
  W2_CHECKLIST,
  type AgencyFilings,
  type Submission,
} from '../../services/w2-filing/filings.js';
import { combine, downloadSubmission, HELD, settleSubmission } from '../../services/w2-filing/submissions.js';
import { sendFile } from '../http.js';
import { ActionForm } from './parts/action-form.js';
import { Badge, Callout, Table } from './parts/basics.js';
import { Field, Form } from './parts/forms.js';
import { Totals } from './parts/result.js';
import { StepBadge } from './parts/steps.js';
import { NearbyYears } from './parts/years.js';
import type { Page, Site } from './site.js';

const CHOSEN = 'district.';

function Deadline({ year, deadline: { day, by, allowed } }: { year: string; deadline: DeadlineView }): VNode {
  return (
    <Form action={`/w2/${year}/deadline`} class="card inline">
      <Field
        label="The ITC's deadline for approved W-2s"
        name="day"
        type="date"
        value={day ?? ''}
        optional
        hint={`${by ? `Set by ${by}. ` : ''}Every district's steps and reminders follow it. The filings are due on ${spoken(allowed.to)}.`}
      />
      <button>Save for all districts</button>
    </Form>
  );
}

function Combined({ year, submission }: { year: string; submission: Submission }): VNode {
  const { id, result, filings, isWhole, isConfirmed } = submission;
  const path = `/w2/${year}/submissions/${id}`;
  return (
    <div class="card">
      <h3>
        One file for {counted(filings.length, 'district')}{' '}
        <Badge tone={isConfirmed ? 'good' : 'act'}>{isConfirmed ? 'Confirmed' : 'To upload'}</Badge>
      </h3>
      <p>{filings.map(({ close }) => close.district.name).join(', ')}</p>
      <Totals result={result} />
      {result.findings.map(({ message }) => (
        <Callout tone="warn">{message}</Callout>
      ))}
      {isWhole ? (
        <ul class="files">
          {result.files.map(({ name, digest, provisional }) => (
            <li>
              <a href={`${path}/file`}>{name}</a> {provisional && <Badge tone="warn">Provisional</Badge>}
              <small>It holds SSNs, so each download is recorded.</small>
              <small class="digest">The file's fingerprint (SHA-256): {digest}</small>
            </li>
          ))}
        </ul>
      ) : (
        <Callout tone="bad">
          A district's filing has been taken back, so this file must not be uploaded. If it has been, that
          district is filed already.
        </Callout>
      )}
      {!isConfirmed && (
        <>
          <ActionForm path={`${path}/confirm`} button="Record it for all of them">
            <Field label="The agency's confirmation number" name="confirmation" />
          </ActionForm>
          <details class="more">
            <summary>The file was not uploaded, or the agency refused it</summary>
            <ActionForm
              path={`${path}/reopen`}
              button="Take all these filings back"
              note={{ label: 'What happened?', required: true }}
            />
          </details>
        </>
      )}
    </div>
  );
}

function Agency({ year, agency, how, filings, submissions }: AgencyFilings & { year: string }): VNode | null {
  // The states and cities follow SSA, and until then it is not settled which of them a district has.
  const shown = filings.filter(({ step }) => agency === 'ssa' || step.status !== 'pending');
  const mayCombine = how.channel === 'hand-off' && shown.some(({ step }) => step.status === 'ready');
  return shown.length === 0 ? null : (
    <section id={agency}>
      <h2>{agencyOf(agency).name}</h2>
      <Form action={`/w2/${year}/agencies/${agency}`}>
        <Table heads={['District', 'Filing']}>
          {shown.map(({ close, step, act }) => (
            <tr>
              <th scope="row">
                {mayCombine && step.status === 'ready' && (
                  <input
                    type="checkbox"
                    name={CHOSEN + close.irn}
                    aria-label={`Include ${close.district.name}`}
                    checked
                  />
                )}{' '}
                <a href={pathOf(close, step.id)}>{close.district.name}</a>
              </th>
              <td>
                {step.status === 'pending' ? (
                  <Badge tone="plain">Not approved yet</Badge>
                ) : (
                  <StepBadge step={step} />
                )}{' '}
                {act?.combined && <span class="muted">in a combined file</span>}
              </td>
            </tr>
          ))}
        </Table>
        {mayCombine && (
          <p>
            <button>Combine the ticked districts</button>
          </p>
        )}
      </Form>
      {submissions.map((submission) => (
        <Combined year={year} submission={submission} />
      ))}
    </section>
  );
}

const w2Page: Page = async ({ services, person, param }) => {
  const { year, deadline, agencies, restored } = await viewW2Filing(
    services,
    person,
    param('year') || (await likeliestTaxYear(services)),
  );
  return {
    title: `W-2 filing, ${year}`,
    body: (
      <>
        <p class="facts">
          <NearbyYears period={parsePeriod(year)} pathOf={(name) => `/w2/${name}`} />
          <a href={`/law?period=${year}#bso_user_id`}>The ITC's BSO user ID and details</a>
        </p>
        {restored && <Callout tone="warn">{HELD}</Callout>}
        <Deadline year={year} deadline={deadline} />
        <p>
          {agencies.some(({ filings }) => filings.length > 0)
            ? "Combining hands over each ticked district's approved file, and makes one file of them under the ITC's name. You upload it, and record the agency's confirmation once. A district can also be filed alone, from its own step. Its states and cities appear once SSA has confirmed."
            : `No district has started its calendar year-end close for ${year}.`}
        </p>
        {agencies.map((one) => (
          <Agency {...one} year={year} />
        ))}
      </>
    ),
  };
};

export function w2FilingRoutes(site: Site): void {
  site.page('/w2', w2Page);
  site.page('/w2/:year', w2Page);
  site.form('/w2/:year/deadline', w2Page, async ({ services, person, param }, { fields: { day } }) => {
    await setDeadline(services, person, { checklist: W2_CHECKLIST, period: param('year'), day });
    return { notice: day ? 'The deadline is set.' : "There is no deadline of the ITC's own." };
  });
  site.form('/w2/:year/agencies/:agency', w2Page, async ({ services, person, param }, { fields }) => {
    const [year, agency] = [param('year'), param('agency')];
    const districts = Object.keys(fields).flatMap((name) =>
      name.startsWith(CHOSEN) ? name.slice(CHOSEN.length) : [],
    );
    await combine(services, person, { year, agency, districts });
    return { goTo: `/w2/${encodeURIComponent(year)}#${agency}` };
  });
  for (const action of ['confirm', 'reopen'] as const)
    site.form(
      `/w2/:year/submissions/:id/${action}`,
      w2Page,
      async ({ services, person, param }, { fields: { note, confirmation } }) => {
        await settleSubmission(services, person, param('year'), param('id'), { action, note, confirmation });
        return { goTo: `/w2/${encodeURIComponent(param('year'))}` };
      },
    );
  site.route('GET', '/w2/:year/submissions/:id/file', async ({ services, person, param }, _, reply) =>
    sendFile(reply, await downloadSubmission(services, person, param('year'), param('id'))),
  );
}

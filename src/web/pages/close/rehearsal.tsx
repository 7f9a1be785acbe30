import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import {
  numbersWith,
  OUTCOMES,
  resultOfRehearsal,
  verdictOn,
  type RehearsedStep,
} from '../../../domain/checklist/rehearsal.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { spoken } from '../../../domain/day.js';
import { viewRehearsal } from '../../../services/rehearsal/readiness.js';
import { rendered } from '../../../services/showing/renderings.js';
import { sendFile } from '../../http.js';
import { Badge, Callout, Table, type Tone } from '../parts/basics.js';
import { Findings } from '../parts/findings.js';
import { pathOfRehearsal } from '../parts/readiness.js';
import { Formats } from '../parts/result.js';
import type { Page, Site, Visit } from '../site.js';

const STEM = 'rehearsal';

const TONES: Record<RehearsedStep['outcome'], Tone> = {
  blocked: 'bad',
  warning: 'warn',
  clear: 'good',
  'needs-person': 'plain',
  'not-applicable': 'plain',
};

function keyOf({ param }: Visit): Parameters<typeof viewRehearsal>[2] {
  return { irn: param('irn'), checklist: param('checklist'), period: param('period') };
}

function Outcome({ outcome }: RehearsedStep): VNode {
  return <Badge tone={TONES[outcome]}>{OUTCOMES[outcome]}</Badge>;
}

const rehearsalPage: Page = async (visit) => {
  const { district, rehearsal } = await viewRehearsal(visit.services, visit.person, keyOf(visit));
  const { title, period, asOf, notices, steps } = rehearsal;
  const withFindings = Object.keys(OUTCOMES).flatMap((outcome) =>
    steps.filter((step) => step.outcome === outcome && step.findings.length > 0),
  );
  return {
    title: `Rehearsal: ${title}, ${period}`,
    crumbs: [[district.name, `/districts/${district.irn}`]],
    body: (
      <>
        <p class="facts">
          <span>Books as of {spoken(asOf)}</span>
        </p>
        <p class="guidance">
          Each import runs all of the checklist's checks, as if nothing had been done or waived yet. It
          changes nothing and sends nothing.
        </p>
        <Callout tone={numbersWith(steps, 'blocked').length > 0 ? 'bad' : 'good'}>
          <p>
            <strong>{verdictOn(steps)}</strong>
          </p>
          {notices.map((notice) => (
            <p>{notice}</p>
          ))}
        </Callout>
        <Formats path={pathOfRehearsal(keyOf(visit))} stem={STEM} />
        {withFindings.map((step) => (
          <section>
            <h2>
              {numberOf(step)}. {step.title} <Outcome {...step} />
            </h2>
            <Findings stem={step.id} findings={step.findings} period={period} />
          </section>
        ))}
        <h2>Every step</h2>
        <Table heads={['Step', 'Who', 'Outcome']} kind="steps">
          {steps.map((step) => (
            <tr>
              <th scope="row">
                <span class="no">{numberOf(step)}</span>
                {step.title}
              </th>
              <td>{ROLE_NAMES[step.owner]}</td>
              <td>
                <Outcome {...step} />
              </td>
            </tr>
          ))}
        </Table>
      </>
    ),
  };
};

export function rehearsalRoutes(site: Site): void {
  const path = '/districts/:irn/rehearsals/:checklist/:period';
  site.page(path, rehearsalPage);
  site.route('GET', `${path}/files/:name`, async (visit, _, reply) => {
    const { district, rehearsal } = await viewRehearsal(visit.services, visit.person, keyOf(visit));
    const shown = { stem: STEM, result: resultOfRehearsal(rehearsal) };
    return sendFile(reply, await rendered(visit.services, [shown], district.name, visit.param('name')));
  });
}

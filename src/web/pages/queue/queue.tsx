import type { VNode } from 'preact';
import { z } from 'zod';
import { counted } from '../../../domain/shown.js';
import { startables } from '../../../services/calendar.js';
import { settle } from '../../../services/closes/catch-up.js';
import { checked } from '../../../services/fields.js';
import { actOnMany, retry, startForAll, type Tally, type Ticked } from '../../../services/queue/batches.js';
import { filesOfMany } from '../../../services/queue/files.js';
import { nudgeMany } from '../../../services/queue/nudge.js';
import { BATCH_ACTIONS, viewQueue, type Queue } from '../../../services/queue/queue.js';
import type { Services } from '../../../services/services.js';
import { Empty, Table } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import { namesOf, PaceBadge, Since } from '../parts/pace.js';
import { chosenClose, WhichClose } from '../parts/start-close.js';
import { CloseLink, nameOfClose, StepBadge, StepLink } from '../parts/steps.js';
import { PATIENCE_MS, type Page, type Sequel, type Site } from '../site.js';
import { BatchCard, ForTheTicked, Tick, tickedIn } from './batch.js';

function Stalled({ stalled, mailTrouble }: Queue): VNode | null {
  if (stalled.length === 0 && !mailTrouble) return null;
  return (
    <section>
      <h2>After an outage</h2>
      <Form action="/queue/retry" class="card" working="Trying again…">
        {mailTrouble && (
          <p>
            Mail is held up: {counted(mailTrouble.letters, 'message')}. The mail server's last answer was:{' '}
            {mailTrouble.error}
          </p>
        )}
        {stalled.length > 0 && (
          <>
            <p>
              These failed, or are waiting for a server. A file that may have arrived is never sent again by
              this.
            </p>
            <Table heads={['Close', 'Step', 'Status']}>
              {stalled.map(({ close, step, digest }) => (
                <tr>
                  <th scope="row">
                    <Tick close={close} step={step.id} digest={digest}>
                      {nameOfClose(close)}
                    </Tick>
                  </th>
                  <td>
                    <StepLink close={close} step={step} />
                  </td>
                  <td>
                    <StepBadge step={step} />
                  </td>
                </tr>
              ))}
            </Table>
          </>
        )}
        {stalled.length > 0 ? <ForTheTicked>Try again now</ForTheTicked> : <button>Try again now</button>}
      </Form>
    </section>
  );
}

function Blocked({ blocked, today }: Queue): VNode | null {
  return blocked.length === 0 ? null : (
    <section>
      <h2>Blocked in the districts</h2>
      <p class="muted">The district corrects its books, or you waive the errors at the step.</p>
      <Table heads={['Step', 'Close', 'Blocked since', 'Why']}>
        {blocked.map(({ close, step, since }) => {
          const { errors = 0, questions = [], inDoubt } = step.standing.step.report ?? {};
          return (
            <tr>
              <th scope="row">
                <StepLink close={close} step={step} />
              </th>
              <td>
                <CloseLink close={close} />
              </td>
              <td>
                <Since day={since} today={today} />
              </td>
              <td>
                {inDoubt
                  ? 'Its file may or may not have arrived. The district must ask the agency'
                  : questions.length > 0
                    ? 'It needs a figure or a date from you'
                    : counted(errors, 'error')}
              </td>
            </tr>
          );
        })}
      </Table>
    </section>
  );
}

function Nudges({ waiting, today }: Queue): VNode | null {
  return waiting.length === 0 ? null : (
    <section>
      <h2>Waiting for the districts</h2>
      <Form action="/queue/nudge" class="card">
        <p>
          A nudge mails whoever the close is waiting for, with links to their steps. Each gets one a day at
          most.
        </p>
        <Table heads={['Close', 'Status', 'Waiting for']}>
          {waiting.map((one) => (
            <tr>
              <th scope="row">
                <Tick close={one.close}>{nameOfClose(one.close)}</Tick>
              </th>
              <td>
                <PaceBadge {...one} /> <span class="muted">{one.why}</span>
              </td>
              <td>
                {one.waits.map((wait) => (
                  <div>
                    {namesOf(wait)}{' '}
                    <span class="muted">
                      since <Since day={wait.since} today={today} />
                    </span>
                  </div>
                ))}
              </td>
            </tr>
          ))}
        </Table>
        <ForTheTicked>Nudge the ticked districts</ForTheTicked>
      </Form>
    </section>
  );
}

const queuePage: Page = async ({ services, person, typed }) => {
  const queue = await viewQueue(services, person);
  return {
    title: 'Queue',
    body: (
      <>
        <Stalled {...queue} />
        <section>
          <h2>Yours to do</h2>
          {queue.batches.length === 0 && (
            <Empty title="No step is waiting for the ITC.">
              Filings, backups and closings gather here as the districts reach them.
            </Empty>
          )}
          {queue.batches.map((batch) => (
            <BatchCard batch={batch} today={queue.today} />
          ))}
        </section>
        <Blocked {...queue} />
        <Nudges {...queue} />
        <section id="start">
          <h2>Start a close for all districts</h2>
          <Form action="/queue/start" class="card reading" working="Starting each district's close…">
            <p>A district that has started it already is left as it is. Each clerk is told what is ready.</p>
            <WhichClose offered={await startables(services)} typed={typed} />
            <button>Start it for all</button>
          </Form>
        </section>
      </>
    ),
  };
};

/** @param did what was done, given a count of closes in words */
function told({ done, refused }: Tally, did: (closes: string) => string): Sequel {
  const closes = [...new Set(done)];
  return {
    notice: closes.length > 0 && `${did(counted(closes.length, 'close'))}: ${closes.join('; ')}.`,
    ...(refused.length > 0 && {
      problem: { status: 409, message: 'These were left as they were:', details: refused },
    }),
  };
}

async function settleAll(services: Services, ticked: readonly Ticked[]): Promise<void> {
  await Promise.all(ticked.map(({ closeId }) => settle(services, closeId, PATIENCE_MS)));
}

export function queueRoutes(site: Site): void {
  site.page('/queue', queuePage);
  site.form('/queue/steps/:action', queuePage, async ({ services, person, param }, { fields }) => {
    const action = checked(z.enum(BATCH_ACTIONS, 'There is no such action.'), param('action'));
    const ticked = tickedIn(fields);
    const tally = await actOnMany(services, person, { action, key: fields.once }, ticked);
    await settleAll(services, ticked);
    return told(tally, (closes) => `${action === 'run' ? 'Ran the step' : 'Recorded'} in ${closes}`);
  });
  site.form('/queue/files', queuePage, async ({ services, person }, { fields }) => ({
    file: await filesOfMany(services, person, tickedIn(fields)),
  }));
  site.form('/queue/retry', queuePage, async ({ services, person }, { fields }) => {
    const ticked = tickedIn(fields);
    const tally = await retry(services, person, fields.once, ticked);
    await settleAll(services, ticked);
    return ticked.length === 0
      ? { notice: `Closebell is trying ${counted(tally.letters, 'message')} again.` }
      : told(tally, (closes) => `Tried again in ${closes}`);
  });
  site.form('/queue/nudge', queuePage, async ({ services, person }, { fields }) =>
    told(
      await nudgeMany(
        services,
        person,
        tickedIn(fields).map(({ closeId }) => closeId),
      ),
      (closes) => `Nudged in ${closes}`,
    ),
  );
  site.form('/queue/start', queuePage, async ({ services, person }, { fields }) => {
    const { had, title, ...tally } = await startForAll(services, person, chosenClose(fields));
    const started = `${title}: started for ${counted(tally.done.length - had, 'district')}.`;
    return { ...told(tally, String), notice: had > 0 ? `${started} ${had} had started already.` : started };
  });
}

import type { VNode } from 'preact';
import { SIGNERS } from '../../domain/checklist/roles.js';
import { isOfTheItc, reachOf } from '../../services/access.js';
import { districtsOf } from '../../services/districts.js';
import { myWork, type MyWork, type WorkItem } from '../../services/my-work/my-work.js';
import { Badge, Callout, Empty } from './parts/basics.js';
import { CloseCard } from './parts/closes.js';
import { Classic, Due, nameOfClose, ownerOf, StepBadge, StepLink, StepNumbers } from './parts/steps.js';
import type { Page, Site } from './site.js';

const MOST_CLOSES = 8;

function Item({ close, step, children }: WorkItem & { children: VNode }): VNode {
  return (
    <li>
      <div>
        <StepLink close={close} step={step} /> <Classic step={step} />
        <small>{nameOfClose(close)}</small>
      </div>
      <div>{children}</div>
      <div class="due">
        Due <Due step={step} />
      </div>
    </li>
  );
}

function Now({ now, closes, needBooks }: MyWork): VNode {
  return (
    <section>
      <h2>Yours now</h2>
      {needBooks.map((close) => (
        <Callout tone="warn">
          {close.district.name} has no books yet, so the checks for {close.period} cannot run.{' '}
          <a href={`/districts/${close.irn}#import`}>Import the books</a>
        </Callout>
      ))}
      {now.length + needBooks.length === 0 && (
        <Empty title="Nothing is waiting for you.">
          {closes.length > 0 ? 'A step appears here as soon as it is yours.' : 'No close is under way.'}
        </Empty>
      )}
      {now.length > 0 && (
        <ul class="work">
          {now.map((item) => (
            <Item {...item}>
              {item.sentBack ? <Badge tone="warn">Sent back</Badge> : <StepBadge step={item.step} />}
            </Item>
          ))}
        </ul>
      )}
    </section>
  );
}

const workPage: Page = async ({ services, person }) => {
  const work = await myWork(services, person);
  const { next, overdueWithOthers, closes } = work;
  const districts = reachOf(person) === 'all' ? [] : await districtsOf(services, person);
  return {
    title: 'My work',
    body: (
      <>
        {person.grants.length === 0 && (
          <Callout tone="warn">You have no role yet. Ask your ITC for one.</Callout>
        )}
        {isOfTheItc(person) && (
          <p>
            The <a href="/queue">Queue</a> has the ITC's steps in batches.
          </p>
        )}
        <Now {...work} />
        {overdueWithOthers.length > 0 && (
          <section>
            <h2>Overdue with others</h2>
            <ul class="work">
              {overdueWithOthers.map((item) => (
                <Item {...item}>
                  <span class="muted">With: {ownerOf(item.step)}</span>
                </Item>
              ))}
            </ul>
          </section>
        )}
        {next.length > 0 && (
          <section>
            <h2>Coming next</h2>
            <ul class="work">
              {next.map((item) => (
                <Item {...item}>
                  {item.step.status === 'waiting' ? (
                    <StepBadge step={item.step} />
                  ) : (
                    <span class="muted">
                      After <StepNumbers close={item.close} steps={item.heldUpBy} beside={item.step} />
                    </span>
                  )}
                </Item>
              ))}
            </ul>
          </section>
        )}
        {closes.length > 0 && closes.length <= MOST_CLOSES && (
          <section>
            <h2>Closes under way</h2>
            {closes.map((summary) => (
              <CloseCard summary={summary} withDistrict />
            ))}
          </section>
        )}
        {districts.length > 0 && (
          <section>
            <h2>My districts</h2>
            <ul class="work">
              {districts.map(({ irn, name }) => (
                <li>
                  <div>
                    <a href={`/districts/${irn}`}>{name}</a>
                    <small>Its books, its reports and all its closes. A new close is started here.</small>
                  </div>
                </li>
              ))}
            </ul>
          </section>
        )}
        <p class="muted">
          On <a href="/account">your own page</a> you can choose your mail and get these dates in your
          calendar
          {person.grants.some(({ role }) => SIGNERS.some((signer) => signer === role)) &&
            ', and name a stand-in for when you are away'}
          .
        </p>
      </>
    ),
  };
};

export function myWorkRoutes(site: Site): void {
  site.page('/work', workPage);
}

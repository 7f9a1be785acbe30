import type { VNode } from 'preact';
import { districtsOf } from '../../services/districts.js';
import { myWork, type WorkItem } from '../../services/my-work.js';
import { reachOf } from '../../services/access.js';
import { Callout, Table } from './parts/basics.js';
import { CloseLink, Due, StepBadge, StepLink } from './parts/steps.js';
import type { Site } from './site.js';

function Items({ items }: { items: readonly WorkItem[] }): VNode {
  return (
    <Table heads={['Step', 'Status', 'Close', 'Due']}>
      {items.map(({ close, step }) => (
        <tr>
          <td>
            <StepLink close={close} step={step} />
          </td>
          <td>
            <StepBadge step={step} />
          </td>
          <td>
            <CloseLink close={close} />
          </td>
          <td>
            <Due step={step} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function myWorkRoutes(site: Site): void {
  site.page('/work', async ({ services, person }) => {
    const { now, blocked, needBooks } = await myWork(services, person);
    const districts = reachOf(person) === 'all' ? [] : await districtsOf(services, person);
    return {
      title: 'My work',
      body: (
        <>
          {now.length > 0 ? (
            <Items items={now} />
          ) : (
            <p>Nothing is waiting for you. You will get a mail when something is.</p>
          )}
          {needBooks.map((close) => (
            <Callout tone="warn">
              {close.district.name} has no books yet, so its checks cannot run.{' '}
              <a href={`/districts/${close.irn}#import`}>Import the books</a>
            </Callout>
          ))}
          {blocked.length > 0 && (
            <>
              <h2>Blocked in the districts</h2>
              <p class="muted">These may need a waiver or a legal figure from you.</p>
              <Items items={blocked} />
            </>
          )}
          {districts.length > 0 && (
            <>
              <h2>My districts</h2>
              <ul>
                {districts.map(({ irn, name }) => (
                  <li>
                    <a href={`/districts/${irn}`}>{name}</a>{' '}
                    <span class="muted">import books, start a close</span>
                  </li>
                ))}
              </ul>
            </>
          )}
        </>
      ),
    };
  });
}

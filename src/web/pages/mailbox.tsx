import type { VNode } from 'preact';
import { mailFor } from '../../services/mailbox.js';
import { Empty, When } from './parts/basics.js';
import type { Site } from './site.js';

const MOST_MESSAGES = 200;

/** Only the path of a link is kept, so it leads nowhere but to this server. */
function Line({ text }: { text: string }): VNode {
  const [, path] = /^https?:\/\/[^/\s]+(\/(?![/\\])\S*)$/.exec(text) ?? [];
  return (
    <>
      {path ? <a href={path}>{text}</a> : text}
      {'\n'}
    </>
  );
}

export function mailboxRoutes(site: Site): void {
  site.page('/mailbox', ({ services, person, param }) => {
    const mine = param('all') === '';
    const visible = mailFor(services, person);
    const messages = visible.filter(({ to }) => !mine || to.includes(person.email));
    return {
      title: 'Mailbox',
      width: 'reading',
      body: (
        <>
          <p class="muted">
            No mail server is set, so Closebell's mail ends up here, newest first.{' '}
            {messages.length < visible.length && <a href="/mailbox?all=yes">Show everyone's</a>}
          </p>
          {messages.length === 0 && <Empty title="There is no mail for you." />}
          {messages.slice(0, MOST_MESSAGES).map(({ at, to, subject, text }, index) => (
            <details class="letter" open={index === 0}>
              <summary>
                {subject}
                <small>
                  To {to.join(', ')} · <When at={new Date(at)} />
                </small>
              </summary>
              <pre>
                {text
                  .trim()
                  .split(/\r?\n/)
                  .map((line) => (
                    <Line text={line} />
                  ))}
              </pre>
            </details>
          ))}
        </>
      ),
    };
  });
}

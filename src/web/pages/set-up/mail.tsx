import type { VNode } from 'preact';
import { dropMailTo, mailStanding, sendTestMail, type MailStanding } from '../../../services/set-up/mail.js';
import { Callout, Table, When, Working } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

function LastTest({ lastTest, hasServer }: MailStanding): VNode | null {
  if (!lastTest) return null;
  const { recipient, sentAt, lastError } = lastTest;
  if (lastError !== null)
    return <Callout tone="bad">{`The test mail to ${recipient} was not taken: ${lastError}`}</Callout>;
  if (!sentAt) return <Working>Handing the test mail to the mail server…</Working>;
  return (
    <Callout tone="good">
      The {hasServer ? 'mail server' : 'local mailbox'} took the test mail to {recipient} on{' '}
      <When at={sentAt} />.{' '}
      {hasServer ? 'If it has not arrived, look among the spam.' : <a href="/mailbox">Read it</a>}
    </Callout>
  );
}

const mailPage: Page = async ({ services, person }) => {
  const standing = await mailStanding(services, person);
  const { hasServer, lastTest, heldUp } = standing;
  return {
    title: 'Mail',
    tabs: <SetUpTabs person={person} at="/mail" />,
    live: lastTest && !lastTest.sentAt && lastTest.lastError === null ? 'running' : undefined,
    body: (
      <div class="reading">
        {!hasServer && (
          <Callout tone="warn">
            No mail server is set, so all mail stays in the Mailbox here. Whoever runs the server sets{' '}
            <code>SMTP_URL</code> and <code>MAIL_FROM</code>, and starts Closebell again.
          </Callout>
        )}
        <LastTest {...standing} />
        <Form action="/mail" class="card">
          <h2>Send a test mail</h2>
          <p>
            It goes to {person.email}. Links in mail lead to <code>{services.url}</code>.
          </p>
          <button>Send me a test mail</button>
        </Form>
        {heldUp.length > 0 && (
          <section>
            <h2>Mail that is held up</h2>
            <p>
              Closebell keeps trying, or you can <a href="/queue">try again now</a>. If an address is wrong,
              take its roles away, invite the right one, and drop its mail.
            </p>
            <Table heads={['To', 'Messages', 'The last answer', 'Change']}>
              {heldUp.map(({ recipient, letters, error }) => (
                <tr>
                  <th scope="row">{recipient}</th>
                  <td>{letters}</td>
                  <td>{error}</td>
                  <td>
                    <Form action="/mail/drop">
                      <input type="hidden" name="recipient" value={recipient} />
                      <button class="quiet" aria-label={`Drop the mail to ${recipient}`}>
                        Drop
                      </button>
                    </Form>
                  </td>
                </tr>
              ))}
            </Table>
          </section>
        )}
      </div>
    ),
  };
};

export function mailRoutes(site: Site): void {
  site.page('/mail', mailPage);
  site.form('/mail/drop', mailPage, async ({ services, person }, { fields: { recipient = '' } }) => {
    await dropMailTo(services, person, recipient);
    return { goTo: '/mail' };
  });
  site.form('/mail', mailPage, async ({ services, person }) => {
    await sendTestMail(services, person);
    return { goTo: '/mail' };
  });
}

import type { ComponentChildren, VNode } from 'preact';
import { spoken, type Day } from '../../../domain/day.js';
import { isAdmin, runsTheItc } from '../../../services/access.js';
import type { Person } from '../../../services/services.js';
import type { Problem } from '../../http.js';

interface LayoutProps {
  readonly title: string;
  readonly body: ComponentChildren;
  readonly busy?: boolean;
  readonly person: Person | null;
  readonly problem?: Problem;
  readonly notice?: ComponentChildren;
  readonly sampleDay: Day | null;
  readonly hasMailbox: boolean;
}

function Navigation({ person, hasMailbox }: { person: Person; hasMailbox: boolean }): VNode {
  return (
    <>
      <nav aria-label="Main">
        <a href="/work">My work</a>
        <a href="/board">Board</a>
        <a href="/emis">EMIS</a>
        <a href="/law">Legal figures</a>
        {runsTheItc(person) && <a href="/w2">W-2 filing</a>}
        {isAdmin(person) && <a href="/people">People</a>}
        {isAdmin(person) && <a href="/delivery">Delivery</a>}
        {hasMailbox && <a href="/mailbox">Mailbox</a>}
      </nav>
      <form method="post" action="/sign-out">
        <a href="/account">{person.name}</a>
        <button class="quiet">Sign out</button>
      </form>
    </>
  );
}

export function Layout({
  title,
  body,
  busy,
  person,
  problem,
  notice,
  sampleDay,
  hasMailbox,
}: LayoutProps): VNode {
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        {busy && <meta http-equiv="refresh" content="2" />}
        <title>{`${title} · Closebell`}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>
        {sampleDay && (
          <p class="sample">
            This is a sample. Its districts, people and pay, and the legal figures that its ITC entered, are
            all invented. Its calendar stands at {spoken(sampleDay)}.
          </p>
        )}
        <header>
          <a class="brand" href="/">
            Closebell
          </a>
          {person && <Navigation person={person} hasMailbox={hasMailbox} />}
        </header>
        <main>
          <h1>{title}</h1>
          {problem && (
            <div class="callout bad" role="alert">
              <p>{problem.message}</p>
              {problem.details.length > 0 && (
                <ul>
                  {problem.details.map((detail) => (
                    <li>{detail}</li>
                  ))}
                </ul>
              )}
            </div>
          )}
          {notice && (
            <div class="callout good" role="status">
              {notice}
            </div>
          )}
          {body}
        </main>
      </body>
    </html>
  );
}

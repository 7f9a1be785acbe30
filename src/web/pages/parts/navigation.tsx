import type { VNode } from 'preact';
import { isOfTheItc, runsTheItc } from '../../../services/access.js';
import type { Person } from '../../../services/services.js';

const SET_UP =
  /^\/(set-up|districts$|people|security|checklist|holidays|law|layouts|delivery|recurring|mail$)/;

export function SignOut({ name }: { name?: string }): VNode {
  return (
    <form method="post" action="/sign-out" class="who">
      {name && <a href="/account">{name}</a>}
      <button class="quiet">Sign out</button>
    </form>
  );
}

export function Navigation({
  person,
  hasMailbox,
  path,
}: {
  person: Person;
  hasMailbox: boolean;
  path: string;
}): VNode {
  const runsIt = runsTheItc(person);
  const hasDistrictRole = person.grants.some(({ role }) => role !== 'admin' && role !== 'itc');
  const places: (false | readonly [words: string, href: string, isHere?: boolean])[] = [
    (hasDistrictRole || !isOfTheItc(person)) && ['My work', '/work'],
    ['Board', '/board'],
    isOfTheItc(person) && ['Queue', '/queue'],
    ['EMIS', '/emis'],
    runsIt && ['W-2 filing', '/w2'],
    runsIt ? ['Set-up', '/set-up', SET_UP.test(path)] : ['Legal figures', '/law'],
    hasMailbox && ['Mailbox', '/mailbox'],
  ];
  return (
    <>
      <nav aria-label="Main">
        {places
          .filter((place) => place !== false)
          .map(([words, href, isHere = path.startsWith(href)]) => (
            <a href={href} aria-current={isHere ? 'page' : undefined}>
              {words}
            </a>
          ))}
      </nav>
      <SignOut name={person.name} />
    </>
  );
}

/** Links to pages that stand side by side. */
export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: readonly (readonly [words: string, href: string, isHere: boolean])[];
}): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(([words, href, isHere]) => (
        <a href={href} aria-current={isHere ? 'page' : undefined}>
          {words}
        </a>
      ))}
    </nav>
  );
}

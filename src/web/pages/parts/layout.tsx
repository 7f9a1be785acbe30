import type { ComponentChildren, VNode } from 'preact';
import { spoken, type Day } from '../../../domain/day.js';
import type { Person } from '../../../services/services.js';
import { pathOfAsset } from '../../assets.js';
import type { Problem } from '../../http.js';
import { Here, hrefOf, type Address } from './address.js';
import { Navigation, SignOut } from './navigation.js';

export type Crumb = readonly [words: string, path: string];

export interface Content {
  readonly title: string;
  readonly body: ComponentChildren;
  /** The pages above it, the highest first. */
  readonly crumbs?: readonly Crumb[];
  /** Links to the pages beside it. */
  readonly tabs?: ComponentChildren;
  readonly width?: 'narrow' | 'reading';
  /** It keeps itself up to date: quickly while something is running, or for as long as it is watched. */
  readonly live?: 'running' | 'watched';
  /** Its reader is halfway in, and the only other place for them to go is out. */
  readonly signsOut?: boolean;
}

export interface Banner {
  readonly problem?: Problem;
  readonly notice?: ComponentChildren;
}

interface LayoutProps extends Content, Banner {
  readonly address: Address;
  readonly person: Person | null;
  readonly sampleDay: Day | null;
  readonly hasMailbox: boolean;
}

export const LIVE = 'live';
const EVERY_SECONDS = { running: 1, watched: 10 };

/** An update leaves open whatever the reader has unfolded. */
const HTMX = JSON.stringify({
  includeIndicatorCSS: false,
  history: 'reload',
  morphIgnore: ['data-htmx-powered', 'open'],
});

function Head({ title, live, problem }: LayoutProps): VNode {
  return (
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="htmx-config" content={HTMX} />
      {live === 'running' && (
        <noscript>
          <meta http-equiv="refresh" content="3" />
        </noscript>
      )}
      <title>{`${problem ? 'Problem: ' : ''}${title} · Closebell`}</title>
      <link rel="icon" href={pathOfAsset('bell.svg')} />
      <link rel="stylesheet" href={pathOfAsset('style.css')} />
      <script src={pathOfAsset('htmx.js')} defer />
      <script src={pathOfAsset('pages.js')} type="module" />
    </head>
  );
}

function Banners({ problem, notice }: Banner): VNode {
  return (
    <>
      {notice && (
        <div class="callout good" role="status">
          {notice}
        </div>
      )}
      {problem && (
        <div class="callout bad" role="alert">
          <p>
            <strong>{problem.message}</strong>
          </p>
          {problem.details.length > 0 && (
            <ul>
              {problem.details.map((detail) => (
                <li>{detail}</li>
              ))}
            </ul>
          )}
        </div>
      )}
    </>
  );
}

export function Layout(props: LayoutProps): VNode {
  const { title, body, crumbs = [], tabs, width, live, address, person, sampleDay, hasMailbox } = props;
  const polling = live && {
    'hx-get': hrefOf(address),
    'hx-trigger': `every ${EVERY_SECONDS[live]}s`,
    'hx-select': `#${LIVE}`,
    'hx-swap': 'outerMorph',
    'hx-sync': 'this:abort',
    'hx-indicator': '#stale',
  };
  return (
    <html lang="en">
      <Head {...props} />
      <body>
        <header>
          <a class="skip" href="#main">
            Skip to the content
          </a>
          {sampleDay && (
            <p class="sample">
              A sample: its people, pay and entered legal figures are invented. Today is {spoken(sampleDay)}.
            </p>
          )}
          <div class="bar">
            <a class="brand" href="/">
              <img src={pathOfAsset('bell.svg')} alt="" width={26} height={26} />
              Closebell
            </a>
            {props.signsOut ? (
              <SignOut />
            ) : (
              person && <Navigation person={person} hasMailbox={hasMailbox} path={address.path} />
            )}
          </div>
        </header>
        <main
          id="main"
          class={width}
          tabIndex={-1}
          data-address={(props.problem ?? props.notice) ? hrefOf(address) : undefined}
        >
          {crumbs.length > 0 && (
            <nav class="crumbs" aria-label="Breadcrumbs">
              {crumbs.map(([words, path]) => (
                <a href={path}>{words}</a>
              ))}
            </nav>
          )}
          <div class="title">
            <h1>{title}</h1>
            {live === 'watched' && (
              <label class="check scripted">
                <input type="checkbox" id="updating" checked autocomplete="off" /> Keep up to date
              </label>
            )}
          </div>
          {tabs}
          <div id="stale" role="status" />
          <Banners {...props} />
          <div id={LIVE} {...polling}>
            <Here.Provider value={address}>{body}</Here.Provider>
          </div>
        </main>
      </body>
    </html>
  );
}

import { createContext } from 'preact';

/** Where a page is, even while it is shown in answer to a form. */
export interface Address {
  readonly path: string;
  readonly query: Readonly<Partial<Record<string, string>>>;
}

export const Here = createContext<Address>({ path: '/', query: {} });

/** The address with some of its query changed. What is blank is left out. */
export function hrefOf({ path, query }: Address, changes: Address['query'] = {}): string {
  const pairs = Object.entries({ ...query, ...changes }).flatMap(([name, value]): [string, string][] =>
    value ? [[name, value]] : [],
  );
  return pairs.length === 0 ? path : `${path}?${String(new URLSearchParams(pairs))}`;
}

/** A link must not be able to send someone on to another site. */
export function ownPath(path = ''): string | null {
  return /^\/(?![/\\])[!-~]*$/.test(path) ? path : null;
}

/** With scripts on, a link or a form fetches the page that it leads to, and takes from it only the part with this id. */
export function swapping(id: string, href: string): Record<string, string> {
  return {
    'hx-get': href,
    'hx-select': `#${id}`,
    'hx-target': `#${id}`,
    'hx-swap': 'outerMorph',
    'hx-sync': `#${id}:replace`,
    'hx-indicator': `#${id}`,
    'hx-replace-url': 'true',
  };
}

/** A search that runs as it is typed. */
export const AS_TYPED = { 'hx-trigger': 'input delay:250ms, submit' };

import { issueToken } from '../../src/services/sign-in/tokens.js';
import { USUAL, type How } from '../system/route-rules.js';
import { textIn } from './contents.js';
import { formOf } from './district.js';
import type { anItc } from './itc.js';

/** A rule's request, with each `{thing}` as `thingNamed` gives it. */
export function requestOf(route: string, how: How, thingNamed: (name: string) => unknown) {
  const [method, pattern] = route.split(' ');
  const address = pattern.replace(/(?<=([^/]*)\/):(\w+)/g, (_, before, name) => {
    const value = how.with?.[name] ?? USUAL[before];
    if (!value) throw new Error(`Say what stands for :${name} in the rule for ${route}.`);
    return value;
  });
  const filled = (text: string) => text.replace(/\{(\w+)\}/g, (_, name) => String(thingNamed(name)));
  return {
    method,
    path: filled(address + (how.query ? `?${how.query}` : '')),
    body: JSON.parse(filled(JSON.stringify(how.body ?? {}))),
    files: typeof how.file === 'string' ? thingNamed(how.file.slice(1, -1)) : how.file,
  };
}

export const isOfApi = (path: string) => path.startsWith('/api/');

/** Someone who sends requests: to the API with their token, and to the pages with their cookie. With no name, nobody. */
export async function walker(itc: ReturnType<typeof anItc>, name?: string, browser?) {
  const person = itc.people[name];
  const token = person && (await issueToken(itc.services, person));
  browser ??= person && (await itc.signIn(name));

  async function send({ method, path, body, files }, { headers = {}, byCookie = !isOfApi(path) } = {}) {
    const fields = method !== 'POST' ? undefined : files ? formOf(files, body) : body;
    const isJson = fields && !files && isOfApi(path);
    const response = await (byCookie && browser
      ? browser.request(path, fields, headers)
      : fetch(itc.url + path, {
          method,
          redirect: 'manual',
          headers: {
            ...(token && { authorization: `Bearer ${token}` }),
            ...(isJson && { 'content-type': 'application/json' }),
            ...headers,
          },
          body: isJson ? JSON.stringify(fields) : files ? fields : fields && new URLSearchParams(fields),
        }));
    const text = await textIn(new Uint8Array(await response.arrayBuffer()));
    return { status: response.status, headers: response.headers, text };
  }
  return { id: person?.id, send };
}

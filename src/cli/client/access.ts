import { BadInput } from '../../domain/bad-input.js';
import { fileAt } from '../../formats/books/from-disk.js';

export interface ServerFlags {
  readonly url?: string;
  readonly tokenFile?: string;
  readonly allowHttp?: boolean;
}

/** Where a Closebell is, and the token that it is called with. */
export interface Access {
  readonly url: string;
  readonly token: string;
}

const MAKE_ONE = 'Make one under Account, or with "closebell token add".';

/** Plain http, to another machine. */
export function isInTheClear(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return protocol === 'http:' && !/^(127(\.\d+){3}|\[::1\]|localhost)$/.test(hostname);
}

export function addressIn({ url, allowHttp }: ServerFlags, env: NodeJS.ProcessEnv): string {
  const typed = (url ?? env.CLOSEBELL_URL ?? '').trim();
  if (!typed) throw new BadInput("Give Closebell's address with --url, or in CLOSEBELL_URL.");
  if (!/^https?:\/\/[^/\s@?#]+(\/|\/api\/?)?$/i.test(typed) || !URL.canParse(typed))
    throw new BadInput(
      `${url === undefined ? 'CLOSEBELL_URL' : '--url'} must look like https://closebell.example.org, with no path.`,
    );
  const { origin } = new URL(typed);
  if (isInTheClear(origin) && !allowHttp)
    throw new BadInput(
      `At ${origin}, the token and the payroll would cross the network unencrypted. Use its https address, or add --allow-http.`,
    );
  return origin;
}

export function hasToken({ tokenFile }: ServerFlags, env: NodeJS.ProcessEnv): boolean {
  return Boolean(tokenFile ?? (env.CLOSEBELL_TOKEN || env.CLOSEBELL_TOKEN_FILE));
}

/** No message quotes it. */
async function tokenIn({ tokenFile }: ServerFlags, env: NodeJS.ProcessEnv): Promise<string> {
  const path = tokenFile ?? (env.CLOSEBELL_TOKEN ? '' : env.CLOSEBELL_TOKEN_FILE);
  if (/^cb_[0-9a-f]+$/.test(path ?? ''))
    throw new BadInput(
      'That is a token, and not the name of a file. Put it in a file, or in CLOSEBELL_TOKEN.',
    );
  const text = path ? Buffer.from((await fileAt(path, 1)).bytes).toString('latin1') : env.CLOSEBELL_TOKEN;
  if (text === undefined || (!path && !text))
    throw new BadInput(`Give an API token in CLOSEBELL_TOKEN, or in a file with --token-file. ${MAKE_ONE}`);
  // A token is plain ASCII, so this finds it in UTF-16 too, and among the lines that were printed with it.
  const [token, ...others] = new Set(text.replaceAll('\0', '').match(/cb_[\w-]+/g));
  if (!token)
    throw new BadInput(`${path || 'CLOSEBELL_TOKEN'} holds no token. One starts with cb_. ${MAKE_ONE}`);
  if (others.length > 0) throw new BadInput(`${path || 'CLOSEBELL_TOKEN'} holds several tokens. Leave one.`);
  return token;
}

export async function accessIn(flags: ServerFlags, env: NodeJS.ProcessEnv): Promise<Access> {
  return { url: addressIn(flags, env), token: await tokenIn(flags, env) };
}

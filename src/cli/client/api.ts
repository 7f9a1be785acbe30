import { randomUUID } from 'node:crypto';
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { oneLine } from '../../formats/results/text.js';
import { EXIT, Failure } from '../output/output.js';
import { whyUnreachable, wordsOf } from '../unreachable.js';
import type { Access } from './access.js';

/** A server answers nobody while it reads large books, which takes minutes. `fetch` would give up after five. */
const SILENCE_MS = 30 * 60_000;
const PIECE_BYTES = 2 ** 18;

export interface Upload {
  readonly files: readonly SuppliedFile[];
  /** Hears how many bytes have gone, of how many. */
  readonly onSent: (sent: number, of: number) => void;
}

const refusal = z.object({ error: z.string(), details: z.array(z.string()) });

/** By hand, since `FormData` would copy every file, and tell nothing of how far it has got. */
function multipartOf({ files, onSent }: Upload): { headers: Record<string, string>; body: Readable } {
  const boundary = `closebell-${randomUUID()}`;
  const parts = [
    ...files.flatMap(({ name, bytes }) => [
      Buffer.from(
        `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="${name.replace(/["\\\p{Cc}]/gu, '_')}"\r\nContent-Type: application/octet-stream\r\n\r\n`,
      ),
      bytes,
      Buffer.from('\r\n'),
    ]),
    Buffer.from(`--${boundary}--\r\n`),
  ];
  const length = parts.reduce((all, part) => all + part.length, 0);
  function* pieces(): Generator<Uint8Array> {
    let sent = 0;
    for (const part of parts)
      for (let at = 0; at < part.length; at += PIECE_BYTES) {
        const piece = part.subarray(at, at + PIECE_BYTES);
        yield piece;
        onSent((sent += piece.length), length);
      }
  }
  return {
    headers: {
      'content-type': `multipart/form-data; boundary=${boundary}`,
      'content-length': String(length),
    },
    body: Readable.from(pieces(), { highWaterMark: 1 }),
  };
}

function exchange({ url, token }: Access, path: string, upload?: Upload): Promise<[IncomingMessage, string]> {
  const { headers, body } = upload ? multipartOf(upload) : { headers: {}, body: Readable.from([]) };
  return new Promise((resolve, reject) => {
    const request = (url.startsWith('https:') ? secureRequest : plainRequest)(`${url}/api${path}`, {
      method: upload ? 'POST' : 'GET',
      // A server that refuses early would otherwise hang up on the rest of the upload, and its answer be lost.
      headers: { ...headers, authorization: `Bearer ${token}`, connection: 'keep-alive' },
      agent: false,
      timeout: SILENCE_MS,
    });
    request.on('error', reject).on('timeout', () => request.destroy(new Error('ETIMEDOUT')));
    request.on('response', (response) => {
      body.destroy();
      void text(response)
        .then((answer) => resolve([response, answer]), reject)
        .finally(() => request.destroy());
    });
    body.pipe(request);
  });
}

function jsonIn(answer: string): unknown {
  try {
    return JSON.parse(answer);
  } catch {
    return null;
  }
}

/** What it means when the answer is not one of Closebell's, as a proxy's is not. */
function strangeAnswer(url: string, { statusCode: status = 0, headers }: IncomingMessage): Error {
  if (status >= 500)
    return new Failure(
      EXIT.away,
      `Closebell is away: what stands in front of it at ${url} answers ${status}. Try again later.`,
    );
  if (status === 413)
    return new BadInput(
      `The proxy at ${url} does not take an upload so large. Send the books as a ZIP, or have its limit raised.`,
    );
  // The token is never sent on to another address.
  const onward = headers.location ? `, and leads to ${oneLine(headers.location.replace(/\?.*/, ''))}` : '';
  return new BadInput(
    `${url} does not answer as this release of Closebell does (status ${status}${onward}). Check the address, and that both are of one release.`,
  );
}

function refused(url: string, status: number, { error, details }: z.infer<typeof refusal>): Error {
  const [said, lines] = [oneLine(error), details.map(oneLine)];
  if (status === 401 && said.startsWith('Send a valid token'))
    return new Failure(
      EXIT.notAllowed,
      `${url} does not know this token. It has been revoked, its owner has been removed, or it is another Closebell's. Make a new one.`,
    );
  if ([401, 403, 429].includes(status)) return new Failure(EXIT.notAllowed, `${url} refuses: ${said}`);
  if ([409, 503].includes(status)) return new Failure(EXIT.away, said, ...lines);
  return status >= 500 ? new Failure(EXIT.fault, said, ...lines) : new BadInput(said, lines);
}

/**
 * Calls a route under `/api`: a GET, or with an upload a POST.
 * @throws Failure or BadInput, in words for whoever reads a job's mail
 */
export async function ask<Answer>(
  access: Access,
  path: string,
  shape: z.ZodType<Answer>,
  upload?: Upload,
): Promise<Answer> {
  const { url } = access;
  const [response, answer] = await exchange(access, path, upload).catch((cause: unknown) => {
    const why = whyUnreachable(cause) ?? 'the connection failed.';
    throw new Failure(EXIT.away, `Closebell cannot be reached at ${url}: ${why}`, oneLine(wordsOf(cause)));
  });
  const [status, json] = [response.statusCode ?? 0, jsonIn(answer)];
  const wanted = status < 300 ? shape.safeParse(json) : null;
  if (wanted?.success) return wanted.data;
  const { data: why } = refusal.safeParse(json);
  throw why ? refused(url, status, why) : strangeAnswer(url, response);
}

import type { FastifyReply, FastifyRequest } from 'fastify';
import { BadInput } from '../domain/bad-input.js';
import { StepFailure } from '../domain/checklist/step-kind.js';
import { LIMITS, MEGABYTE } from '../domain/limits.js';
import { withCommas } from '../domain/shown.js';
import type { SuppliedFile } from '../domain/supplied-file.js';
import { outageIn } from '../services/monitoring/health.js';
import { Refused, type Reason } from '../services/refused.js';

export interface Problem {
  readonly status: number;
  readonly message: string;
  /** One line each, naming the file, row and cause. */
  readonly details: readonly string[];
}

const STATUSES: Record<Reason, number> = { input: 400, person: 403, unknown: 404, moment: 409, unsure: 503 };

const MOST_FILES = 100;
export const LONGEST_NOTE = 4000;

/** What to tell the person, or null if the fault is Closebell's own. */
export function problemOf(error: unknown): Problem | null {
  if (error instanceof BadInput) return { status: 400, message: error.headline, details: error.problems };
  if (error instanceof Refused)
    return { status: STATUSES[error.reason], message: error.message, details: [] };
  // A plug-in's program, run as a report.
  if (error instanceof StepFailure) return { status: 502, message: error.message, details: [] };
  const outage = outageIn(error);
  if (outage) return { status: 503, message: outage, details: [] };
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  return error instanceof Error && status < 500 ? { status, message: error.message, details: [] } : null;
}

export function problemOrFault(error: unknown, request: FastifyRequest): Problem {
  const problem = problemOf(error);
  if (!problem || problem.status >= 500) request.log.error({ err: error }, 'A request failed.');
  return (
    problem ?? {
      status: 500,
      message: "Something went wrong in Closebell. The server's log has the details.",
      details: [],
    }
  );
}

export interface Form {
  readonly fields: Readonly<Partial<Record<string, string>>>;
  readonly files: readonly SuppliedFile[];
}

/** It carries the fields that came before the fault, so that a note need not be typed again. */
export class UnreadableUpload extends BadInput {
  constructor(
    message: string,
    readonly fields: Form['fields'],
  ) {
    super(message);
  }
}

/** A file for an agency may be larger than a piece of evidence. */
export function largestMbFor(action: string): number {
  return action === 'supply' ? LIMITS.stepFileMb : LIMITS.evidenceMb;
}

/** Reads a form, with or without files. Browsers send an empty part for a file that was not chosen. */
export async function readForm(request: FastifyRequest, largestMb = LIMITS.evidenceMb): Promise<Form> {
  if (!request.isMultipart()) {
    const entries = Object.entries(typeof request.body === 'object' ? (request.body ?? {}) : {});
    return {
      fields: Object.fromEntries(entries.filter(([, value]) => typeof value === 'string')),
      files: [],
    };
  }
  const fields = new Map<string, string>();
  const files: SuppliedFile[] = [];
  let room = largestMb * MEGABYTE;
  const tooLarge = `The upload is too large. It may hold up to ${withCommas(largestMb)} MB.`;
  // Far past the limit, nothing is read at all. Just past it, the fields are, so that they need not be typed again.
  if (Number(request.headers['content-length']) > Math.max(2 * room, LIMITS.stepFileMb * MEGABYTE))
    throw new UnreadableUpload(tooLarge, {});
  try {
    for await (const part of request.parts({ limits: { fileSize: room, files: MOST_FILES, fields: 50 } })) {
      if (part.type === 'field') {
        fields.set(part.fieldname, String(part.value));
        continue;
      }
      const bytes = await part.toBuffer();
      room -= bytes.length;
      if (room < 0) throw new RangeError('the files are too large');
      // A script may name only the part, or send a nameless blob.
      const name = part.filename && part.filename !== 'blob' ? part.filename : null;
      if (name !== null || bytes.length > 0)
        files.push({ name: name ?? `${part.fieldname.replace(/\.csv$/, '')}.csv`, bytes });
    }
  } catch (cause) {
    const { FilesLimitError, RequestFileTooLargeError } = request.server.multipartErrors;
    const message =
      cause instanceof RangeError || cause instanceof RequestFileTooLargeError
        ? tooLarge
        : cause instanceof FilesLimitError
          ? `The upload has more than ${MOST_FILES} files.`
          : 'The upload did not arrive whole. Send it again.';
    throw new UnreadableUpload(message, Object.fromEntries(fields));
  }
  return { fields: Object.fromEntries(fields), files };
}

/** Always as a download, so that a browser never runs what somebody uploaded. Names are plain by now. */
export function sendFile(reply: FastifyReply, file: SuppliedFile | null): FastifyReply {
  if (!file) throw new Refused('unknown', 'There is no such file.');
  const { name, bytes } = file;
  return reply
    .type('application/octet-stream')
    .header('content-disposition', `attachment; filename="${name}"`)
    .send(bytes);
}

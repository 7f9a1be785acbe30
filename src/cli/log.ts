import { pino, type DestinationStream, type Logger } from 'pino';

const A_STRING = /"(?:[^"\\]|\\.)*"/g;
/** Digests and ids come first, so that the digits in them are left alone. In an agency's record an SSN runs on into the next field. */
const ID_OR_SSN =
  /\b((?=\d*[a-f])[\da-f]{32,64}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\b|\d{3}([- ])\d{2}\2\d{4}|\d{9,}/g;

/** Closebell logs no SSN, but an error from a library or a plug-in can quote anything. */
function masked(line: string): string {
  return line.replace(A_STRING, (text) =>
    JSON.stringify(
      (JSON.parse(text) as string).replace(
        ID_OR_SSN,
        (found, id: string | undefined) => id ?? found.replace(/\d/g, '*'),
      ),
    ),
  );
}

/** One JSON object a line. */
export function createLog(level: string, part: string, stream: DestinationStream = process.stderr): Logger {
  return pino(
    {
      level,
      name: part,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      hooks: { streamWrite: masked },
    },
    stream,
  );
}

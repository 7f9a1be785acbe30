import { pino, type DestinationStream, type Logger } from 'pino';

const A_STRING = /"(?:[^"\\]|\\.)*"/g;
const LIKE_AN_SSN = /(?<![\da-f])\d{3}([- ]?)\d{2}\1\d{4}(?![\da-f])/g;

/** Closebell logs no SSN, but an error from a library or a plug-in can quote anything. */
function masked(line: string): string {
  return line.replace(A_STRING, (text) => text.replace(LIKE_AN_SSN, '***-**-****'));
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

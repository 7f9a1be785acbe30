import { pino, type DestinationStream, type Logger } from 'pino';
import { withoutSsnsIn } from './masking.js';

const A_STRING = /"(?:[^"\\]|\\.)*"/g;

function masked(line: string): string {
  return line.replace(A_STRING, (text) => JSON.stringify(withoutSsnsIn(JSON.parse(text) as string)));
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

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { breaksOf } from './facts.js';

export const RECORD = 'RECORD_INTERFACE=1 npm test -- --project unit interface';

const HEADING = `# Closebell's public interface, one fact a line. tests/package/interface/facts.ts says how to read one.\n`;
const MOST_SHOWN = 40;

/** A merge's conflict marks are passed over, so that recording again resolves it. */
const factsIn = (path: string) =>
  existsSync(path)
    ? readFileSync(path, 'utf8')
        .split(/\r?\n/)
        .filter((line) => /^[a-z]/.test(line))
    : [];

function listed(lines: readonly string[]) {
  const more = lines.length > MOST_SHOWN ? [`and ${lines.length - MOST_SHOWN} more`] : [];
  return [...lines.slice(0, MOST_SHOWN), ...more].map((line) => `\n  ${line}`).join('');
}

/**
 * Throws on a break, whatever it is asked to record, and on any other change that it is not asked to record.
 * @param releases the folder of each release's snapshot, against which an edit of the current one gains nothing
 */
export function holdTo(now: readonly string[], path: string, releases: string, env: NodeJS.ProcessEnv) {
  const kept = [path, ...readdirSync(releases).map((name) => join(releases, name))];
  const breaks = [...new Set(kept.flatMap((one) => breaksOf(factsIn(one), now)))];
  if (breaks.length > 0)
    throw new Error(
      `BREAK: programs that were written against Closebell would stop working. This cannot be recorded. Keep the old name beside the new, and make what is new optional.${listed(breaks)}`,
    );
  const text = `${HEADING}${now.join('\n')}\n`;
  if (env.RECORD_INTERFACE) writeFileSync(path, text);
  const [had, has] = [new Set(factsIn(path)), new Set(now)];
  const changes = [
    ...now.filter((fact) => !had.has(fact)).map((fact) => `+ ${fact}`),
    ...[...had].filter((fact) => !has.has(fact)).map((fact) => `- ${fact}`),
  ];
  if (changes.length > 0)
    throw new Error(
      `The public interface has grown. If that is meant, and for good, record it with: ${RECORD}${listed(changes)}`,
    );
  if (env.KEEP_INTERFACE) writeFileSync(join(releases, `${env.KEEP_INTERFACE}.txt`), text, { flag: 'wx' });
}

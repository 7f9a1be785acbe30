import { BadInput } from '../../domain/bad-input.js';
import { counted } from '../../domain/shown.js';
import { oneLine } from '../../formats/results/text.js';
import { whyUnreachable, wordsOf } from '../unreachable.js';
import type { Site } from './site.js';

export interface Diagnosis {
  readonly status: 'ok' | 'warning' | 'failed' | 'skipped';
  readonly found: string;
  readonly fix?: string;
  /** What the server or the system said, with no secret in it. */
  readonly said?: string;
}

export interface Checked extends Diagnosis {
  readonly id: string;
  readonly title: string;
}

/** One thing that `closebell doctor` looks at. It changes nothing. */
export interface Check {
  readonly id: string;
  readonly title: string;
  /** The ids of checks before it in the list. It is skipped if one of them fails, or is skipped. */
  readonly after?: readonly string[];
  /**
   * Gives what it found, or a check for each of several things, each of which has a deadline of its own.
   * It may throw: a `BadInput`'s message is shown as what to fix.
   */
  run(site: Site): Diagnosis | Promise<Diagnosis | readonly Check[]> | readonly Check[];
}

export const fine = (found: string): Diagnosis => ({ status: 'ok', found });
export const skipped = (found: string): Diagnosis => ({ status: 'skipped', found });
export const warning = (found: string, fix: string): Diagnosis => ({ status: 'warning', found, fix });

export function failed(found: string, fix: string, cause?: unknown): Diagnosis {
  return { status: 'failed', found, fix, ...(cause !== undefined && { said: wordsOf(cause) }) };
}

/** For an error that the check has no better words for. @param where what names the server: a setting, or a page */
export function unreachable(place: string, where: string, cause: unknown): Diagnosis {
  const [, why, advice] = /^(.*?\.) (.*)$/.exec(whyUnreachable(cause) ?? '') ?? [];
  return why
    ? failed(`${place} cannot be reached: ${why}`, `${advice ?? ''} Its address is in ${where}.`, cause)
    : failed(
        `${place} does not answer as it should.`,
        `Check that it is the right server, in ${where}.`,
        cause,
      );
}

function ofThrown(cause: unknown): Diagnosis {
  if (!(cause instanceof BadInput))
    return failed('The check itself failed.', 'Mend what is said below, and run this again.', cause);
  // A key may have been set where the name of its file belongs.
  const [fix = '', ...said] = [cause.headline, ...cause.problems].map((line) =>
    line.replace(/[0-9a-f]{64}/gi, '(hidden)'),
  );
  return failed('It cannot be used as it is set.', fix, said.join(' ') || undefined);
}

async function inTime(check: Check, site: Site): Promise<Diagnosis | readonly Check[]> {
  let timer: NodeJS.Timeout | undefined;
  const late = failed(
    `There was no answer in ${counted(site.seconds, 'second')}.`,
    'Check that it is running, its address and port, and any firewall on the way. If it is only slow, raise --timeout.',
  );
  const deadline = new Promise<Diagnosis>(
    (resolve) => (timer = setTimeout(resolve, site.seconds * 1000, late)),
  );
  const found = Promise.resolve().then(() => check.run(site));
  return Promise.race([found.catch(ofThrown), deadline]).finally(() => clearTimeout(timer));
}

/** Runs them side by side, and gives what they found in the order of the list. */
export async function runChecks(checks: readonly Check[], site: Site): Promise<Checked[]> {
  const begun = new Map<string, Promise<Checked[]>>();
  async function runOne(check: Check): Promise<Checked[]> {
    const { id, title, after = [] } = check;
    const before = (await Promise.all(after.flatMap((other) => begun.get(other) ?? []))).flat();
    const lacking = before.find(({ status }) => status === 'failed' || status === 'skipped');
    const found = lacking ? skipped(`Not checked: see "${lacking.title}".`) : await inTime(check, site);
    if (!('status' in found)) return runChecks(found, site);
    return [{ id, title, ...found, ...(found.said && { said: oneLine(site.withoutSecrets(found.said)) }) }];
  }
  for (const check of checks) begun.set(check.id, runOne(check));
  return (await Promise.all(begun.values())).flat();
}

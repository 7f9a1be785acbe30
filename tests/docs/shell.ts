import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/places.js';

/** A process for each call would cost a second, so Bash hands each one to the test, and waits for its status. */
const HAND_OVER = `
set -o pipefail
npx() { [ "$1" = closebell ] && "$@"; }
closebell() {
  local status
  printf '%s\\0' "$@" >"$TALK/args"
  env -0 >"$TALK/env"
  echo >&3
  read -r status <&3
  cat "$TALK/out"
  cat "$TALK/err" >&2
  return "$status"
}`;

/** Runs lines in one Bash, in the current folder. Gives each one's status, and all that it printed. */
export async function runInBash(lines: string[], env: object, closebell) {
  const folder = scratchFolder();
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const steps = lines.map(
    (line, at) => `{ ${line}\n} >"$TALK/said-${at}" 2>&1; printf $? >"$TALK/status-${at}"`,
  );
  const bash = spawn('bash', ['--norc', '-c', [HAND_OVER, ...steps].join('\n')], {
    env: { PATH: process.env.PATH, TALK: folder, ...env },
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  });
  const [ended, calls] = [once(bash, 'exit'), bash.stdio[3]];
  for await (const _ of calls) {
    const [args, variables] = ['args', 'env'].map((name) => read(name).split('\0').slice(0, -1));
    const settings = variables
      .filter((one) => one.startsWith('CLOSEBELL_'))
      .map((one) => one.split(/=(.*)/s));
    const { status, out, err } = await closebell(args, Object.fromEntries(settings));
    writeFileSync(join(folder, 'out'), out);
    writeFileSync(join(folder, 'err'), err);
    calls.write(`${status}\n`);
  }
  await ended;
  return lines.map((line, at) => ({ line, status: Number(read(`status-${at}`)), said: read(`said-${at}`) }));
}

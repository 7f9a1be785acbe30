/** What a command answers. */
export function print(text: string): void {
  process.stdout.write(`${text.trimEnd()}\n`);
}

/** Progress and remarks, kept apart so that a script can read the answer alone. */
export function say(text: string): void {
  process.stderr.write(`${text}\n`);
}

export const EXIT = { fine: 0, errorsFound: 1, wrongCall: 2, fault: 3 } as const;

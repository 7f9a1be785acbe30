import { CommanderError } from 'commander';
import { BadInput } from '../domain/bad-input.js';
import { StepFailure } from '../domain/checklist/step-kind.js';
import { isDiskFull } from '../store/outage.js';
import { commandLine } from './calls/all.js';
import { DidNotStart } from './embedded/child-server.js';
import { endProgress, EXIT, Failure, say } from './output/output.js';

/** Runs the command line, and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  let status: number = EXIT.fine;
  try {
    await commandLine((given) => (status = given))
      .parseAsync(argv)
      .finally(endProgress);
    return status;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
    if (error instanceof BadInput || error instanceof Failure || error instanceof StepFailure)
      say(error.message);
    else if (isDiskFull(error))
      say(`The disk is full. Make room on it, and try again.\n  ${String(error).trim()}`);
    else if (error instanceof DidNotStart) say(error.message);
    else console.error(error);
    if (error instanceof Failure) return error.status;
    return error instanceof BadInput ? EXIT.wrongCall : EXIT.fault;
  }
}

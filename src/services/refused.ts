import type { Refusal } from '../domain/checklist/commands.js';

/** `unknown` also stands for what is not the person's to see. `unsure` means that it is safe to try again. */
export type Reason = Refusal['refused'] | 'unknown' | 'unsure';

/** A request that was not carried out. The message is for the person who made it. */
export class Refused extends Error {
  override readonly name = 'Refused';

  constructor(
    readonly reason: Reason,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

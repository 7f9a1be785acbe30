import { defineUpdate } from '@temporalio/workflow';
import type { Command } from '../domain/checklist/commands.js';

export interface CloseInput {
  readonly closeId: string;
  /** Starts a new run after this many history events, if Temporal has not suggested it sooner. */
  readonly historyLimit?: number;
  /** How long a worker may be silent before its work goes to another. */
  readonly takeoverSeconds?: number;
}

export interface Submission {
  /** One for each thing that a person means to do. It takes effect once, however often it is sent. */
  readonly id: string;
  readonly fingerprint: string;
  readonly command: Command;
  /** Reads the close from PostgreSQL first. The workflow's copy is wrong once either store has been put back. */
  readonly afresh?: boolean;
}

export const USUAL_TAKEOVER_SECONDS = 30;

/** An update, not a signal: the person must hear that the command was recorded, or why it was refused. */
export const commandUpdate = defineUpdate<undefined, [Submission]>('command');

/** The type of the failure that carries a refusal in its details. */
export const REFUSED = 'Refused';

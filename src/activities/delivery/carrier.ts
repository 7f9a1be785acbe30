import type { StoredAct } from '../../store/closes/acts.js';

export interface Claimed {
  readonly won: boolean;
  readonly act: StoredAct;
}

export interface Sent {
  readonly act: StoredAct;
  /** False also if it is not known. */
  readonly arrived: boolean;
  readonly receipt?: string;
}

/** Takes one filing's files to the agency. */
export interface Carrier {
  /**
   * Calls `claim` before a file can be seen there, and sends only if it has won.
   * @throws StepFailure if it is sure that nothing was filed
   */
  sendFirst(claim: () => Promise<Claimed>): Promise<Sent>;
  areAllThere(): Promise<boolean>;
}

import {
  discard,
  draftAll,
  isAt,
  openDestination,
  publish,
  sweep,
  type Parcel,
} from '../../channels/parcels.js';
import { placeOf, type Channel, type SftpSecret } from '../../domain/agencies.js';
import { StepFailure } from '../../domain/checklist/step-kind.js';
import type { Carrier } from './carrier.js';

/** To a folder, or by SFTP. */
export function toPlace(how: Channel, secret: SftpSecret | null, parcels: readonly Parcel[]): Carrier {
  const nothingFiled = (cause: unknown): never => {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new StepFailure(
      `Nothing was filed: ${placeOf(how)} could not be written to (${why}). Run this step again, and if that fails too, ask the ITC to put its delivery right.`,
    );
  };
  return {
    /** The drafts are written before the claim, since until one is renamed a failure or a crash has filed nothing. */
    async sendFirst(claim) {
      const destination = await openDestination(how, secret).catch(nothingFiled);
      try {
        const drafts = await draftAll(destination, parcels).catch(nothingFiled);
        const { won, act } = await claim().catch(async (cause: unknown) => {
          await discard(destination, drafts);
          throw cause;
        });
        const arrived =
          won &&
          (await publish(destination, drafts).then(
            () => true,
            () => false,
          ));
        if (!arrived) await discard(destination, drafts);
        return { act, arrived };
      } finally {
        destination.close();
      }
    },

    /** Once the drafts are gone, no attempt that is still alive can change the answer. */
    async areAllThere() {
      const destination = await openDestination(how, secret);
      try {
        await sweep(destination, parcels);
        for (const parcel of parcels) if (!(await isAt(destination, parcel))) return false;
        return true;
      } finally {
        destination.close();
      }
    },
  };
}

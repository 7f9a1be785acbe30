import { posix } from 'node:path';
import type { Parcel } from '../../channels/parcels.js';
import type { PluginDelivery } from '../../domain/agencies.js';
import { StepFailure } from '../../domain/checklist/step-kind.js';
import type { Period } from '../../domain/period.js';
import { NotSent, type Filing } from '../../domain/plugin.js';
import { releaseAct } from '../../store/closes/acts.js';
import type { Acting } from '../once.js';
import type { Surroundings } from '../surroundings.js';
import type { Carrier } from './carrier.js';

/** Through a channel that a plug-in brings. Unless that says that it sent nothing, whatever goes wrong leaves a doubt. */
export function byPlugin(
  { store, close, run, channels, log }: Acting & Pick<Surroundings, 'channels' | 'log'>,
  how: PluginDelivery,
  settings: Readonly<Record<string, string>>,
  { agency, period, parcels }: { agency: string; period: Period; parcels: readonly Parcel[] },
): Carrier {
  const channel = channels.find((one) => one.channel === how.name);
  const files = parcels.map(({ path, bytes }) => ({ name: posix.basename(path), path, bytes }));
  const filing: Filing = { agency, district: close.district, period, files };
  const nothingFiled = (why: unknown): never => {
    throw new StepFailure(
      `Nothing was filed through ${how.title}. ${why instanceof Error ? why.message : String(why)} Run this step again, and if that fails too, ask the ITC to put its delivery right.`,
    );
  };
  return {
    async sendFirst(claim) {
      if (!channel) return nothingFiled('The plug-in that brings it is not installed.');
      await channel.check?.(settings).catch(nothingFiled);
      const { won, act } = await claim();
      if (!won) return { act, arrived: false };
      try {
        return { act, arrived: true, receipt: (await channel.send(filing, settings)) ?? undefined };
      } catch (cause) {
        if (cause instanceof NotSent) {
          await releaseAct(store, act);
          return nothingFiled(cause);
        }
        log.error({ err: cause, close: close.id, step: run.step }, 'A delivery failed.');
        return { act, arrived: false };
      }
    },
    areAllThere: async () => (await channel?.hasArrived?.(filing, settings)) ?? false,
  };
}

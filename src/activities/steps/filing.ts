import { z } from 'zod';
import { AGENCIES, agencyKey } from '../../domain/agencies.js';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep, StepFailure } from '../../domain/checklist/step-kind.js';
import { agencyFileOf, countTotal, result } from '../../domain/result.js';
import { otherPeriod, periodOfStep } from './period.js';

/** Files the approved bytes with an agency: ours, or the payroll system's own in their place. */
export const filing = defineStep({
  kind: 'filing',
  settings: z.strictObject({
    agency: agencyKey,
    /** The step whose file is filed. Of several, the first that was not skipped. */
    file: z.union([stepId.transform((id) => [id]), z.array(stepId).min(1)]),
    period: otherPeriod,
  }),
  traits: ({ file }) => ({ irreversible: true, uses: file, takesFile: 'replacement' }),

  inspect(file, { settings, period: ofClose, district }) {
    const period = periodOfStep(ofClose, settings.period);
    const { totals, findings } = AGENCIES[settings.agency].inspect(file, period, district);
    const title = "The payroll system's own file";
    return result({
      title,
      totals: [...totals, countTotal('bytes', 'Bytes', file.bytes.length)],
      findings,
      files: [file],
    });
  },

  async run({ settings, period: ofClose, resultOf, supplied, deliver }) {
    const candidates = await Promise.all([supplied(), ...settings.file.map(resultOf)]);
    const approved = candidates.find((candidate) => candidate !== null);
    const file = approved && agencyFileOf(approved);
    if (!file) {
      throw new StepFailure(
        "The approved figures came with no file, since it could not be made. Supply the payroll system's own file.",
      );
    }
    const period = periodOfStep(ofClose, settings.period);
    const title = `Filing with ${AGENCIES[settings.agency].name}, ${period.name}`;
    const filed = result({ title, totals: approved.totals, files: [file] });
    return deliver({ name: `filing-${settings.agency}`, period, result: filed }, settings.agency, file);
  },
});

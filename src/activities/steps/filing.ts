import { z } from 'zod';
import { agencyKey, agencyOf, filingName, isLeftToPerson } from '../../domain/agencies.js';
import { stepId } from '../../domain/checklist/definition.js';
import { defineStep, StepFailure, type Act } from '../../domain/checklist/step-kind.js';
import { filesToFile, oursToFile } from '../../domain/own-files/ours.js';
import type { Period, PeriodKind } from '../../domain/period.js';
import { countTotal, result } from '../../domain/result.js';
import { asOneText } from '../../formats/step-file.js';
import { periodKind, periodOfStep } from './period.js';

function filingOf(settings: { agency: string; period?: PeriodKind }, ofClose: Period): Omit<Act, 'result'> {
  return { name: filingName(settings.agency), period: periodOfStep(ofClose, settings.period) };
}

/** Files the approved bytes with an agency: ours, or the payroll system's own in their place. */
export const filing = defineStep({
  kind: 'filing',
  settings: z.strictObject({
    agency: agencyKey,
    /** The step whose file is filed. Of several, the first that was not skipped. */
    file: z.union([stepId.transform((id) => [id]), z.array(stepId).min(1)]),
    /** That step has only the figures. A file that is supplied has its own approval; with none, a person files. */
    own_file: z.boolean().default(false),
    /** With `own_file`: once the ITC's layout lets that step make files, those are filed. It then needs a gate. */
    or_ours: z.boolean().default(false),
    period: periodKind.optional(),
  }),
  traits: ({ agency, file, own_file, or_ours }) => ({
    irreversible: true,
    uses: file,
    takesFile: agencyOf(agency).inspect ? 'replacement' : null,
    agency,
    ungated: own_file && !or_ours,
    signedOnlyWithFile: own_file && or_ours,
  }),
  act: (settings, ofClose) => filingOf(settings, ofClose),

  async inspect(file, { settings, period: ofClose, books, law }) {
    const agency = agencyOf(settings.agency);
    const contents = agency.takesSeveral ? await asOneText(file) : file.bytes;
    const period = periodOfStep(ofClose, settings.period);
    const layouts = law.layoutsOn(period.to);
    const { totals = [], findings = [] } =
      agency.inspect?.({ ...file, bytes: contents }, period, books, layouts) ?? {};
    return result({
      title: "The payroll system's own file",
      totals: [...totals, countTotal('bytes', 'Bytes', file.bytes.length)],
      findings,
      files: [{ ...file, ...layouts.stamp() }],
    });
  },

  async run({ settings, period: ofClose, resultOf, supplied, deliver }) {
    const candidates = await Promise.all([supplied(), ...settings.file.map(resultOf)]);
    const approved = candidates.find((candidate) => candidate !== null);
    const { name, inspect, takesOnlyOurs, keeps } = agencyOf(settings.agency);
    const takesNoFile = !inspect && !takesOnlyOurs;
    const isByHand = candidates[0] === null && (settings.own_file || takesNoFile || isLeftToPerson(approved));
    const files = isByHand ? oursToFile(settings, approved) : filesToFile(settings.agency, approved);
    if (!approved || (files.length === 0 && !isByHand)) {
      throw new StepFailure(
        "The approved figures came with no file, since it could not be made. Supply the payroll system's own file.",
      );
    }
    const act = filingOf(settings, ofClose);
    const filed = result({
      title: `Filing with ${name}, ${act.period.name}`,
      summary: inspect
        ? undefined
        : 'A person files the return. Closebell keeps these figures as the ones that were filed.',
      totals: approved.totals,
      files,
    });
    return deliver({ ...act, result: filed }, settings.agency, files, keeps?.(approved, act.period));
  },
});

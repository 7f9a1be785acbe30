import { BadInput } from '../../domain/bad-input.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { zipWithSums, type Packed } from '../../formats/binder/zip.js';
import { download } from '../closes/downloads.js';
import { filesAt, viewStep } from '../closes/view-step.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { NOTHING_TICKED, type Ticked } from './batches.js';
import { mustBeOfTheItc } from './queue.js';

/** The ticked steps' archives or agency files in one ZIP, a folder to a district. Each download is on its own close's record. */
export async function filesOfMany(
  services: Services,
  person: Person,
  ticked: readonly Ticked[],
): Promise<SuppliedFile> {
  mustBeOfTheItc(person);
  const views = await Promise.all(
    ticked.map(({ closeId, step }) => viewStep(services, person, closeId, step)),
  );
  const [first] = views;
  if (!first) throw new BadInput(NOTHING_TICKED);
  if (views.some(({ acts, step }) => acts.some((act) => act.step === step.id && act.combined)))
    throw new Refused(
      'moment',
      'Some of those are in a combined file, and must not be uploaded alone. See W-2 filing.',
    );
  const packed = views.flatMap((view) =>
    (view.result ? filesAt(view, view.result) : []).map(({ name, digest }): Packed => ({
      path: `${view.close.irn}/${name}`,
      read: async () => (await download(services, person, view.close.id, view.step.id, digest)).bytes,
    })),
  );
  if (packed.length === 0) throw new BadInput('Those steps have no files.');
  return {
    name: `${first.step.id}-${first.close.period}.zip`,
    bytes: await zipWithSums(packed, first.today),
  };
}

import { getSnapshot, type Snapshot } from '../../store/books/snapshots.js';
import { getClose } from '../../store/closes/closes.js';
import { peopleWithIds } from '../../store/people/people.js';
import { checklistFiles, type ChecklistFile } from '../../store/set-up/checklist-files.js';
import type { Store } from '../../store/store.js';
import { withPublishers } from '../checklists/view.js';
import { linesOfTrail, type TrailLine } from '../closes/trail.js';
import { viewClose, type CloseView } from '../closes/view-close.js';
import type { Person, Services } from '../services.js';
import { ssnMaskOf, type Mask } from '../showing/ssn-mask.js';

/** A close and its trail at one moment. */
export interface CloseRecord extends CloseView {
  readonly lines: readonly TrailLine[];
  /** Those that the close saw, oldest first. */
  readonly imports: readonly (Snapshot & { readonly importer: string })[];
  readonly mask: Mask;
  /** The ITC's files that the close began with, and who published each. */
  readonly checklistFiles: readonly (ChecklistFile & { readonly by: string })[];
}

const READINGS = 3;

/** Reads again if the close moved on meanwhile, so that its steps and its trail tell the same story. */
async function viewWithTrail(
  services: Services,
  person: Person,
  closeId: string,
): Promise<[CloseView, TrailLine[]]> {
  for (let reading = 1; ; reading++) {
    const view = await viewClose(services, person, closeId);
    const lines = await linesOfTrail(services.store, view.close);
    const { state } = await getClose(services.store, closeId);
    if (state.events === view.close.state.events || reading === READINGS) return [view, lines];
  }
}

function masked(line: TrailLine, mask: Mask): TrailLine {
  const { words, remark } = line;
  return {
    ...line,
    words: mask(words),
    remark: remark && {
      note: remark.note && mask(remark.note),
      confirmation: remark.confirmation && mask(remark.confirmation),
      evidence: remark.evidence && { ...remark.evidence, name: mask(remark.evidence.name) },
    },
  };
}

async function filesAt(
  store: Store,
  versions: readonly number[] = [],
): Promise<CloseRecord['checklistFiles']> {
  const files =
    versions.length > 0
      ? (await checklistFiles(store)).filter(({ version }) => versions.includes(version))
      : [];
  return withPublishers(store, files.reverse());
}

export async function recordOf(services: Services, person: Person, closeId: string): Promise<CloseRecord> {
  const { store } = services;
  const [view, lines] = await viewWithTrail(services, person, closeId);
  const seen = new Set(lines.flatMap(({ what }) => ('books' in what ? (what.books ?? []) : [])));
  const snapshots = await Promise.all(
    [...seen].sort((one, other) => one - other).map((id) => getSnapshot(store, id)),
  );
  const importers = await peopleWithIds(
    store,
    snapshots.map(({ importedBy }) => importedBy),
  );
  const mask = await ssnMaskOf(store, snapshots);
  return {
    ...view,
    lines: lines.map((line) => masked(line, mask)),
    imports: snapshots.map((one) => ({ ...one, importer: importers.get(one.importedBy)?.name ?? 'someone' })),
    mask,
    checklistFiles: await filesAt(store, view.close.frozen.versions),
  };
}

import type { Fact } from '../../formats/binder/outline.js';
import type { Store } from '../../store/store.js';
import type { TrailLine } from '../closes/trail.js';
import type { Decision } from './decisions.js';
import type { Enclosures, Figures } from './enclosures.js';
import type { CloseRecord } from './record.js';

/** What the chapters are written from. Each encloses the files that it speaks of. */
export interface Sources extends CloseRecord {
  readonly store: Store;
  readonly decisions: readonly Decision[];
  readonly enclosures: Enclosures;
}

/** What a person typed and attached. */
export function remarkAt({ enclosures }: Sources, line: TrailLine, label = 'Note'): Fact[] {
  const isReceipt = line.what.type === 'filing-confirmed';
  return [
    ['Confirmation', isReceipt ? line.remark?.confirmation : null],
    [label, line.remark?.note],
    [isReceipt ? 'Receipt' : 'Evidence', enclosures.evidenceOf(line)?.path],
  ];
}

export function placesOf({ sheet, files }: Figures): Fact[] {
  const named = files.map(({ path, read, provisional }) =>
    [path, provisional ? ' (provisional layout)' : '', read ? '' : ' (left out)'].join(''),
  );
  return [['In the ZIP', [...(sheet ? [sheet.path] : []), ...named].join('\n')]];
}

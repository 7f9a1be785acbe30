import { summaryOf } from '../../services/board/summary.js';
import { roleAwaited, underWayIn } from '../../services/closes/under-way.js';
import type { Close } from '../../store/closes/closes.js';
import { rehearsalsOfOpenCloses } from '../../store/closes/rehearsals.js';
import { listDistricts } from '../../store/districts.js';
import { todayAt } from '../../store/today.js';
import type { DataFolder } from '../embedded/data-folder.js';
import { storeAt } from '../installation/database.js';
import { findExisting } from '../installation/existing.js';
import { withUndo } from '../undo-list.js';
import { districtAmong } from './districts.js';
import type { CloseSeen, DistrictSeen } from './standing.js';

/** For whoever holds the data folder or the key, whether or not Closebell is running. */
export function seenInStore(folder: DataFolder, irn: string | null): Promise<DistrictSeen[]> {
  return withUndo(async (undo) => {
    const { url, keys } = await findExisting(folder, process.env, undo);
    const store = await storeAt(url, keys, undo);
    const all = await listDistricts(store, 'all');
    const [today, rehearsals] = [
      await todayAt(store, store.now()),
      await rehearsalsOfOpenCloses(store, 'all'),
    ];
    function seen(close: Close): CloseSeen {
      const { pace, why, steps } = summaryOf(close, today, rehearsals);
      const lines = steps.map((step) => {
        const { id, number, letter, title, status, due, overdue } = step;
        return { id, number, letter, title, status, due, overdue, waiting_for: roleAwaited(step) };
      });
      return { id: close.id, checklist: close.checklist, period: close.period, pace, why, steps: lines };
    }
    const districts = await underWayIn(store, irn === null ? all : [districtAmong(all, irn)]);
    return districts.map((district) => ({ ...district, closes: district.closes.map(seen) }));
  });
}

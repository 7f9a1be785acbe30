import { spoken, yearOf } from '../../day.js';
import { WINDOWS } from '../../law/windows.js';
import { defineProgram, incomplete } from '../program.js';
import { collectionOption, windowKeyOf } from './collection.js';

export const collectionWindow = defineProgram({
  name: 'emis-window',
  title: 'Window of the EMIS staff collection',
  period: 'fiscal-year',
  options: { collection: collectionOption('final') },
  needs: {},
  run({ period, law, options: { collection } }) {
    const key = windowKeyOf(collection);
    const window = law.window(key, yearOf(period.to));
    if (window)
      return {
        summary: `The state takes this collection from ${spoken(window.from)} to ${spoken(window.to)}.`,
      };
    const message = `${WINDOWS[key].label} for ${period.name} is not known. The ITC enters it once for all its districts, under EMIS, or with --set ${key}=FROM..TO.`;
    return incomplete([{ code: 'window-unknown', severity: 'error', message, setting: key }]);
  },
});

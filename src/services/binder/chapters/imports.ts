import { spoken, spokenTime } from '../../../domain/day.js';
import { withCommas } from '../../../domain/shown.js';
import type { Chapter } from '../../../formats/binder/outline.js';
import type { Sources } from '../sources.js';

export function importsChapter({ imports, mask }: Sources): Chapter {
  return {
    title: 'Imports of the books',
    lead: "The payroll system's exports that this close worked from or was compared with, oldest first.",
    blocks: imports.map(({ asOf, importer, importedAt, tables, notices }, at) => ({
      kind: 'entry',
      title: `Import ${at + 1}: the books as of ${spoken(asOf)}`,
      facts: [
        ['By', `${importer}, ${spokenTime(importedAt)}`],
        [
          'Rows',
          Object.entries(tables)
            .map(([name, { rows }]) => `${name}\u00a0${withCommas(rows)}`)
            .sort()
            .join('; '),
        ],
        ['Notices', mask(notices.join('\n'))],
      ],
    })),
  };
}

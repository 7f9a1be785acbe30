import type { TableName } from '../../domain/books/tables.js';
import { groupBy } from '../../domain/grouping.js';
import type { Law } from '../../domain/law/law.js';
import { splitRecords } from '../../domain/layouts/record.js';
import { RECORD_KINDS } from '../../domain/programs/emis/records/kinds.js';
import { cellsIn } from '../../domain/programs/emis/records/lines.js';
import { counted } from '../../domain/shown.js';
import type { Grid } from '../grid.js';
import { checkLines } from '../limits.js';
import type { Problems } from '../problems.js';
import { decodeText } from '../text.js';

/** The payroll system's full extract has these too, but their layouts are not published in full. */
const NOT_READ = ['CI', 'CK'];

const TYPES = RECORD_KINDS.map(({ type }) => type);

function typeOf({ line }: { line: string }): string {
  return line.slice(8, 10);
}

/** A file of EMIS records, as a grid for each type of record in it. Each row keeps its line's number. */
export function readEmisFile(
  place: string,
  bytes: Uint8Array,
  problems: Problems,
  law: Law,
): { grids: Map<TableName, Grid>; irns: Map<string, string>; ignored: string[] } {
  checkLines(bytes);
  const lines = splitRecords(new TextEncoder().encode(decodeText(bytes)));
  const [grids, irns, ignored] = [new Map<TableName, Grid>(), new Map<string, string>(), new Array<string>()];
  if (!lines.some(({ line }) => /^[\d ]*C[CDIJKLP] \d{4}[A-Z]\d{6}/.test(line)))
    return { grids, irns, ignored: [`${place}: the file holds no EMIS staff record.`] };

  for (const [type, ofType] of groupBy(lines, typeOf)) {
    const kind = RECORD_KINDS.find((known) => known.type === type);
    if (NOT_READ.includes(type))
      ignored.push(`${place}: ${counted(ofType.length, `${type} record`)} not read.`);
    else if (!kind)
      for (const { number } of ofType)
        problems.add(
          { file: place, line: number },
          `positions 9 and 10 are none of ${TYPES.join(', ')}. Make the file again.`,
        );
    else {
      const rows = ofType.flatMap(({ number, line }) => {
        // No layout can move the fiscal year.
        const layouts = law.layoutsOn(`${line.slice(11, 15)}-06-30`);
        const [{ cells, irn, causes }, at] = [cellsIn(kind, line, layouts), `${place}, line ${number}`];
        for (const cause of causes)
          problems.add(
            { file: place, line: number },
            `in this ${type} record, ${cause}. Correct it, and make the file again.`,
          );
        if (causes.length === 0 && !irns.has(irn)) irns.set(irn, at);
        return causes.length === 0 ? { number, cells } : [];
      });
      if (!rows[0]) continue;
      const header = Object.keys(rows[0].cells);
      grids.set(kind.table, {
        size: bytes.length,
        countRows: () => rows.length,
        commaIsDoubtful: false,
        eachRow(visit) {
          visit(header, 0);
          rows.every(({ number, cells }) => visit(Object.values(cells), number) !== false);
          return null;
        },
      });
    }
  }
  return { grids, irns, ignored };
}

import type { TableName } from '../../domain/books/tables.js';
import { groupBy } from '../../domain/grouping.js';
import { splitRecords } from '../../domain/layouts/record.js';
import { RECORD_KINDS } from '../../domain/programs/emis/records/kinds.js';
import { cellsIn } from '../../domain/programs/emis/records/lines.js';
import { counted } from '../../domain/shown.js';
import type { Problems } from './problems.js';
import type { Sheet } from './sheets.js';

/** The payroll system's full extract has these too, but their layouts are not published in full. */
const NOT_READ = ['CI', 'CK'];

const TYPES = RECORD_KINDS.map(({ type }) => type);

function typeOf({ line }: { line: string }): string {
  return line.slice(8, 10);
}

/** A file of EMIS records, as a sheet for each type of record in it. Each row keeps its line's number. */
export function readEmisFile(
  place: string,
  text: string,
  problems: Problems,
): { sheets: Map<TableName, Sheet>; irns: Map<string, string>; ignored: string[] } {
  const lines = splitRecords(new TextEncoder().encode(text));
  const [sheets, irns, ignored] = [
    new Map<TableName, Sheet>(),
    new Map<string, string>(),
    new Array<string>(),
  ];
  if (!lines.some(({ line }) => /^[\d ]*C[CDIJKLP] \d{4}[A-Z]\d{6}/.test(line)))
    return { sheets, irns, ignored: [`${place}: the file holds no EMIS staff record.`] };

  for (const [type, ofType] of groupBy(lines, typeOf)) {
    const kind = RECORD_KINDS.find((known) => known.type === type);
    if (NOT_READ.includes(type))
      ignored.push(`${place}: ${counted(ofType.length, `${type} record`)} not read.`);
    else if (!kind)
      for (const { number } of ofType)
        problems.add(
          `${place}, line ${number}`,
          `positions 9 and 10 are none of ${TYPES.join(', ')}. Make the file again.`,
        );
    else {
      const rows = ofType.flatMap(({ number, line }) => {
        const [{ cells, irn, causes }, at] = [cellsIn(kind, line), `${place}, line ${number}`];
        for (const cause of causes)
          problems.add(at, `in this ${type} record, ${cause}. Correct it, and make the file again.`);
        if (causes.length === 0 && !irns.has(irn)) irns.set(irn, at);
        return causes.length === 0 ? { number, cells } : [];
      });
      if (!rows[0]) continue;
      const header = Object.keys(rows[0].cells);
      sheets.set(kind.table, {
        place,
        commaIsDoubtful: false,
        eachRow(visit) {
          visit(header, 0);
          for (const { number, cells } of rows) visit(Object.values(cells), number);
          return null;
        },
      });
    }
  }
  return { sheets, irns, ignored };
}

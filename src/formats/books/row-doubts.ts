import type { Cell } from '../../domain/books/columns.js';
import type { Row, TableName, Tables } from '../../domain/books/tables.js';
import type { Law } from '../../domain/law/law.js';
import { ownFaultsOf } from '../../domain/programs/emis/records/checked.js';
import type { RecordTable } from '../../domain/programs/emis/records/kind.js';
import { RECORD_KINDS } from '../../domain/programs/emis/records/kinds.js';
import type { Header } from './header.js';

/** What is doubtful about a row that could be read, given its values and its cells as they were saved. */
export type RowDoubts = (values: Readonly<Record<string, Cell>>, cells: readonly string[]) => string[];

const SHORT_ZIP =
  'its ZIP code is short, and is read with zeros before it, but none in Ohio starts so. Correct it.';
const SHORT_SSN =
  'its SSN is short, and is read with zeros before it. Make sure that a spreadsheet dropped them, and that no digit was left out.';

/** A short number is padded as if a spreadsheet had dropped its zeros, but a digit may have been left out. */
function ofPadding({ positions }: Header, last: Tables): RowDoubts {
  const known = new Set<Cell | undefined>(last.employees?.rows.map(({ ssn }) => ssn));
  return (values, cells) => {
    const wasPadded = (name: string): boolean =>
      String(values[name]).startsWith('0') && !/^\W*0/.test(cells[positions.get(name) ?? -1] ?? '');
    return [
      ...(values.state === 'OH' && wasPadded('zip') ? [SHORT_ZIP] : []),
      ...(wasPadded('ssn') && !known.has(values.ssn) ? [SHORT_SSN] : []),
    ];
  };
}

/** Undefined for a table whose rows are either right or refused. */
export function rowDoubtsOf(table: TableName, header: Header, last: Tables, law: Law): RowDoubts | undefined {
  if (table === 'employees' || table === 'district') return ofPadding(header, last);
  const kind = RECORD_KINDS.find((one) => one.table === table);
  if (!kind) return undefined;
  // A wrong record stops its own file and not the import, but only now is its row known.
  return (values) =>
    ownFaultsOf(
      kind,
      values as Row<RecordTable>,
      law.layoutsOn(`${String(values.fiscal_year ?? 9999)}-06-30`),
    )
      .filter(({ severity }) => severity === 'error')
      .map(({ cause }) => `${cause}. No EMIS file is made until it is corrected.`);
}

import type { Cell, Column } from '../../../books/columns.js';
import { codeOf } from '../../../books/emis-codes.js';
import { cellsOf } from '../../../books/rows.js';
import { columnsOf, type Row } from '../../../books/tables.js';
import { isDay } from '../../../day.js';
import { EMIS_FILES } from '../../../layouts/emis.js';
import { holds, readRecord, writeFields, type Field, type Layout } from '../../../layouts/record.js';
import type { Layouts } from '../../../layouts/supplied.js';
import { cents, Decimal, plain } from '../../../money.js';
import type { Fault, RecordKind, RecordTable } from './kind.js';

/** Between a row of the books and a line of a file. Amounts, hours and FTE have two places, with no point. */

export interface Heading {
  readonly fiscal_year: number;
  readonly data_set: string;
  readonly irn: string;
}

const CODE_WIDTHS: Partial<Record<string, number>> = {
  local_contract_code: 3,
  state_staff_id: 0,
  fund_source: 0,
  separation_reason: 0,
};

/** A record's own fields, in order, each with its column in the books. */
export function fieldsOf({ table, layout }: RecordKind): { name: string; field: Field; column: Column }[] {
  return Object.entries(layout.fields).flatMap(([name, field]) => {
    const column = columnsOf(table)[name];
    return column && name !== 'fiscal_year' ? { name, field, column } : [];
  });
}

/** A cell as it is reported. */
export function cellOf(row: Row<RecordTable>, name: string): Cell {
  const [cell, width] = [cellsOf(row)[name] ?? null, CODE_WIDTHS[name]];
  return typeof cell === 'string' && width !== undefined ? codeOf(cell, width) : cell;
}

function written(cell: Cell, { type }: Column): string | number | null {
  if (typeof cell === 'boolean') return cell ? 'Y' : 'N';
  if (typeof cell !== 'string') return cell;
  if (type === 'decimal') return new Decimal(cell).mul(100).round().toFixed();
  return type === 'day' ? cell.replaceAll('-', '') : cell;
}

const FILLER = 8;

function layoutOf({ type, layout }: RecordKind, layouts: Layouts): Layout {
  return layouts.corrected(EMIS_FILES[type], type, layout);
}

export function lineOf(
  kind: RecordKind,
  row: Row<RecordTable>,
  heading: Heading,
  layouts: Layouts,
): { line: string; faults: Fault[] } {
  const layout = layoutOf(kind, layouts);
  const values = Object.fromEntries(
    fieldsOf(kind).map(({ name, column }) => [name, written(cellOf(row, name), column)]),
  );
  const { line, problems } = writeFields(layout, { ...values, ...heading, type: kind.type });
  const faults = [...problems].map(([name, problem]): Fault => {
    const { label = '', form, from = 0, to = 0 } = layout.fields[name] ?? {};
    if (form !== 'number' || kind.layout.fields[name]?.form !== 'number' || values[name] === null)
      return problem;
    return { ...problem, cause: `${label} is not from 0.00 to ${'9'.repeat(to - from - 1)}.99` };
  });
  // The filler is numeric in every record but this one.
  const isFilled = kind.type !== 'CL' && Object.values(layout.fields).every(({ from }) => from > FILLER);
  return { line: isFilled ? '0'.repeat(FILLER) + line.slice(FILLER) : line, faults };
}

function read(text: string, { type }: Column): string {
  if (type === 'day') return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  return (type === 'money' || type === 'decimal') && /^\d+$/.test(text) ? plain(cents(Number(text))) : text;
}

/** A line's cells in the books' own spellings, and whatever keeps it from being read. */
export function cellsIn(
  kind: RecordKind,
  line: string,
  layouts: Layouts,
): { cells: Record<string, string>; irn: string; causes: string[] } {
  const layout = layoutOf(kind, layouts);
  const { length } = layout;
  // A system may pad its lines, and an editor may drop the spaces at the end of a contact.
  const isWhole = line.trimEnd().length <= length && (line.length >= length || kind.type === 'CD');
  const { values, causes } = readRecord(layout, isWhole ? line.trimEnd().padEnd(length) : line);
  const fields = fieldsOf(kind).map((one) => ({ ...one, text: read(values[one.name] ?? '', one.column) }));
  const impossible = fields.flatMap(({ name, column, text }) => {
    const field = layout.fields[name];
    if (!field || !holds(layout, name)) return [];
    const { label, from, to, form } = field;
    if (form === 'number' && line.slice(from - 1, to).includes(' '))
      return `${label} has a space among its digits`;
    return column.type === 'day' && !isDay(text) ? `${label} is no date` : [];
  });
  return {
    cells: {
      ...Object.fromEntries(fields.map(({ name, text }) => [name, text])),
      fiscal_year: values.fiscal_year ?? '',
    },
    irn: values.irn ?? '',
    causes: causes.length > 0 ? causes : impossible,
  };
}

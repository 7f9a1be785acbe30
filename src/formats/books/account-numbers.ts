import { cellsOf } from '../../domain/books/rows.js';
import type { Row, Table, Tables } from '../../domain/books/tables.js';

/** Agencies' numbers whose widths are not published, so that nothing in a file says how many zeros one has lost. */
const NUMBERS = {
  district: { key: 'irn', columns: ['odjfs_account', 'state_withholding_id', 'sers_employer_id'] },
  deduction_codes: { key: 'code', columns: ['entity_code', 'rita_code', 'cca_code', 'tax_account'] },
};

/**
 * Takes their leading zeros from the last import, where it has the same number.
 * @param restored is told of each
 */
export function withAccountsRestored(
  tables: Tables,
  last: Tables,
  restored: (table: keyof typeof NUMBERS, column: string) => void,
): Tables {
  const whole: Partial<Record<string, Table>> = { ...tables };
  for (const name of ['district', 'deduction_codes'] as const) {
    const [table, { key, columns }]: [Table | undefined, (typeof NUMBERS)[typeof name]] = [
      tables[name],
      NUMBERS[name],
    ];
    if (!table || table === last[name]) continue;
    const before = new Map(
      last[name]?.rows.map((row: Row<typeof name>) => [cellsOf(row)[key], cellsOf(row)]),
    );
    const rows = table.rows.map((row) => {
      const cells = { ...cellsOf(row) };
      for (const column of columns) {
        const was = before.get(cells[key])?.[column];
        if (typeof was !== 'string' || !/^0\d+$/.test(was) || was.replace(/^0+/, '') !== cells[column])
          continue;
        cells[column] = was;
        restored(name, column);
      }
      return cells;
    });
    whole[name] = { ...table, rows };
  }
  return whole;
}

/** For a district whose IRN had lost its zero, since its account was saved the same way. */
export function doubtOfAccount({ odjfs_account: account }: Row<'district'>, place: string): string[] {
  const doubt = `${place}, column odjfs_account: the IRN had lost its leading zero, so this account may have too. If it starts with 0, type it again with an apostrophe first.`;
  return /^[1-9]\d*$/.test(account ?? '') ? [doubt] : [];
}

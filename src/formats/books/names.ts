import { TABLE_NAMES, type TableName } from '../../domain/books/tables.js';

/** What is left of a name when letter case, spaces, hyphens, underscores, brackets and quotes do not matter. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s\p{Cf}\p{Pd}_()"]/gu, '');
}

const TABLES_BY_KEY = new Map(TABLE_NAMES.map((table) => [keyOf(table), table]));

export function tableNamed(name: string): TableName | undefined {
  return TABLES_BY_KEY.get(keyOf(name));
}

/** Windows hides extensions, so people end up with `jobs.csv.csv`. */
export function tableOfFile(path: string): TableName | undefined {
  return tableNamed((path.split(/[\\/]/).at(-1) ?? '').replace(/(\.(csv|tsv|txt|xlsx))+$/i, ''));
}

export function kindOfFile(path: string): 'table' | 'workbook' | 'records' | 'zip' | 'litter' | 'other' {
  if (/(^|[\\/])(__MACOSX[\\/]|(\.|~\$)[^\\/]*[\\/]?$|(thumbs\.db|desktop\.ini)$)/i.test(path))
    return 'litter';
  if (/\.zip$/i.test(path)) return 'zip';
  if (/\.xlsx$/i.test(path)) return 'workbook';
  if (/\.seq(\.txt)?$/i.test(path)) return 'records';
  return tableOfFile(path) ? 'table' : 'other';
}

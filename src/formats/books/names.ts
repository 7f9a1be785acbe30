import { TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import { keyOf } from '../../domain/reading/words.js';

const TABLES_BY_KEY = new Map(TABLE_NAMES.map((table) => [keyOf(table), table]));

export function tableNamed(name: string): TableName | undefined {
  return TABLES_BY_KEY.get(keyOf(name));
}

export function withoutFolders(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? '';
}

/** Windows hides extensions, so people end up with `jobs.csv.csv`. */
export function tableOfFile(path: string): TableName | undefined {
  return tableNamed(withoutFolders(path).replace(/(\.(csv|tsv|txt|xlsx)){1,3}$/i, ''));
}

/** Other words for a table, in a file's name. */
const ALSO_CALLED: Partial<Record<TableName, readonly string[]>> = {
  jobs: ['compensation', 'position'],
  bank: ['statement', 'cleared', 'checking'],
  employees: ['staff'],
};

/** The table that a name such as `Earnings June 2021.csv` suggests. It only settles what the columns leave open. */
export function tableSuggestedBy(name: string): TableName | undefined {
  const key = keyOf(name);
  const own = TABLE_NAMES.filter((table) => key.includes(keyOf(table).replace(/s$/, '')));
  return (
    own.sort((one, other) => other.length - one.length)[0] ??
    TABLE_NAMES.find((table) => ALSO_CALLED[table]?.some((word) => key.includes(word)))
  );
}

/** Whether a file of `cells` is text, a workbook or a ZIP is told from its bytes. */
export function kindOfFile(path: string): 'cells' | 'records' | 'litter' | 'other' {
  if (/(^|[\\/])(__MACOSX[\\/]|(\.|~\$)[^\\/]*[\\/]?$|(thumbs\.db|desktop\.ini|icon\r)$)/i.test(path))
    return 'litter';
  if (/\.seq(\.txt)?$/i.test(path)) return 'records';
  return /\.(csv|tsv|tab|txt|dat|xls[xm]|zip)$|^[^.]+$/i.test(withoutFolders(path)) ? 'cells' : 'other';
}

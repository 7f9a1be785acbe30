import { columnsOf, KEYS, TABLE_NAMES } from '../../../src/domain/books/tables.js';
import { RECORD_KINDS } from '../../../src/domain/programs/emis/records/kinds.js';
import { commentOn, commentsIn } from './comments.js';
import { code, codes, page, table } from './markdown.js';

const TYPES = {
  id: 'code',
  zip: 'ZIP code',
  day: 'date',
  money: 'amount',
  decimal: 'number',
  count: 'whole number',
};

function formOf({ type, width, choices, blank }) {
  const form = choices ? codes(choices) : width ? `${width} digits` : (TYPES[type] ?? type);
  return blank === 'zero' ? `${form}°` : form;
}

export function books() {
  const comments = ['tables', 'emis-tables'].flatMap((name) => commentsIn(`src/domain/books/${name}.ts`));
  const sections = TABLE_NAMES.flatMap((name) => {
    const record = RECORD_KINDS.find((kind) => kind.table === name);
    const about = record
      ? `One row for each ${record.type} record. ${record.purpose}`
      : (commentOn(comments, 'TABLES', name) ?? commentOn(comments, 'EMIS_TABLES', name));
    if (!about) throw new Error(`Say in a doc comment what a row of ${name} is.`);
    const rows = Object.entries(columnsOf(name)).map(([key, column]) => [
      column.blank === 'refused' ? `**${code(key)}**` : code(key),
      formOf(column),
      commentOn(comments, name, key) ?? commentOn(comments, name.toUpperCase(), key),
    ]);
    const headings = ['Column', 'Form', ...(rows.some(([, , note]) => note) ? ['Note'] : [])];
    return [
      `## ${name}`,
      KEYS[name] ? `${about} Its key is ${codes(KEYS[name])}.` : about,
      table(
        headings,
        rows.map((row) => row.slice(0, headings.length)),
      ),
    ];
  });
  return page(
    'Tables of the books',
    'src/domain/books/tables.ts',
    'These are the tables of [the books](../books/README.md). A column in **bold** must be in the file, with no blank cell. A blank in an amount marked ° is zero; any other blank is no value. No two rows may have the same key.',
    'Dates are written `2021-06-30`, amounts `-1504.00` and flags `Y` or `N`, or in [any form that is read](../books/importing.md#forms-that-are-read). A code is text whose leading zeros matter.',
    sections,
  );
}

import {
  codeAmong,
  codesOf,
  keyOfCode,
  NO_TABLE,
  patternOf,
  type FileMapping,
  type Mapping,
} from '../../domain/books/mapping.js';
import { columnsOf, TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import { BadInput } from '../../domain/bad-input.js';
import { isFilled } from '../grid.js';
import { masked, quoted, safeToShow } from '../problems.js';
import { tidied } from './cells.js';
import { meaningsOf } from './fields.js';
import { headerOf, headingsIn, missingFrom, noHeadings, type Headings } from './header.js';
import { tableSuggestedBy } from './names.js';
import { nearMissOf, type Placing } from './placing.js';
import { proposeCode, proposeColumns, proposeTable } from './proposals.js';
import { repeatsOf } from './row-shape.js';
import type { Sheet } from './sheets.js';

/** What a person has chosen so far. The rest is proposed. */
export interface Choices {
  readonly table?: TableName | typeof NO_TABLE;
  /** Zero if the file has no header. */
  readonly row?: number;
  /** For one of the file's columns, the table's. Blank for none. */
  readonly columnAt?: (position: number) => string;
  /** The meaning chosen for the nth code of a column. */
  readonly meaningOf?: (position: number, column: string, nth: number) => string | undefined;
}

export interface WorksheetColumn {
  readonly position: number;
  readonly heading: string;
  readonly samples: readonly string[];
  /** The table's column, or blank. */
  readonly column: string;
  /** It is Closebell's guess, which nobody has confirmed. */
  readonly isGuess: boolean;
  /** Its values that are none of the column's codes as they stand. */
  readonly codes: readonly {
    readonly code: string;
    readonly rows: number;
    readonly meaning: string;
    readonly isGuess: boolean;
  }[];
}

/** One sheet, laid out for a person to map. Its texts hold nothing that could be an SSN. */
export interface Worksheet {
  readonly place: string;
  readonly table: TableName | typeof NO_TABLE;
  readonly row: number;
  /** The names of the files that it is for, if their headings cannot tell. */
  readonly name: string | null;
  /** The rows that could be the header, each with its first cells. */
  readonly rows: readonly { readonly row: number; readonly start: string }[];
  readonly columns: readonly WorksheetColumn[];
}

const [SAMPLES, ROWS_SAMPLED] = [4, 300];
/** A column with more is no column of codes. */
const MOST_CODES = 60;

/** A heading is words, and a row of data has figures or dates. */
function looksLikeHeadings(cells: readonly string[]): boolean {
  return cells.every((cell) => !isFilled(cell) || /\p{L}|#/u.test(cell));
}

function likeliestRow({ firstRows }: Sheet): number {
  const filled = (cells: readonly string[]): number => cells.filter(isFilled).length;
  const widest = Math.max(...firstRows.map(({ cells }) => filled(cells)));
  const first = firstRows.find(({ cells }) => filled(cells) > widest * 0.7);
  return first && looksLikeHeadings(first.cells) ? first.row : 0;
}

/** How often each value comes in some columns. */
function valuesIn(
  sheet: Sheet,
  headings: Headings,
  positions: readonly number[],
  most: number,
  rows = Infinity,
): Map<string, number>[] {
  const values = headings.names.map(() => new Map<string, number>());
  const isHeader = repeatsOf(headings);
  if (positions.length > 0)
    sheet.grid.eachRow((cells, row) => {
      if (row <= headings.row || isHeader(cells)) return true;
      for (const at of positions) {
        const [seen, cell] = [values[at], tidied(cells[at] ?? '')];
        if (seen && cell !== '' && (seen.size < most || seen.has(cell)))
          seen.set(cell, (seen.get(cell) ?? 0) + 1);
      }
      return row < headings.row + rows;
    });
  return values;
}

/** A sheet of an upload, with what is known, chosen and guessed about it. */
export class Mapper {
  readonly table: TableName | typeof NO_TABLE;
  readonly #headings: Headings;
  /** The mapping that it has, or had until its headings changed. */
  readonly #saved: FileMapping | undefined;
  /** As they are in the file. */
  readonly #columns: readonly WorksheetColumn[];

  constructor(
    private readonly placing: Placing,
    private readonly others: readonly Placing[],
    choices: Choices,
    mapping: Mapping = [],
  ) {
    const { sheet } = placing;
    const header = placing.table ? placing.header : undefined;
    const row = choices.row ?? (header && header.positions.size > 1 ? header.row : likeliestRow(sheet));
    const chosenRow = sheet.firstRows.find((one) => one.row === row);
    const headings = (this.#headings = chosenRow ? headingsIn(chosenRow) : noHeadings(sheet.firstRows));
    const all = [...headings.names.keys()];
    const samples = valuesIn(sheet, headings, all, SAMPLES, ROWS_SAMPLED).map((values) => [...values.keys()]);
    const open = TABLE_NAMES.filter((table) => !others.some((other) => other.table === table));
    const proposed = (): TableName | undefined =>
      !placing.table && placing.isMeant
        ? undefined
        : proposeTable(headings, samples, open, tableSuggestedBy(sheet.name));
    const near = nearMissOf(placing, mapping)?.mapping;
    const table = (this.table = choices.table ?? placing.table ?? near?.table ?? proposed() ?? NO_TABLE);

    const own = placing.table === table ? placing.mapping : undefined;
    const saved = (this.#saved = own ?? (near?.table === table ? near : undefined));
    const known = table === NO_TABLE ? new Map<string, number>() : headerOf(table, headings, saved).positions;
    const guessed =
      table === NO_TABLE || own?.headings ? known : proposeColumns(table, headings, samples, known);
    const names = all.map(
      (at) => choices.columnAt?.(at) ?? [...guessed].find(([, position]) => position === at)?.[0] ?? '',
    );
    const definitions = new Map(table === NO_TABLE ? [] : Object.entries(columnsOf(table)));
    const coded = all.filter((at) => {
      const column = definitions.get(names[at] ?? '');
      return column && codesOf(column);
    });
    const values = valuesIn(sheet, headings, coded, MOST_CODES);

    this.#columns = headings.names.map((heading, position) => {
      const [name = '', column] = [names[position], definitions.get(names[position] ?? '')];
      const meanings = meaningsOf(name, saved);
      const strange = [...(values[position] ?? [])].filter(
        ([code]) => meanings.has(keyOfCode(code)) || !(column && codeAmong(column, code)),
      );
      return {
        position,
        heading,
        samples: samples[position] ?? [],
        column: column ? name : '',
        isGuess: column !== undefined && !choices.columnAt && known.get(name) !== position,
        codes: strange.map(([code, rows], nth) => {
          const stored = meanings.get(keyOfCode(code));
          const said =
            choices.meaningOf?.(position, name, nth) ??
            (column && stored ? (codeAmong(column, stored) ?? stored) : stored);
          const guess = table !== NO_TABLE && !choices.columnAt ? proposeCode(table, name, code) : undefined;
          return {
            code,
            rows,
            meaning: said ?? guess ?? '',
            isGuess: said === undefined && guess !== undefined,
          };
        }),
      };
    });
  }

  get worksheet(): Worksheet {
    const { place, firstRows } = this.placing.sheet;
    return {
      place,
      table: this.table,
      row: this.#headings.row,
      name: this.table === NO_TABLE || this.#needsName(this.table) ? this.#name() : null,
      rows: firstRows.map(({ row, cells }) => ({
        row,
        start: cells.filter(isFilled).slice(0, 3).map(safeToShow).join(', '),
      })),
      columns: this.#columns
        .filter(({ position, samples }) => samples.length > 0 || isFilled(this.#headings.cells[position]))
        .map((one) => ({
          ...one,
          heading: safeToShow(one.heading),
          samples: one.samples.map(safeToShow),
          codes: one.codes.map((each) => ({ ...each, code: safeToShow(each.code) })),
        })),
    };
  }

  /** @throws BadInput if what is chosen could not be read */
  toMapping(): FileMapping {
    const { table } = this;
    const headings = this.#headings;
    if (table === NO_TABLE) return { table, name: this.#name(), columns: {}, codes: {} };
    const chosen = this.#columns.filter(({ column }) => column !== '');
    this.#check(table, chosen);
    const isOwn = (column: string): boolean => chosen.some((one) => one.column === column);
    const leftOut = [...headerOf(table, headings).positions.keys()].filter((column) => !isOwn(column));
    const translated = chosen.map(
      ({ column, codes }) => [column, codes.filter(({ meaning }) => meaning !== '')] as const,
    );
    return {
      table,
      ...(this.#needsName(table) && { name: this.#name() }),
      ...(headings.row === 0 && { header: false }),
      headings: headings.names.filter(
        (_, at) => isFilled(headings.cells[at]) && !chosen.some(({ position }) => position === at),
      ),
      columns: Object.fromEntries([
        ...chosen.map(({ column, heading }) => [column, heading] as const),
        ...leftOut.map((column) => [column, null] as const),
      ]),
      codes: Object.fromEntries(
        translated.flatMap(([column, codes]) => {
          // Another export may have codes that this one lacks.
          const shown = new Set(
            chosen.find((one) => one.column === column)?.codes.map(({ code }) => keyOfCode(code)),
          );
          const kept = Object.entries(this.#saved?.codes[column] ?? {}).filter(
            ([code]) => !shown.has(keyOfCode(code)),
          );
          const all = [...kept, ...codes.map(({ code, meaning }) => [code, meaning] as const)];
          return all.length > 0 ? [[column, Object.fromEntries(all)]] : [];
        }),
      ),
    };
  }

  #check(table: TableName, chosen: readonly WorksheetColumn[]): void {
    const positions = new Map(chosen.map(({ column, position }) => [column, position]));
    const twice = chosen.filter(({ column, position }) => positions.get(column) !== position);
    const problems = [
      ...twice.map(
        ({ column, heading }) =>
          `${quoted(heading)} and another column are both ${column}. Choose it for one.`,
      ),
      ...missingFrom(table, { positions }).map(
        (column) => `No column is ${column}, which ${table} cannot do without.`,
      ),
      ...(chosen.length === 0 ? ['Choose what at least one column holds.'] : []),
      // Headings are saved, and may be seen by every district.
      ...(this.#headings.cells.some(
        (cell) => /\d{7}|\d{3}\D\d\d\D\d{4}/.test(cell) && !/^\D+\d{8}$/.test(cell),
      )
        ? [`Row ${this.#headings.row} holds data, not headings. Choose another row, or none.`]
        : []),
    ];
    if (problems.length > 0) throw new BadInput('The mapping was not saved.', problems);
  }

  /** Headings tell a file from others, unless it has none, shares them, or is named after another table. */
  #needsName(table: TableName): boolean {
    const { row, keys } = this.#headings;
    const { named } = this.placing.sheet;
    if (row === 0 || (named ?? table) !== table || (this.placing.table && this.placing.mapping?.name))
      return true;
    if (!this.placing.table && this.placing.isMeant) return true;
    return this.others.some(({ sheet }) =>
      sheet.firstRows.some((one) => headingsIn(one).keys.join() === keys.join()),
    );
  }

  #name(): string {
    const { name } = this.placing.sheet;
    const pattern = patternOf(masked(name));
    // `2020.csv` and `2021.csv` must not become one pattern.
    return this.others.some(({ sheet }) => patternOf(masked(sheet.name)) === pattern) ||
      !/\p{L}.*[./]/u.test(pattern)
      ? masked(name)
      : pattern;
  }
}
